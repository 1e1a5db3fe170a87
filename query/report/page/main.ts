// Wires the page together: events change the address, and the address decides what is shown.

import type { BotData, ReportData } from '../data';
import { byId, count, fill } from './dom';
import { Grid } from './grid';
import { move, type Position } from './moves';
import { explanation } from './panel';
import { search, type View } from './search';
import { linkTo, readState, type State } from './state';
import { capacityCharts, changeList } from './summaries';

const data = JSON.parse(byId('data').textContent) as ReportData;
const grid = new Grid(data);
const searchBox = byId('search') as HTMLInputElement;
const only = byId('only') as HTMLSelectElement;
const panel = byId('panel');
const NO_CELL = { waterfall: undefined, bot: undefined, test: undefined };

let shown: { readonly key: string; readonly view: View } | undefined;
let position: Position | undefined;

function render(): void {
  const state = readState();
  const current =
    state.view === 'capacity' || (state.view === 'changes' && data.diff) ? state.view : 'matrix';
  for (const name of ['matrix', 'capacity', 'changes']) {
    byId(name).hidden = name !== current;
    const tab = byId(`to-${name}`);
    tab.ariaCurrent = name === current ? 'page' : null;
    tab.setAttribute('href', linkTo({ ...state, view: name === 'matrix' ? undefined : name }));
  }
  if (current === 'matrix') renderMatrix(state);
}

function renderMatrix(state: State): void {
  const key = linkTo({ q: state.q, only: state.only });
  if (shown?.key !== key) shown = { key, view: search(data, state) };
  const { view } = shown;
  searchBox.value = state.q ?? '';
  only.value = state.only ?? '';
  const bots = (all: readonly BotData[]): number => all.filter(({ isCopy }) => !isCopy).length;
  const found = bots(view.rows.map(({ bot }) => bot));
  const copies = view.rows.length - found;
  byId('count').textContent =
    `${found} of ${count(bots(data.bots), 'bot')}${copies ? ` (+${copies} on trybots)` : ''}, ${count(view.columns.length, 'test')}`;

  const bot = data.bots.find(
    ({ name, waterfall }) => name === state.bot && waterfall === state.waterfall,
  );
  const test = data.tests.find(({ name }) => name === state.test);
  panel.hidden = !bot || !test;
  byId('matrix').classList.toggle('explaining', !panel.hidden);
  fill(panel, bot && test ? explanation(data, bot, test) : []);
  const row = view.rows.findIndex((each) => each.bot === bot);
  const column = view.columns.findIndex((each) => data.tests[each] === test);
  position = row < 0 || column < 0 ? undefined : { row, column };
  grid.show(view, state, position);
}

/** Typing and moving about should not fill the browser's history. */
function replace(link: string): void {
  history.replaceState(null, '', link);
  render();
}

function update(change: State): void {
  replace(linkTo({ ...readState(), ...change }));
}

function closePanel(): void {
  update(NO_CELL);
  grid.element.focus();
}

function onGridKey(event: KeyboardEvent): void {
  if (!shown || event.altKey || event.ctrlKey || event.metaKey) return;
  const to = move(shown.view, position, event.key, grid.rowsInSight);
  const [row, test] = to ? [shown.view.rows[to.row], shown.view.columns[to.column]] : [];
  if (!row || test === undefined) return;
  event.preventDefault();
  replace(grid.link(row, test));
}

function onGridClick({ target, clientX, clientY }: MouseEvent): void {
  const link = (target as Element).closest('a') ? undefined : grid.linkAt(clientX, clientY);
  if (link !== undefined) location.hash = link;
  grid.element.focus();
}

function onPageKey(event: KeyboardEvent): void {
  const isTyping = event.target === searchBox;
  if (event.key === 'Escape' && !isTyping) closePanel();
  else if (isTyping && (event.key === 'ArrowDown' || event.key === 'Enter')) {
    grid.element.focus();
    onGridKey(event);
  } else if (event.key === '/' && !isTyping) {
    event.preventDefault();
    update({ view: undefined });
    searchBox.select();
    searchBox.focus();
  }
}

function toggleTheme(): void {
  const { dataset } = document.documentElement;
  const isDark = dataset.theme
    ? dataset.theme === 'dark'
    : matchMedia('(prefers-color-scheme: dark)').matches;
  dataset.theme = isDark ? 'light' : 'dark';
}

document.title = `${data.title} · bbgen report`;
byId('title').textContent = data.title;
fill(byId('queue'), [data.diff?.queue]).hidden = !data.diff?.queue;
fill(byId('capacity'), capacityCharts(data));
fill(byId('changes'), data.diff ? changeList(data.diff) : []);
for (const id of ['to-changes', 'only-changed', 'legend-changed']) byId(id).hidden = !data.diff;

addEventListener('hashchange', render);
addEventListener('keydown', onPageKey);
grid.element.addEventListener('keydown', onGridKey);
grid.element.addEventListener('click', onGridClick);
searchBox.addEventListener('input', () => update({ q: searchBox.value }));
only.addEventListener('change', () => update({ only: only.value }));
panel.addEventListener('click', ({ target }) => (target as Element).id === 'close' && closePanel());
byId('theme').addEventListener('click', toggleTheme);
render();
