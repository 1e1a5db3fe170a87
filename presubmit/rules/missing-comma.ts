import type { Document } from '../../generator/source/document';
import type { StringPiece } from '../../generator/source/outline';
import { quote } from '../../generator/source/wording';
import type { Report, Rule } from '../rule';
import type { Survey } from '../survey';
import { containerOutlines } from './support/tables';

/** A string that ends in one of these was wrapped on purpose. */
const GOES_ON = /[\s=:,;]$/;

export const missingComma: Rule = {
  id: 'missing-comma',
  severity: 'warning',
  summary: 'The strings of a .pyl list have commas between them.',
  check: (survey) =>
    survey.inputs
      .filter(({ document }) => document.format === 'pyl')
      .flatMap(({ document }) => fusedItems(document, (name) => isKnownName(survey, name))),
};

function fusedItems({ outline, file }: Document, isName: (text: string) => boolean): Report[] {
  const looksLikeTwo = (first: StringPiece, second: StringPiece): boolean =>
    (/^-|^\$\$MAGIC_/.test(second.text) && first.text !== '' && !GOES_ON.test(first.text)) ||
    (isName(first.text) && isName(second.text));
  const items = [...containerOutlines(outline)].flatMap(({ entries = [] }) =>
    entries.filter(({ keySpan, value }) => value.pieces && !keySpan),
  );
  return items.flatMap(({ value: { pieces = [] } }) =>
    pieces.flatMap((second, index) => {
      const first = pieces[index - 1];
      if (!first || !looksLikeTwo(first, second)) return [];
      return {
        at: file.place(second),
        message: `${quote(first.text)} and ${quote(second.text)} are joined into one item`,
        related: {
          ...file.place({ start: first.end, end: first.end + 1 }),
          message: 'add a comma here',
        },
      };
    }),
  );
}

function isKnownName({ directory, plan, botNames }: Survey, name: string): boolean {
  const { mixins, variants, isolateMap } = directory;
  return (
    name === 'all' ||
    [botNames, plan.catalog.suites, mixins, variants, isolateMap].some((names) => names.has(name))
  );
}
