// Draws the capacity chart, and lists the changes since the base.

import type { DiffData, GroupData, ReportData } from '../data';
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

export function capacityChart({ capacity }: ReportData): HTMLElement[] {
  const total = capacity.reduce((sum, { tasks }) => sum + tasks, 0);
  const most = capacity[0]?.tasks ?? 1;
  const rows = capacity.map(({ dimensions, tasks }) => [
    tasks.toLocaleString('en'),
    make(
      'td',
      { class: 'bar-column' },
      make('div', { class: 'bar', style: `width:${(100 * tasks) / most}%` }),
    ),
    make('td', {}, make('code', {}, dimensions)),
  ]);
  return [
    make(
      'h2',
      {},
      `${count(total, 'Swarming task')} on ${count(capacity.length, 'dimension set')}`,
    ),
    make('p', { class: 'faint' }, 'If every bot runs once. Each shard is one task.'),
    table(['Tasks', '', 'Dimensions'], 1, rows),
  ];
}

export function changeList({ headline, groups, drift, tasks, capacity }: DiffData): HTMLElement[] {
  return [
    make('h2', {}, headline),
    ...groups.map(groupBox),
    ...(drift ? [make('h3', {}, drift.title), ...drift.groups.map(groupBox)] : []),
    make('h3', {}, tasks),
    ...(capacity.length ? [table(['Change', 'Before', 'After', 'Dimensions'], 3, capacity)] : []),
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
      ...names.map((name) => make('a', { href: linkTo({ q: exactly(name) }) }, name)),
    )
  );
}
