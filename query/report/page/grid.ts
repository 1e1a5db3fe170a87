// Draws the matrix. Only what is in sight is in the document, since it can have half a million
// cells.

import type { CellData, ReportData } from '../data';
import { byId, count, fill, fitsIn, make } from './dom';
import { labelsFor } from './labels';
import type { Position } from './moves';
import type { View, ViewRow } from './search';
import { exactly, linkTo, type State } from './state';

const [ROW, COLUMN, WIDEST_SIDE] = [25, 28, 360];
/** The last headings are slanted, and need this much room past their columns. */
const OVERHANG = 160;

/** The names of a view, shortened for one layout. */
interface Labels {
  readonly view: View;
  readonly layout: string;
  readonly tests: ReadonlyMap<string, string>;
  readonly bots: ReadonlyMap<string, string>;
}

export class Grid {
  readonly element = byId('grid');
  private view: View = { columns: [], rows: [] };
  private state: State = {};
  private position?: Position;
  private labels?: Labels;

  constructor(private readonly data: ReportData) {
    this.element.addEventListener('scroll', () => this.draw());
    new ResizeObserver(() => this.draw()).observe(this.element);
  }

  private get side(): number {
    return Math.min(WIDEST_SIDE, this.element.clientWidth / 2);
  }

  private get head(): number {
    return this.length('--head-height');
  }

  /** The style sheet has the lengths that depend on the size of the screen. */
  private length(property: string): number {
    return parseFloat(getComputedStyle(this.element).getPropertyValue(property));
  }

  private labelled(): Labels {
    const { view, data, side } = this;
    const headLength = this.length('--head-length');
    const botLength = side - this.length('--beside-bot');
    const layout = [botLength, headLength].join();
    if (this.labels?.view === view && this.labels.layout === layout) return this.labels;
    const tests = view.columns.map((test) => data.tests[test]?.name ?? '');
    const bots = view.rows.map(({ bot }) => bot.name);
    return {
      view,
      layout,
      tests: labelsFor(tests, fitsIn(headLength, 12)),
      bots: labelsFor(bots, fitsIn(botLength, 13)),
    };
  }

  get rowsInSight(): number {
    return Math.max(1, Math.floor((this.element.clientHeight - this.head) / ROW));
  }

  show(view: View, state: State, position?: Position): void {
    const { element } = this;
    if (view !== this.view) element.scrollTo(0, 0);
    [this.view, this.state, this.position] = [view, state, position];
    element.setAttribute('aria-rowcount', String(view.rows.length + 1));
    element.setAttribute('aria-colcount', String(view.columns.length + 1));
    this.draw();
    if (!position) return;
    // For a nearby cell we scroll just enough. A distant one is put well inside the view.
    const into = (offset: number, at: number, size: number, room: number): number =>
      at < offset - room / 4 || at > offset + room * 1.25
        ? at - room / 3
        : Math.min(at, Math.max(offset, at + size - room));
    element.scrollTo(
      into(
        element.scrollLeft,
        position.column * COLUMN,
        COLUMN + OVERHANG,
        element.clientWidth - this.side,
      ),
      into(element.scrollTop, position.row * ROW, ROW, element.clientHeight - this.head),
    );
    this.draw();
  }

  /** Gives the link for a click on an empty place in the matrix. */
  linkAt(x: number, y: number): string | undefined {
    const { left, top } = this.element.getBoundingClientRect();
    const [across, down] = [x - left - this.side, y - top - this.head];
    const row = this.view.rows[Math.floor((down + this.element.scrollTop) / ROW)];
    const test = this.view.columns[Math.floor((across + this.element.scrollLeft) / COLUMN)];
    return across >= 0 && down >= 0 && row && test !== undefined ? this.link(row, test) : undefined;
  }

  link({ bot }: ViewRow, test: number): string {
    return linkTo({
      ...this.state,
      waterfall: bot.waterfall,
      bot: bot.name,
      test: this.data.tests[test]?.name,
    });
  }

