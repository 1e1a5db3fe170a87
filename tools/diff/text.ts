import { count, figure, printable } from '../../generator/support/wording';
import type { Screen } from '../text/style';
import { table } from '../text/table';
import { widthOf } from '../text/width';
import type { Group, Summary } from './summary';

const COLOURS = { '+': 'green', '-': 'red', '~': 'yellow' } as const;
const MOST_SETS = 8;
/** For a list of names, when the screen sets no width. */
const LINE = 160;
const INDENT = '    ';

export const CAPACITY_COLUMNS = [
  { title: 'Change', isNumber: true },
  { title: 'Before', isNumber: true },
  { title: 'After', isNumber: true },
  { title: 'Dimensions' },
];

/** Every change is there. Unless `verbose`, long lists of names and dimension sets are cut. */
export function diffText(summary: Summary, screen: Screen, verbose = false): string {
  const { headline, groups, tasks, capacity } = summary;
  const room = verbose ? Infinity : Math.min(screen.width, LINE) - INDENT.length;
  const blocks = groups.map((group) => groupText(group, screen, room));
  const rows = verbose ? capacity : capacity.slice(0, MOST_SETS);
  const hidden = capacity.length - rows.length;
  const costs = [
    tasks,
    rows.length ? table(CAPACITY_COLUMNS, rows, { style: screen.style, width: Infinity }) : '',
    hidden ? screen.style.dim(`… and ${count(hidden, 'more set')}; --verbose shows all.`) : '',
  ];
  const parts = [screen.style.bold(printable(headline)), blocks.join('\n'), lines(costs)];
  return parts.filter(Boolean).join('\n\n');
}

function lines(texts: readonly string[]): string {
  return texts.filter(Boolean).join('\n');
}

function groupText(
  { sign, lines: changes, tests, bots }: Group,
  screen: Screen,
  room: number,
): string {
  const paint = screen.style[COLOURS[sign]];
  const reach = [
    nameList(sign === '~' ? 'in' : 'with', 'test', tests, room),
    nameList('on', 'bot', bots, room),
  ];
  return lines([
    ...changes.map((line) => paint(`${sign} ${printable(line)}`)),
    ...reach.map((line) => line && INDENT + line),
  ]);
}

/** `on 200 bots: a, b and 198 more`, with as many names as there is room for. */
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
