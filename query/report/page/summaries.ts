// Draws the capacity charts, and lists the changes since the base.

import type { DiffData, GroupData, LoadData, QueueData, ReportData } from '../data';
import { count, make } from './dom';
import { exactly, linkTo } from './state';

const CLASSES: Partial<Record<string, string>> = { '+': 'change added', '-': 'change removed' };
const OPEN_UP_TO = 12;

function table(
  titles: readonly string[],
  numbers: number,
  rows: readonly (readonly (string | HTMLElement)[])[],
): HTMLElement {
  const line = (tag: string, cells: readonly (string | HTMLElement)[]): HTMLElement =>
    make(
      'tr',
      {},
      ...cells.map((cell, index) =>
        typeof cell === 'string'
          ? make(tag, { class: index < numbers ? 'number' : undefined }, cell)
          : cell,
      ),
    );
  return make('table', {}, line('th', titles), ...rows.map((row) => line('td', row)));
}

function chart(
  title: string,
  bars: readonly (readonly [tasks: number, label: HTMLElement])[],
): HTMLElement {
  const most = Math.max(1, ...bars.map(([tasks]) => tasks));
  const rows = bars.map(([tasks, label]) => [
    tasks.toLocaleString('en'),
    make(
      'td',
      { class: 'bar-column' },
      make('div', { class: 'bar', style: `width:${(100 * tasks) / most}%` }),
    ),
    make('td', {}, label),
  ]);
  return table(['Tasks', '', title], 1, rows);
}

function loadChart(loads: readonly LoadData[]): HTMLElement {
  return chart(
    'Dimensions',
    loads.map(({ tasks, dimensions }) => [tasks, make('code', {}, dimensions)]),
  );
}

function total(loads: readonly LoadData[]): number {
  return loads.reduce((sum, { tasks }) => sum + tasks, 0);
}

export function capacityCharts({ capacity, queue }: ReportData): HTMLElement[] {
  const sets = count(capacity.length, 'dimension set');
  return [
    ...(queue ? queueCharts(queue) : []),
    make('h2', {}, `${count(total(capacity), 'Swarming task')} on ${sets}`),
    make('p', { class: 'faint' }, 'If every bot runs once. Each shard is one task.'),
    loadChart(capacity),
  ];
}

function queueCharts({ capacity, trybots, sometimes, unknown }: QueueData): HTMLElement[] {
  const uncounted = (why: string, names: readonly string[]): HTMLElement[] =>
    names.length
      ? [make('p', { class: 'faint' }, `Not counted, as ${why}: ${names.join(', ')}.`)]
      : [];
  const run = `${count(total(capacity), 'task')} on ${count(trybots.length, 'trybot')}`;
  return [
    make('h2', {}, `One commit-queue run is ${run}`),
    loadChart(capacity),
    chart(
      'Trybot',
      trybots.map(({ tasks, trybot }) => [tasks, nameLink(trybot)]),
    ),
    ...uncounted('only some changes start them', sometimes),
    ...uncounted('their tests are not known here', unknown),
  ];
}

export function changeList(diff: DiffData): HTMLElement[] {
  const { headline, groups, drift, tasks, capacity, trybots } = diff;
  const moves = (rows: DiffData['capacity'], ...titles: string[]): HTMLElement[] =>
    rows.length ? [table(['Change', 'Before', 'After', ...titles], 3, rows)] : [];
  return [
    make('h2', {}, headline),
    ...groups.map(groupBox),
    ...(drift ? [make('h3', {}, drift.title), ...drift.groups.map(groupBox)] : []),
    ...(tasks ? [make('h3', {}, tasks)] : []),
    ...moves(capacity, 'Dimensions'),
    ...moves(trybots, 'Trybot', 'Note'),
  ];
}

function groupBox({ sign, lines, settings, tests, bots }: GroupData): HTMLElement {
  const text = [
    ...lines.map((line) => `${sign} ${line}`),
    ...settings.map((line) => `    ${line}`),
  ];
  return make(
    'div',
    { class: CLASSES[sign] ?? 'change' },
    make('div', { class: 'lines' }, text.join('\n')),
    nameLinks(tests, 'test'),
    nameLinks(bots, 'bot'),
  );
}

function nameLinks(names: readonly string[], noun: string): HTMLElement | false {
  return (
    names.length > 0 &&
    make(
      'details',
      { open: names.length <= OPEN_UP_TO ? '' : undefined },
      make('summary', {}, count(names.length, noun)),
      ...names.map(nameLink),
    )
  );
}

function nameLink(name: string): HTMLElement {
  return make('a', { href: linkTo({ q: exactly(name) }) }, name);
}