  private draw(): void {
    const { element, view, position } = this;
    if (!element.clientWidth) return;
    this.labels = this.labelled();
    byId('extent').style.cssText =
      `width:${this.side + view.columns.length * COLUMN + OVERHANG}px;height:${this.head + view.rows.length * ROW}px`;
    const window = byId('window');
    window.style.cssText = `width:${element.clientWidth}px;height:${element.clientHeight}px`;
    const first = Math.floor(element.scrollTop / ROW);
    fill(window, [
      position &&
        make('div', {
          class: 'band',
          style: `left:${this.x(position.column)}px;width:${COLUMN}px`,
        }),
      this.heads(),
      ...view.rows
        .slice(first, first + this.rowsInSight + 2)
        .map((row, index) => this.row(row, first + index)),
      !view.rows.length && make('p', { class: 'empty' }, 'Nothing matches.'),
    ]);
    if (document.getElementById('chosen')) element.setAttribute('aria-activedescendant', 'chosen');
    else element.removeAttribute('aria-activedescendant');
  }

  private x(column: number): number {
    return this.side + column * COLUMN - this.element.scrollLeft;
  }

  private isInSight(column: number): boolean {
    return this.x(column) > this.side - COLUMN / 2 && this.x(column) < this.element.clientWidth;
  }

  private heads(): HTMLElement {
    const heads = this.view.columns.flatMap((test, column) => {
      if (!this.isInSight(column)) return [];
      const name = this.data.tests[test]?.name ?? '';
      const attributes = {
        ...this.narrowing(name),
        role: 'columnheader',
        'aria-colindex': column + 2,
        class: column === this.position?.column ? 'current' : undefined,
        style: `left:${this.x(column) + COLUMN / 2 - 2}px`,
      };
      return make('a', attributes, this.labels?.tests.get(name));
    });
    return make(
      'div',
      { role: 'row', 'aria-rowindex': 1, class: 'heads', style: `height:${this.head}px` },
      ...heads,
    );
  }

  private narrowing(name: string): Record<string, string> {
    return {
      href: linkTo({ ...this.state, q: exactly(name) }),
      title: `Show only ${name}`,
      tabindex: '-1',
    };
  }

  private row(row: ViewRow, index: number): HTMLElement {
    const { name, waterfall } = row.bot;
    const isCurrent = index === this.position?.row;
    const style = `top:${this.head + index * ROW - this.element.scrollTop}px;height:${ROW}px`;
    const head = {
      ...this.narrowing(`${name} ${waterfall}`),
      role: 'rowheader',
      style: `width:${this.side}px`,
    };
    return make(
      'div',
      { role: 'row', 'aria-rowindex': index + 2, class: isCurrent ? 'current' : undefined, style },
      make(
        'a',
        head,
        make('span', {}, this.labels?.bots.get(name)),
        make('span', { class: 'faint' }, waterfall),
        make('b', { title: 'Tests in this row' }, String(row.cells.length)),
      ),
      ...row.cells
        .filter(({ column }) => this.isInSight(column))
        .map(({ column, cell }) =>
          this.cell(row, column, cell, isCurrent && column === this.position?.column),
        ),
    );
  }

  private cell(row: ViewRow, column: number, cell: CellData, isChosen: boolean): HTMLElement {
    const label = `${this.data.tests[cell.test]?.name ?? ''} on ${row.bot.name}: ${traitsOf(cell).join(', ')}`;
    const marks = [
      'cell',
      cell.isAbsent ? 'removed' : cell.exception,
      cell.experiment !== undefined && 'experiment',
      cell.changes && 'changed',
    ];
    const attributes = {
      role: 'gridcell',
      id: isChosen ? 'chosen' : undefined,
      href: this.link(row, cell.test),
      tabindex: -1,
      title: label,
      'aria-label': label,
      'aria-selected': String(isChosen),
      'aria-colindex': column + 2,
      class: marks.filter(Boolean).join(' '),
      style: `left:${this.x(column) + 2}px`,
    };
    return make('a', attributes, cell.isAbsent ? '×' : String(cell.shards ?? '•'));
  }
}

export function traitsOf({
  shards,
  isSkylab,
  experiment,
  exception,
  isAbsent,
}: CellData): string[] {
  if (isAbsent) return [exception ? 'removed by an exception' : 'no longer run'];
  return [
    shards === undefined ? 'not swarmed' : count(shards, 'shard'),
    ...(isSkylab ? ['on Skylab'] : []),
    ...(experiment === undefined ? [] : [`an experiment at ${experiment}%`]),
    ...(exception ? ['modified by an exception'] : []),
  ];
}
