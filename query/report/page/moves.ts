import type { View } from './search';

export interface Position {
  readonly row: number;
  readonly column: number;
}

/**
 * Gives the position that a key leads to. The matrix is mostly empty, so keys skip empty places.
 */
export function move(
  view: View,
  from: Position | undefined,
  key: string,
  page: number,
): Position | undefined {
  const { row, column } = from ?? { row: 0, column: -1 };
  const columns = (index: number): number[] =>
    view.rows[index]?.cells.map((cell) => cell.column) ?? [];
  const across = (to: number | undefined): Position | undefined =>
    to === undefined ? from : { row, column: to };
  const down = (rows: number): Position | undefined => {
    let to = Math.max(0, Math.min(view.rows.length - 1, row + rows));
    while (view.rows[to] && !columns(to).length) to += rows < 0 ? -1 : 1;
    const [nearest] = columns(to).sort((a, b) => Math.abs(a - column) - Math.abs(b - column));
    return nearest === undefined ? from : { row: to, column: nearest };
  };
  const moves = new Map<string, () => Position | undefined>([
    ['ArrowLeft', () => across(columns(row).findLast((each) => each < column))],
    ['ArrowRight', () => across(columns(row).find((each) => each > column))],
    ['Home', () => across(columns(row)[0])],
    ['End', () => across(columns(row).at(-1))],
    ['ArrowUp', () => down(-1)],
    ['ArrowDown', () => down(1)],
    ['PageUp', () => down(-page)],
    ['PageDown', () => down(page)],
    ['Enter', () => from],
  ]);
  return from || !moves.has(key) ? moves.get(key)?.() : down(0);
}
