import { reordering } from '../../generator/edit/edits';
import { byCodePoint } from '../../generator/support/order';
import { reportsOf } from '../check';
import { type SortedTable, sortedTables } from '../analysis/tables';
import { descents, unsortedKeys } from '../rules/unsorted-keys';
import type { FindFixes } from './source-fix';

/** The tables that are out of order. One that holds another is left for the next round. */
export const unsortedTables: FindFixes<SortedTable> = (survey) =>
  (reportsOf(unsortedKeys, survey).length ? survey.inputs : []).map((input) => ({
    document: input.document,
    items: innermost(
      sortedTables(survey.directory, input).filter((table) => descents(table).length),
    ),
    edits: (layout, tables) =>
      tables.flatMap(({ outline, members }) => {
        const order = members
          .toSorted((a, b) => byCodePoint(a.name, b.name))
          .map(({ entry }) => entry);
        return reordering(layout, outline, order);
      }),
  }));

function innermost(tables: readonly SortedTable[]): SortedTable[] {
  const inOrder = tables.toSorted((a, b) => a.outline.start - b.outline.start);
  return inOrder.filter(
    ({ outline }, index) => (inOrder[index + 1]?.outline.start ?? Infinity) >= outline.end,
  );
}
