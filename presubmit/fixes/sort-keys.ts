import { reordering } from '../../generator/edit/edits';
import { byCodePoint } from '../../generator/support/order';
import { type SortedTable, sortedTables } from '../analysis/tables';
import { ruleFindings } from '../check';
import { descents, unsortedKeys } from '../rules/unsorted-keys';
import type { FindFixes } from './source-fix';

/** The tables that are out of order. One that holds another is left for the next round. */
export const unsortedTables: FindFixes<SortedTable> = (context) =>
  (ruleFindings(unsortedKeys, context).length ? context.inputs : []).map((input) => ({
    document: input.document,
    items: innermost(
      sortedTables(context.directory, input).filter((table) => descents(table).length),
    ),
    edits: (layout, tables) =>
      tables.flatMap(({ tree, members }) => {
        const order = members
          .toSorted((a, b) => byCodePoint(a.name, b.name))
          .map(({ entry }) => entry);
        return reordering(layout, tree, order);
      }),
  }));

function innermost(tables: readonly SortedTable[]): SortedTable[] {
  const inOrder = tables.toSorted((a, b) => a.tree.start - b.tree.start);
  return inOrder.filter(
    ({ tree }, index) => (inOrder[index + 1]?.tree.start ?? Infinity) >= tree.end,
  );
}
