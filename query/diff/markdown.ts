import { asManyAsFit, code, plain } from '../../generator/support/markdown';
import { count, shorten } from '../../generator/support/wording';
import { type Group, MOST_SETTINGS, type Sign } from './groups';
import type { Summary } from './summary';
import { CAPACITY_COLUMNS } from './text';
import { TRYBOT_COLUMNS } from './trybot-summary';

/** GitHub refuses a comment of more than 65,536 characters. */
const ROOM = { groups: 46_000, table: 7_000 };
const MOST_NAMES = 8;
const MOST_LINES = 50;
const LONGEST_LINE = 1500;
const VERBS: Readonly<Record<Sign, string>> = {
  '+': 'Added',
  '-': 'Removed',
  '~': 'Changed',
  '~ renamed': 'Renamed',
  '~ moved': 'Moved',
};

/** Writes a diff that fits a review comment. */
export function diffMarkdown(summary: Summary): string {
  const { queue, headline, groups, drift, tasks, capacity, trybots } = summary;
  const room = drift && groups.length ? ROOM.groups / 2 : ROOM.groups;
  const list = (all: readonly Group[]): string =>
    asManyAsFit(all.map(groupItem), room, 'more change');
  const parts = [
    queue && `**${plain(shorten(queue, LONGEST_LINE))}**`,
    `**${plain(headline)}**`,
    list(groups),
    drift && `**${plain(drift.title)}**\n\n${list(drift.groups)}`,
    tasks,
    tableOf(CAPACITY_COLUMNS, capacity, 'more set'),
    tableOf(TRYBOT_COLUMNS, trybots, 'more trybot'),
  ];
  return parts.filter(Boolean).join('\n\n');
}

function tableOf(
  columns: readonly { readonly title: string; readonly isNumber?: boolean }[],
  rows: readonly (readonly string[])[],
  noun: string,
): string {
  const line = (cells: readonly string[]): string => `| ${cells.join(' | ')} |`;
  const cell = (text: string, index: number): string =>
    columns[index]?.isNumber || !text ? text : code(text).replaceAll('|', '\\|');
  const body = rows.map((row) => line(row.map(cell)));
  const header = [
    line(columns.map(({ title }) => title)),
    line(columns.map(({ isNumber }) => (isNumber ? '---:' : '---'))),
  ];
  return rows.length ? [...header, asManyAsFit(body, ROOM.table, noun)].join('\n') : '';
}

function groupItem({ sign, lines, settings, tests, bots }: Group): string {
  const hidden = settings.length - MOST_SETTINGS;
  const reach = [
    ...settings.slice(0, MOST_SETTINGS).map((line) => code(shorten(line, LONGEST_LINE))),
    hidden > 0 ? `… and ${count(hidden, 'more setting')}` : '',
    tests.length
      ? `${sign.startsWith('~') ? 'in' : 'with'} ${count(tests.length, 'test')}: ${names(tests)}`
      : '',
    bots.length ? `on ${count(bots.length, 'bot')}: ${names(bots)}` : '',
  ];
  const details = reach.filter(Boolean).map((line) => `  - ${line}`);
  return [`- **${VERBS[sign]}** ${names(lines, MOST_LINES)}`, ...details].join('\n');
}

function names(all: readonly string[], most = MOST_NAMES): string {
  const shown = all.slice(0, most).map(code).join(', ');
  return all.length > most ? `${shown} and ${count(all.length - most, 'more', 'more')}` : shown;
}
