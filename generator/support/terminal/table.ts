import { printable } from '../wording';
import type { Screen } from './style';
import { padding, truncate, truncateMiddle, widthOf } from './width';

interface Column {
  readonly title: string;
  readonly isNumber?: boolean;
  /** On a narrow screen, the column with the highest number is cut first. One with none is never cut. */
  readonly yields?: number;
  /** Its cells are cut only as a last resort, and in the middle: names often differ at their end. */
  readonly isName?: boolean;
}

const GAP = '  ';
const NARROWEST = 12;
/** Cells are padded no further than this, so that one long cell hides no other row's columns. */
const WIDEST = 120;

/** Aligns rows under a header, cut to fit the screen. Columns that are all empty are left out. */
export function table(
  allColumns: readonly Column[],
  allRows: readonly (readonly string[])[],
  { style, width }: Screen,
): string {
  const isUsed = allColumns.map((_, index) => allRows.some((row) => row[index]));
  const columns = allColumns.filter((_, index) => isUsed[index]);
  const rows = [allColumns.map(({ title }) => title), ...allRows].map((row) =>
    row.filter((_, index) => isUsed[index]).map(printable),
  );
  const natural = columns.map((_, index) =>
    rows.reduce((widest, row) => Math.max(widest, widthOf(row[index] ?? '')), 0),
  );
  const widths = fit(columns, natural, width);
  const [header = '', ...lines] = rows.map((row) => {
    const cells = row.map((text, index) => {
      const room = widths[index] ?? 0;
      const cell = (columns[index]?.isName ? truncateMiddle : truncate)(text, room);
      const blank = padding(cell, Math.min(room, WIDEST));
      return columns[index]?.isNumber ? blank + cell : cell + blank;
    });
    return truncate(cells.join(GAP).trimEnd(), width);
  });
  return [style.bold(header), ...lines].join('\n');
}

function fit(columns: readonly Column[], natural: readonly number[], room: number): number[] {
  const widths = [...natural];
  let excess = natural.reduce((sum, width) => sum + width + GAP.length, -GAP.length) - room;
  const order = columns
    .flatMap(({ yields, isName }, index) => (yields ? { yields, isName, index } : []))
    .sort((a, b) => b.yields - a.yields);
  // First every column gives up what it has beyond a fair share; only then is one cut hard.
  for (const least of [Math.floor(room / 3), Math.floor(room / 4), NARROWEST]) {
    for (const { index, isName } of order) {
      if (isName && least > NARROWEST) continue;
      const width = widths[index] ?? 0;
      const cut = Math.max(0, Math.min(excess, width - Math.max(least, NARROWEST)));
      widths[index] = width - cut;
      excess -= cut;
    }
  }
  return widths;
}
