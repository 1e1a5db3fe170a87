import type { BotData, CellData, ReportData } from '../data';
import type { State } from './state';

/** The part of the matrix that matches the search. */
export interface View {
  /** Indices in `tests`. The most widely run come first, to gather the cells at the left. */
  readonly columns: readonly number[];
  readonly rows: readonly ViewRow[];
}

export interface ViewRow {
  readonly bot: BotData;
  /** From left to right. */
  readonly cells: readonly { readonly column: number; readonly cell: CellData }[];
}

const ONLY = new Map<string | undefined, (cell: CellData) => boolean>([
  ['exceptions', (cell) => cell.exception !== undefined],
  ['experiments', (cell) => cell.experiment !== undefined],
  ['changed', (cell) => cell.changes !== undefined],
]);

/**
 * Each word must be part of the bot's name, its waterfall or the test's name. A quoted one must
 * match a whole name. A trybot's whole name finds the bots that it runs.
 */
export function search(data: ReportData, { q = '', only }: State): View {
  const terms = (q.toLowerCase().match(/".+?"(?=\s|$)|[^\s"]+/g) ?? []).map((term) =>
    term.startsWith('"')
      ? { word: term.slice(1, -1), isWhole: true }
      : { word: term, isWhole: false },
  );
  const fits = ({ word, isWhole }: (typeof terms)[number], text: string): boolean =>
    isWhole ? text === word : text.includes(word);
  const isWanted = ONLY.get(only);
  const testNames = data.tests.map(({ name }) => name.toLowerCase());

  const found = data.bots.flatMap((bot) => {
    const { name, waterfall } = bot;
    const names = [name, waterfall, `${name} ${waterfall}`, `${name} (${waterfall})`].map((each) =>
      each.toLowerCase(),
    );
    const left = terms.filter(
      (term) =>
        !names.some((name) => fits(term, name)) &&
        !bot.trybots.some((name) => name.toLowerCase() === term.word),
    );
    const cells = bot.cells.filter(
      (cell) =>
        (isWanted?.(cell) ?? true) && left.every((term) => fits(term, testNames[cell.test] ?? '')),
    );
    // A row without cells is shown only to someone who asks for that bot.
    const isAskedFor = isWanted ? only === 'changed' && bot.isChanged : terms.length > 0;
    return cells.length || (isAskedFor && !left.length) ? { bot, cells } : [];
  });

  const spread = new Map<number, number>();
  for (const { test } of found.flatMap(({ cells }) => cells))
    spread.set(test, (spread.get(test) ?? 0) + 1);
  const name = (test: number): string => testNames[test] ?? '';
  const columns = [...spread]
    .sort(([a, x], [b, y]) => y - x || (name(a) < name(b) ? -1 : 1))
    .map(([test]) => test);
  const columnOf = new Map(columns.map((test, column) => [test, column]));
  const rows = found.map(({ bot, cells }) => ({
    bot,
    // A bot that has one name twice gets one cell, which explains both.
    cells: [...new Map(cells.toReversed().map((cell) => [columnOf.get(cell.test) ?? 0, cell]))]
      .map(([column, cell]) => ({ column, cell }))
      .sort((a, b) => a.column - b.column),
  }));
  return { columns, rows };
}
