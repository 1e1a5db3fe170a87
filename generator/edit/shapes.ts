// The choices of layout that an edit leaves open, made as the file's author would make them.

import { isString } from '../syntax/value';
import type { DraftContainer, DraftEntry } from './draft';
import type { Setting, Shape, Spelling } from './spelling';
import { standsAlone } from './standalone-comments';
import { type FileStyle, FLOW_INDICATOR, WIDTH } from './style';
import { textOf, valueText, type WrittenEntry } from './written';

export class Shapes {
  constructor(
    private readonly style: FileStyle,
    private readonly spelling: Spelling,
  ) {}

  /** Gives a shape to a container that is new or has outgrown its own. Any other keeps what it has. */
  newShape(entry: DraftEntry, container: DraftContainer, setting: Setting): Shape | undefined {
    const { style } = this;
    const { written, entries, isList } = container;
    const spread = setting.shape === 'block' ? 'block' : 'lines';
    const oldSize = written?.entries.length ?? 0;
    const fits = (): boolean => !setting.isRoot && this.fitsOnLine(entry, container, setting);

    if (written?.isBlock) {
      const hasShrunk = isList && oldSize > 1 && entries.length === 1;
      const isCommented = (written.opening + written.closing + container.leftOver).includes('#');
      return hasShrunk && !isCommented && style.bracketsOnlySingleItems(1) && fits()
        ? 'line'
        : undefined;
    }
    if (written && isSpread(entry)) {
      // As for Python's formatters, a last comma asks for a list to stay spread.
      const wasWrapped =
        isList &&
        !written.entries.at(-1)?.comma &&
        written.entries.some(({ lead }) => !lead.startsLine);
      const isBare = !!entry.usable && !valueText(entry.usable).includes('#');
      return wasWrapped && entries.length < oldSize && isBare && fits() ? 'line' : undefined;
    }
    if (entries.some(needsLines)) return spread;
    if (oldSize) {
      if (this.hasOutgrownLine(entry, container, setting)) return spread;
      const hasGrown = spread === 'block' && isList && oldSize === 1 && entries.length > 1;
      // The list itself is one such, so it takes a second to show a habit.
      return hasGrown && style.bracketsOnlySingleItems(2) ? 'block' : undefined;
    }
    if (setting.shape === 'line') return 'line';
    const neighbour =
      isList && setting.shape !== 'block' ? isOneLineList(setting.model) : undefined;
    return style.isOneLine(entry.key, isList, entries.length, neighbour) && fits()
      ? 'line'
      : spread;
  }

  /** Whether an entry's new comment goes beside it. Above it, it might head the entries that follow. */
  putsNoteBeside(entry: DraftEntry, previous?: DraftEntry, next?: DraftEntry): boolean {
    const { note, container, key } = entry;
    if (!note.length || container?.written?.opening.includes('#')) return false;
    if (isSpread(entry) && !container?.written?.entries[0]?.lead.startsLine) return false;
    const wouldHeadRun = !!next && !next.above.length && !next.lead.gap;
    // Above a list's item, a second reason could part it from a heading, so it goes under the first.
    if (entry.beside.includes('#'))
      return (
        key === undefined &&
        !container &&
        !entry.under &&
        (!!(previous ?? next) || entry.above.length > 0)
      );
    if (note.some(standsAlone)) return true;
    if (entry.isNoteAbove) return false;
    const isUsual =
      previous?.beside.includes('#') === true || this.style.commentsBeside(key === undefined);
    return wouldHeadRun || (isUsual && note.length === 1 && !container);
  }

  /** Fills the lines of a list that is spread anew, if the file does so, and says whether it does. */
  pack({ key }: DraftEntry, { entries, isList }: DraftContainer, indent: string): boolean {
    if (!isList || entries.some(needsLines) || !this.style.packsItems(key)) return false;
    const tokens = entries.map((each) => this.spelling.token(each, { shape: 'lines', indent }));
    if (tokens.includes(undefined)) return false;
    let column = Infinity;
    entries.forEach((entry, index) => {
      const width = `${tokens[index] ?? ''},`.length;
      const startsLine = column + 1 + width > WIDTH;
      column = (startsLine ? indent.length : column + 1) + width;
      entry.lead = { startsLine, gap: '', space: ' ' };
    });
    return true;
  }

  /** A line that was too long before is its author's choice. */
  private hasOutgrownLine(entry: DraftEntry, list: DraftContainer, setting: Setting): boolean {
    const { usable } = entry;
    return (
      list.isList &&
      list.entries.length > (list.written?.entries.length ?? 0) &&
      setting.shape !== 'line' &&
      usable?.lead.startsLine === true &&
      (usable.indent + textOf(usable)).length <= WIDTH &&
      list.entries.every(({ value }) => isString(value)) &&
      this.widthOnLine(entry, list, setting) > WIDTH
    );
  }

  private fitsOnLine(entry: DraftEntry, container: DraftContainer, setting: Setting): boolean {
    const { entries } = container;
    const inner: Setting = { ...setting, shape: 'line' };
    const tokens = entries.map((each) => this.spelling.token(each, inner));
    const needsQuotes = ({ value }: DraftEntry, index: number): boolean =>
      isString(value) &&
      (value.includes('\n') ||
        (FLOW_INDICATOR.test(value) &&
          tokens[index] !== this.spelling.token(entries[index] ?? entry, setting)));
    if (tokens.includes(undefined) || entries.some(needsLines)) return false;
    if (setting.shape === 'block' && entries.some(needsQuotes)) return false;
    return this.widthOnLine(entry, container, setting) <= WIDTH;
  }

  private widthOnLine(entry: DraftEntry, { entries }: DraftContainer, setting: Setting): number {
    const members = entries.map(
      (each) =>
        (each.key === undefined ? '' : `'${each.key}': `) +
        (this.spelling.token(each, { ...setting, shape: 'line' }) ?? ''),
    );
    return `${setting.indent}${this.spelling.head(entry, setting)} [${members.join(', ')}]`.length;
  }
}

/** Says nothing of an entry that is not a list, or is an empty one. */
function isOneLineList(entry: WrittenEntry | undefined): boolean | undefined {
  const first = entry?.syntax.value.entries?.[0];
  return entry && first && !first.keySpan ? !valueText(entry).includes('\n') : undefined;
}

/** Whether an entry's value still has written text, and that takes several lines. */
export function isSpread({ usable, keepsValue }: DraftEntry): boolean {
  return !!usable && keepsValue && valueText(usable).includes('\n');
}

/** Whether an entry cannot share one line with its neighbours. */
function needsLines(entry: DraftEntry): boolean {
  const { usable, container, above, displaced, note, beside, under } = entry;
  if (above.length || displaced.length || note.length || (beside + under).includes('#'))
    return true;
  if (usable && entry.keepsValue && textOf(usable).includes('\n')) return true;
  return !entry.isAlias && !!container?.entries.some(needsLines);
}
