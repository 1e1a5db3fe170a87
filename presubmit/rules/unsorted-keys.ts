import { byCodePoint } from '../../generator/support/order';
import { quote } from '../../generator/support/wording';
import { type SortedTable, sortedTables } from '../analysis/tables';
import type { Rule } from '../rule';

export const unsortedKeys: Rule = {
  id: 'unsorted-keys',
  severity: 'error',
  byEdition: { 2018: 'off' },
  summary: 'Waterfalls, bots, suites, tests, mixins and exceptions are written in order.',
  manual: 'checks.md#unsorted-keys',
  *check({ directory, inputs }) {
    for (const input of inputs) {
      const { file } = input.document;
      for (const [above, below] of sortedTables(directory, input).flatMap(descents)) {
        yield {
          at: file.place(below.span),
          message: `${quote(below.name)} must come before ${quote(above.name)}`,
          related: { at: file.place(above.span), message: 'which is here' },
          hint: 'Capitals sort before lower case. "bbgen check --fix" sorts the keys.',
        };
      }
    }
  },
};

type Member = SortedTable['members'][number];

/** Where a run of keys starts to go backwards. A repeated key is another rule's business. */
export function descents({ members }: SortedTable): [above: Member, below: Member][] {
  const seen = new Set<string>();
  const distinct = members.filter(({ name }) => seen.size < seen.add(name).size);
  let wasFalling = false;
  return distinct.flatMap((below, index) => {
    const above = distinct[index - 1];
    const falls = above !== undefined && byCodePoint(above.name, below.name) > 0;
    const starts = falls && !wasFalling;
    wasFalling = falls;
    return starts ? [[above, below] as [Member, Member]] : [];
  });
}
