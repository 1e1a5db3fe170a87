// Settles each opened container once the whole batch is in: what goes, and where the rest stands.

import { lineEnd, lineStart } from '../files/text-file';
import { byCodePoint } from '../support/order';
import { quote } from '../support/wording';
import { child, isString } from '../syntax/value';
import type { DraftContainer, DraftEntry } from './draft';
import { bestPosition, isSorted, type Order, orderOf, sortedPosition } from './order';
import { runsIn } from './headings';
import { EditRefused } from './refusal';
import { type FileStyle, WIDTH } from './style';
import { type Lead, SAME_LINE } from './written';

export function arrange(container: DraftContainer, style: FileStyle, depth = 0): void {
  for (const entry of [...container.entries, ...container.added, ...container.inherited.values()]) {
    const inner = entry.container;
    if (!inner || entry.isRemoved) continue;
    arrange(inner, style, depth + 1);
    if (!inner.isPruned || inner.entries.length || inner.inherited.size) continue;
    for (const each of [entry, ...container.before(entry.key ?? '')]) each.isRemoved = true;
  }
  refuseRepeats(container);
  new Arranger(container, style, depth).run();
}

function refuseRepeats({ isList, entries, added }: DraftContainer): void {
  const byKey = new Map<string | undefined, DraftEntry>();
  const isAsWritten = ({ key, written, isTransplanted }: DraftEntry, other: DraftEntry): boolean =>
    key !== undefined &&
    !isTransplanted &&
    !!written &&
    written.syntax.key === other.written?.syntax.key;
  for (const entry of isList ? [] : [...entries, ...added]) {
    if (entry.isRemoved) continue;
    const other = byKey.get(entry.key);
    if (other && !isAsWritten(entry, other)) {
      const { place } =
        entry.written?.syntax.key === entry.key && !entry.isTransplanted ? entry : other;
      throw new EditRefused(`there is already an entry ${quote(entry.key ?? '')}`, place);
    }
    byKey.set(entry.key, entry);
  }
}

class Arranger {
  private readonly original: readonly DraftEntry[];
  private entries: DraftEntry[] = [];
  /** The order that the entries are in, or nearly so. */
  private readonly order: Order | undefined;
  private readonly isFullySorted: boolean;

  constructor(
    private readonly container: DraftContainer,
    private readonly style: FileStyle,
    private readonly depth: number,
  ) {
    this.original = container.entries;
    const names = this.original.filter((entry) => !entry.isMerge).map(oldName);
    this.order = names.every(isString) ? orderOf(names) : undefined;
    this.isFullySorted = !!this.order && isSorted(names.filter(isString), this.order);
  }

  run(): void {
    const { container } = this;
    this.passHeadingsOn();
    const displaced = new Set(this.original.filter((entry, index) => this.mustMove(entry, index)));
    this.keep((entry) => !entry.isRemoved && !displaced.has(entry));
    for (const entry of displaced) this.insert(entry, this.naturalPosition(entry));
    for (const entry of container.added) {
      if (!entry.isRemoved) this.insert(entry, this.position(entry));
    }
    if (container.sorting) this.sort(container.sorting.by);
    [container.entries, container.added] = [this.entries, []];
  }

  /** A heading stays while any entry of its run does. */
  private passHeadingsOn(): void {
    const written = this.original.flatMap((entry) => entry.written ?? []);
    if (written.length < this.original.length) return;
    const drafts = new Map(this.original.map((entry) => [entry.written, entry]));
    for (const { members, end } of runsIn(written)) {
      const [first, ...others] = members.map((member) => drafts.get(member));
      if (!first?.isRemoved || others.every((each) => each?.isRemoved)) continue;
      const heir = this.original
        .slice(this.original.indexOf(first), end)
        .find((each) => !each.isRemoved);
      if (heir) heir.above = first.above;
    }
  }

  /** A renamed entry moves only to keep a sorted table sorted, since a move makes a long diff. */
  private mustMove(entry: DraftEntry, index: number): boolean {
    const { order, original } = this;
    const { key } = entry;
    if (!order || !this.isFullySorted || entry.isRemoved) return false;
    if (key === undefined || key === oldName(entry)) return false;
    const [above, below] = [original[index - 1], original[index + 1]];
    const hasSameNeighbours = [above, below].every(
      (each) => !each || (!each.isRemoved && each.key === oldName(each)),
    );
    const fits = order(above?.key ?? key, key) <= 0 && order(key, below?.key ?? key) <= 0;
    return !(hasSameNeighbours && fits);
  }

  private keep(stays: (entry: DraftEntry) => boolean): void {
    let vacant: Lead | undefined;
    for (const entry of this.original) {
      const lead = vacant ? joinLeads(vacant, entry.lead, !this.entries.length) : entry.lead;
      vacant = stays(entry) ? undefined : lead;
      if (vacant) continue;
      entry.lead = lead;
      this.entries.push(entry);
    }
    if (vacant?.gap.includes('#')) this.container.leftOver = `\n${vacant.gap.trimEnd()}`;
  }

