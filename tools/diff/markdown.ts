import { count, printable } from '../../generator/support/wording';
import type { Group, Summary } from './summary';
import { CAPACITY_COLUMNS } from './text';

/** GitHub refuses a comment of more than 65,536 characters. */
const ROOM = { groups: 50_000, capacity: 10_000 };
const MOST_NAMES = 8;
const MOST_LINES = 50;
const VERBS = { '+': 'Added', '-': 'Removed', '~': 'Changed' } as const;

/** A diff that fits a review comment. */
export function diffMarkdown({ headline, groups, tasks, capacity }: Summary): string {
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
    asManyAsFit(groups.map(groupItem), ROOM.groups, 'more change'),
    tasks,
    rows.length ? `${header.join('\n')}\n${asManyAsFit(rows, ROOM.capacity, 'more set')}` : '',
  ];
  return parts.filter(Boolean).join('\n\n');
}

function groupItem({ sign, lines, tests, bots }: Group): string {
  const reach = [
    tests.length
      ? `${sign === '~' ? 'in' : 'with'} ${count(tests.length, 'test')}: ${names(tests)}`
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

function asManyAsFit(items: readonly string[], room: number, noun: string): string {
  let used = 0;
  const shown = items.filter((item) => (used += item.length + 1) <= room);
  const hidden = items.length - shown.length;
  return shown.join('\n') + (hidden ? `\n\n… and ${count(hidden, noun)}.` : '');
}

/** Nothing in a code span is markup, a link or a mention. */
function code(text: string): string {
  const ticks = (text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 0);
  const fence = '`'.repeat(ticks + 1);
  const space = ticks || !text ? ' ' : '';
  return fence + space + printable(text) + space + fence;
}

function plain(text: string): string {
  return printable(text).replace(/[\\`*_[\]<>&@#~|$!]/g, (mark) => `&#${mark.charCodeAt(0)};`);
}
