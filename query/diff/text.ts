import { count, figure, printable } from '../../generator/support/wording';
import type { Screen } from '../../generator/support/terminal/style';
import { table } from '../../generator/support/terminal/table';
import { widthOf, wrap } from '../../generator/support/terminal/width';
import { type Group, MOST_SETTINGS } from './groups';
import type { Summary } from './summary';
import { TRYBOT_COLUMNS } from './trybot-summary';

const MOST_ROWS = 8;
/** A list of names is cut at this width, even if the screen is wider. */
const LINE = 160;
const PROSE = 100;
const INDENT = '    ';

type Columns = Parameters<typeof table>[0];

export const CAPACITY_COLUMNS = [
  { title: 'Change', isNumber: true },
  { title: 'Before', isNumber: true },
  { title: 'After', isNumber: true },
  { title: 'Dimensions' },
];

/** Shows every change. Unless `verbose`, long lists of names, settings and dimension sets are cut. */
export function diffText(summary: Summary, screen: Screen, verbose = false): string {
  const { queue = '', headline, groups, drift, tasks, capacity, trybots } = summary;
  const { style } = screen;
  const cutTable = (
    columns: Columns,
    all: readonly (readonly string[])[],
    noun: string,
  ): string => {
    const rows = verbose ? all : all.slice(0, MOST_ROWS);
    const hidden = all.length - rows.length;
    return lines([
      rows.length ? table(columns, rows, { style, width: Infinity }) : '',
      hidden ? cutNote(hidden, noun, screen) : '',
    ]);
  };
  const details = [
    groupsText(groups, screen, verbose),
    drift && lines(wrap(drift.title, Math.min(screen.width, PROSE)).map(style.bold)),
    drift && groupsText(drift.groups, screen, verbose),
    lines([tasks, cutTable(CAPACITY_COLUMNS, capacity, 'set')]),
    cutTable(TRYBOT_COLUMNS, trybots, 'trybot'),
  ].filter(Boolean);
  const lead = [queue, printable(headline)].filter(Boolean).map(style.bold);
  // In a terminal the start scrolls away, so the queue's figure ends the text too.
  const end = queue && details.length ? [style.bold(queue)] : [];
  return [lines(lead), ...details, ...end].join('\n\n');
}

function lines(texts: readonly string[]): string {
  return texts.filter(Boolean).join('\n');
}

export function groupsText(groups: readonly Group[], screen: Screen, verbose = false): string {
  return lines(groups.map((group) => groupText(group, screen, verbose)));
}

function groupText(group: Group, screen: Screen, verbose: boolean): string {
  const { sign, settings, tests, bots } = group;
  const { green, red, yellow } = screen.style;
  const paint = sign === '+' ? green : sign === '-' ? red : yellow;
  const room = verbose ? Infinity : Math.min(screen.width, LINE) - INDENT.length;
  const shown = verbose ? settings : settings.slice(0, MOST_SETTINGS);
  const hidden = settings.length - shown.length;
  const details = [
    ...shown.map(printable),
    hidden ? cutNote(hidden, 'setting', screen) : '',
    nameList(sign.startsWith('~') ? 'in' : 'with', 'test', tests, room),
    nameList('on', 'bot', bots, room),
  ];
  return lines([
    ...group.lines.map((line) => paint(`${sign} ${printable(line)}`)),
    ...details.map((line) => line && INDENT + line),
  ]);
}

function cutNote(hidden: number, noun: string, { style }: Screen): string {
  return style.dim(`… and ${count(hidden, `more ${noun}`)}; --verbose shows all.`);
}

/** Writes `on 200 bots: a, b and 198 more`, with as many names as there is room for. */
function nameList(lead: string, noun: string, names: readonly string[], room: number): string {
  const [first, ...rest] = names.map(printable);
  if (first === undefined) return '';
  let text = `${lead} ${rest.length ? `${count(names.length, noun)}: ` : ''}${first}`;
  for (const [index, name] of rest.entries()) {
    const left = rest.length - index;
    const more = ` and ${figure(left)} more`;
    const needs = left > 1 ? more.length : 0;
    if (room < Infinity && widthOf(`${text}, ${name}`) + needs > room) return text + more;
    text += `, ${name}`;
  }
  return text;
}
