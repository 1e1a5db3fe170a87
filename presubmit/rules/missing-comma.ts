import { quote } from '../../generator/support/wording';
import type { Document } from '../../generator/syntax/document';
import { containerNodes } from '../analysis/tables';
import type { RuleContext } from '../context';
import type { Rule, RuleFinding } from '../rule';

/** A string that ends in one of these was wrapped on purpose. */
const GOES_ON = /[\s=:,;]$/;
/** A flag whose value is other flags, such as --extra-browser-args. */
const HOLDS_FLAGS = /^[^=]*=-/;

export const missingComma: Rule = {
  id: 'missing-comma',
  severity: 'warning',
  summary: 'The strings of a .pyl list have commas between them.',
  manual: 'checks.md#missing-comma',
  check: (context) =>
    context.inputs
      .filter(({ document }) => document.format === 'pyl')
      .flatMap(({ document }) => fusedItems(document, (name) => isKnownName(context, name))),
};

function fusedItems({ tree, file }: Document, isName: (text: string) => boolean): RuleFinding[] {
  const items = [...containerNodes(tree)].flatMap(({ entries = [] }) =>
    entries.filter(({ keySpan, value }) => value.pieces && !keySpan),
  );
  return items.flatMap(({ value: { pieces = [] } }) => {
    const holdsFlags = HOLDS_FLAGS.test(pieces.map(({ text }) => text).join(''));
    const looksLikeTwo = (first: string, second: string): boolean =>
      startsAnArgument(first, second, holdsFlags) || (isName(first) && isName(second));
    return pieces.flatMap((second, index) => {
      const first = pieces[index - 1];
      if (!first || !looksLikeTwo(first.text, second.text)) return [];
      return {
        at: file.place(second),
        message: `${quote(first.text)} and ${quote(second.text)} are joined into one item`,
        related: {
          at: file.place({ start: first.end, end: first.end + 1 }),
          message: 'add a comma here',
        },
      };
    });
  });
}

/** After `A.*:`, `-B.*` goes on with a filter, but `--b` does not. */
function startsAnArgument(first: string, second: string, holdsFlags: boolean): boolean {
  if (!/^-|^\$\$MAGIC_/.test(second) || first === '') return false;
  if (!GOES_ON.test(first)) return true;
  return second.startsWith('--') && /[:,;]$/.test(first) && !holdsFlags;
}

function isKnownName({ directory, plan, botNames }: RuleContext, name: string): boolean {
  const { mixins, variants, isolateMap } = directory;
  return (
    name === 'all' ||
    [botNames, plan.catalog.suites, mixins, variants, isolateMap].some((names) => names.has(name))
  );
}
