import type { Document } from '../../generator/source/document';
import type { StringPiece } from '../../generator/source/outline';
import { quote } from '../../generator/source/wording';
import type { Report, Rule } from '../rule';
import type { Survey } from '../survey';
import { containerOutlines } from './support/tables';

/** A string that ends in one of these was wrapped on purpose. */
const GOES_ON = /[\s=:,;]$/;
/** A flag whose value is other flags, such as --extra-browser-args. */
const HOLDS_FLAGS = /^[^=]*(?:arg|flag|opt)[^=]*=|=-/i;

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
  const looksLikeTwo = (head: StringPiece, first: StringPiece, second: StringPiece): boolean =>
    startsAnArgument(head.text, first.text, second.text) ||
    (isName(first.text) && isName(second.text));
  const items = [...containerOutlines(outline)].flatMap(({ entries = [] }) =>
    entries.filter(({ keySpan, value }) => value.pieces && !keySpan),
  );
  return items.flatMap(({ value: { pieces = [] } }) =>
    pieces.flatMap((second, index) => {
      const first = pieces[index - 1];
      if (!first || !looksLikeTwo(pieces[0] ?? first, first, second)) return [];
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

/** `head` is the item's first string. After `A.*:`, `-B.*` goes on with a filter, but `--b` does not. */
function startsAnArgument(head: string, first: string, second: string): boolean {
  if (!/^-|^\$\$MAGIC_/.test(second) || first === '') return false;
  if (!GOES_ON.test(first)) return true;
  return second.startsWith('--') && !/\s$/.test(first) && !HOLDS_FLAGS.test(head);
}

function isKnownName({ directory, plan, botNames }: Survey, name: string): boolean {
  const { mixins, variants, isolateMap } = directory;
  return (
    name === 'all' ||
    [botNames, plan.catalog.suites, mixins, variants, isolateMap].some((names) => names.has(name))
  );
}
