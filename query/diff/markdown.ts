import { asManyAsFit, code, plain } from '../../generator/support/markdown';
import { count, shorten } from '../../generator/support/wording';
import { type Group, MOST_SETTINGS, type Sign } from './groups';
import type { Summary } from './summary';
import { CAPACITY_COLUMNS } from './text';

/** GitHub refuses a comment of more than 65,536 characters. */
const ROOM = { groups: 50_000, capacity: 10_000 };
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
export function diffMarkdown({ headline, groups, drift, tasks, capacity }: Summary): string {
  const room = drift && groups.length ? ROOM.groups / 2 : ROOM.groups;
  const list = (all: readonly Group[]): string =>
    asManyAsFit(all.map(groupItem), room, 'more change');
  const header = [
    `| ${CAPACITY_COLUMNS.map(({ title }) => title).join(' | ')} |`,
    '| ---: | ---: | ---: | --- |',
  ];
  const rows = capacity.map(
    ([change, before, after, dimensions]) =>
      `| ${change} | ${before} | ${after} | ${code(dimensions).replaceAll('|', '\\|')} |`,
  );
  const parts = [
    `**${plain(headline)}**`,
    list(groups),
    drift && `**${plain(drift.title)}**\n\n${list(drift.groups)}`,
    tasks,
    rows.length ? `${header.join('\n')}\n${asManyAsFit(rows, ROOM.capacity, 'more set')}` : '',
  ];
  return parts.filter(Boolean).join('\n\n');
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