  private position(entry: DraftEntry): number {
    const { placement } = entry;
    const { entries, original } = this;
    if (placement === 'end') return entries.length;
    if (!placement) return this.naturalPosition(entry);
    const key = 'after' in placement ? placement.after : placement.before;
    const anchor = this.container.before(key).at(-1) ?? entries.find((each) => each.key === key);
    if (!anchor) return typeof key === 'number' ? entries.length : this.naturalPosition(entry);
    let index = entries.indexOf(anchor);
    if (index < 0) {
      const next = original.slice(original.indexOf(anchor)).find((each) => !each.isRemoved);
      return next ? entries.indexOf(next) : entries.length;
    }
    if ('before' in placement) return index;
    // Several entries that go after the same one keep the order of their edits.
    const follows = (each?: DraftEntry): boolean =>
      typeof each?.placement === 'object' &&
      'after' in each.placement &&
      each.placement.after === key;
    while (follows(entries[++index]));
    return index;
  }

  /** A sorted table stays sorted. Elsewhere a field goes where the rest of the file has it. */
  private naturalPosition(entry: DraftEntry): number {
    const { entries, order } = this;
    const name = nameOf(entry);
    if (name === undefined) return entries.length;
    if (entry.key !== undefined && (!order || this.original.length < 2)) {
      const votes = entries.map(({ key = '' }) => this.style.precedence(this.depth, key, name));
      if (votes.some(Boolean)) return bestPosition(votes);
    }
    const isUnordered = !order || (this.container.isList && !this.original.length);
    if (isUnordered) return entries.length;
    const names = entries.map((each) => (each.isMerge ? '' : (nameOf(each) ?? '')));
    return sortedPosition(names, name, order);
  }

  private insert(entry: DraftEntry, index: number): void {
    const { entries } = this;
    const [previous, next] = [entries[index - 1], entries[index]];
    if (previous) entry.lead = this.leadBetween(previous, entry, next);
    else if (next) [entry.lead, next.lead] = [next.lead, this.leadBetween(entry, next, entries[1])];
    else {
      entry.lead = this.original[0]?.written?.lead ?? SAME_LINE;
      entry.lead = {
        ...entry.lead,
        gap: this.container.leftOver ? `${this.container.leftOver.slice(1)}\n\n` : '',
      };
      this.container.leftOver = '';
    }
    entries.splice(index, 0, entry);
  }

  /** A new entry is set apart from the one before it as its neighbours are. */
  private leadBetween(previous: DraftEntry, entry: DraftEntry, next?: DraftEntry): Lead {
    const written = this.container.written?.entries ?? [];
    const later = written.length > 1 ? written.slice(1) : written;
    const packed = later.find(({ lead }) => !lead.startsLine);
    const isOneLine = written.every(({ lead }) => !lead.startsLine);
    if (isOneLine || (packed && (next?.lead.startsLine === false || hasRoom(previous, entry)))) {
      return { ...SAME_LINE, space: written.length > 1 ? (packed?.lead.space ?? ' ') : ' ' };
    }
    const neighbours = [previous, next].filter(
      (each) => each && each !== this.entries[0] && this.entries.includes(each),
    );
    const gaps = (neighbours.length ? neighbours : written.slice(1)).map((each) => each?.lead.gap);
    const isSpaced = gaps.length > 0 && gaps.every((gap) => gap?.startsWith('\n'));
    return { startsLine: true, gap: isSpaced ? '\n' : '', space: ' ' };
  }

  /** Blank lines stay where they are, and comments go with the entry below them. */
  private sort(by: string | undefined): void {
    const keyOf = (entry: DraftEntry): string | undefined => {
      const name = entry.key ?? (by === undefined ? entry.value : child(entry.intendedValue(), by));
      return isString(name) && !entry.isMerge ? name : undefined;
    };
    const sorted = this.entries
      .flatMap((entry) => (keyOf(entry) === undefined ? [] : { entry, key: keyOf(entry) ?? '' }))
      .sort((a, b) => byCodePoint(a.key, b.key));
    const leads = this.entries.map(({ lead }) => lead);
    let next = 0;
    this.entries = this.entries.map((entry, index) => {
      const placed = keyOf(entry) === undefined ? entry : (sorted[next++]?.entry ?? entry);
      placed.lead = leads[index] ?? placed.lead;
      return placed;
    });
  }
}

/** What an entry sorts by: its key, its text, or the `name` of a list's mapping. */
function nameOf({ key, value }: DraftEntry): string | undefined {
  const name = key ?? child(value, 'name') ?? value;
  return isString(name) ? name : undefined;
}

function oldName(entry: DraftEntry): string | undefined {
  const key = entry.written?.syntax.key;
  return isString(key) ? key : nameOf(entry);
}

function hasRoom({ written }: DraftEntry, entry: DraftEntry): boolean {
  if (!written || !isString(entry.value)) return false;
  const { text } = written.document.file;
  const used = lineEnd(text, written.end) - lineStart(text, written.end);
  return used + `${entry.key ?? ''}'${entry.value}', `.length <= WIDTH;
}

/** The lead of an entry whose predecessor has gone. No comment in either gap is lost. */
function joinLeads(vacant: Lead, own: Lead, isFirst: boolean): Lead {
  if (own.gap.includes('#')) {
    const isApart = isFirst || vacant.gap.endsWith('\n\n') || vacant.gap === '\n';
    return { ...own, gap: vacant.gap + (isApart ? own.gap.replace(/^\n+/, '') : own.gap) };
  }
  const isWider = vacant.gap.includes('#') || vacant.gap.length > own.gap.length;
  return isFirst || isWider || (vacant.startsLine && !own.startsLine) ? vacant : own;
}
