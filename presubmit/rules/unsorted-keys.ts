import type { Fix } from '../../generator/findings/fix';
import { byCodePoint } from '../../generator/support/order';
import { count, quote } from '../../generator/support/wording';
import type { Document } from '../../generator/syntax/document';
import { nodeAt, type SortedTable, sortedTables } from '../analysis/tables';
import type { Rule } from '../rule';

export const unsortedKeys: Rule = {
  id: 'unsorted-keys',
  severity: 'error',
  byEdition: { 2018: 'off' },
  summary: 'A table that must be sorted is out of order.',
  needs: ['sources'],
  affectedBy: 'sources',
  describeFixes: (amount) => `sorted ${count(amount, 'table')}`,
  *check({ directory, inputs }) {
    for (const input of inputs) {
      const { document } = input;
      for (const table of sortedTables(directory, input)) {
        // Building a syntax tree is slow, so it is done only for a table that seems out of order.
        if (!descents(table.members).length) continue;
        const at = { file: document.file.path, path: table.path };
        const fixes: Fix[] = [
          { title: 'Sort this table', isSafe: true, edits: [{ op: 'sort', at, by: table.by }] },
        ];
        for (const [above, below] of descents(ownMembers(document, table))) {
          yield {
            at: below.ref,
            message: `${quote(below.name)} must come before ${quote(above.name)}`,
            related: { at: above.ref, message: 'which is here' },
            hint: 'Capitals sort before lower case. "bbgen check --fix" sorts the keys.',
            fixes,
          };
        }
      }
    }
  },
};

type Member = SortedTable['members'][number];

/** Leaves out what a YAML "<<" brings in, since that is written elsewhere. */
function ownMembers(document: Document, { path, by, members }: SortedTable): readonly Member[] {
  if (by !== undefined || document.format !== 'yaml') return members;
  const start = nodeAt(document.tree, path)?.start ?? 0;
  const startOf = ({ ref }: Member): number => document.entry(ref)?.keySpan?.start ?? -1;
  return members.filter((each) => startOf(each) >= start).sort((a, b) => startOf(a) - startOf(b));
}

/** Finds each place where a run of names starts to go backwards. */
function descents(members: readonly Member[]): [above: Member, below: Member][] {
  let wasFalling = false;
  return members.flatMap((below, index) => {
    const above = members[index - 1];
    const falls = above !== undefined && byCodePoint(above.name, below.name) > 0;
    const starts = falls && !wasFalling;
    wasFalling = falls;
    return starts ? [[above, below] as [Member, Member]] : [];
  });
}
