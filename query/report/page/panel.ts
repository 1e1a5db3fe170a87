// Shows the explanation of one test on one bot.

import type { BotData, CellData, ReportData, RowData, TestData } from '../data';
import { make } from './dom';
import { traitsOf } from './grid';

const LEADS = { value: '', part: 'from ', overrode: 'overrides ', removed: 'removed ' };

export function explanation(data: ReportData, bot: BotData, test: TestData): HTMLElement[] {
  const cells = bot.cells.filter((cell) => data.tests[cell.test] === test);
  const where = test.suites.length
    ? ` It is in ${test.suites.join(', ')}; the bot uses no suite that has it.`
    : '';
  return [
    make('button', { type: 'button', id: 'close', title: 'Esc' }, 'Close'),
    make('h2', {}, test.name),
    make(
      'p',
      {},
      'on ',
      make('strong', {}, bot.name),
      make('span', { class: 'faint' }, ` (${bot.waterfall})`),
    ),
    ...(cells.length
      ? cells.flatMap((cell) => cellParts(data, cell))
      : [make('p', {}, `It does not run here.${where}`)]),
  ];
}

function cellParts(data: ReportData, cell: CellData): HTMLElement[] {
  const text = (id: number): string => data.texts[id] ?? '';
  const rows = cell.rows.flatMap((id) => {
    const row = data.rows[id];
    return row ? tableRow(row, text) : [];
  });
  const lines = cell.changes?.map(text).join('\n');
  const changes = lines
    ? [make('h3', {}, 'Since the base'), make('div', { class: 'change added lines' }, lines)]
    : [];
  if (cell.isAbsent) return [make('p', {}, text(cell.note)), ...changes];
  return [
    make('p', { class: 'faint' }, traitsOf(cell).join(' · '), make('br'), text(cell.note)),
    ...changes,
    make('table', {}, make('tr', {}, make('th', {}, 'Value'), make('th', {}, 'Set by')), ...rows),
  ];
}

function tableRow(
  [field, role, value, layer, where]: RowData,
  text: (id: number) => string,
): HTMLElement {
  const isException = text(layer).startsWith('exception ');
  return make(
    'tr',
    { class: role },
    make(
      'td',
      {},
      text(field) !== '' && make('code', { class: 'faint' }, `${text(field)}: `),
      make('span', { class: 'faint' }, LEADS[role]),
      make('code', {}, text(value)),
    ),
    make(
      'td',
      {},
      make('div', { class: isException ? 'exception' : undefined }, text(layer)),
      make('div', { class: 'faint' }, text(where)),
    ),
  );
}
