// Reads bracketed text that has a syntax error. Brackets may be missing or stray there, so
// indentation decides where a container or a broken entry ends.

import { lineEnd } from '../files/text-file';
import { LIMITS } from '../support/limits';
import { tooDeep } from './parse-error';
import { endOfMatch, MERGE_MARKER, Salvage, unquoted } from './recovery';
import type { Parsed, SyntaxNode } from './tree';
import { type Container, isContainer } from './value';

/** What differs between .pyl and the bracketed style of YAML. */
interface Dialect {
  /** Matches one scalar, which may be a string that the end of its line cuts off. */
  readonly token: RegExp;
  /** Reads the value at an offset if it has no mistake. It may decline any container. */
  read(start: number): Parsed | undefined;
}

const BLANK = /\s+|#[^\n]*/y;
const [OPENERS, CLOSERS] = ['[{(', ']})'];

interface Position {
  readonly offset: number;
  readonly column: number;
  readonly startsLine: boolean;
  readonly indent: number;
  /** A merge-conflict marker stands between this token and the one before. */
  readonly followsMarker?: boolean;
}

interface Margins {
  /** A line that starts at or before this column is outside the container. */
  readonly outer: number;
  readonly first: Position;
}

export class BracketRecovery {
  private known?: { readonly from: number; readonly end: number; readonly next: Position };

  constructor(
    private readonly text: string,
    private readonly dialect: Dialect,
    private readonly damaged: Set<Container>,
  ) {}

  /** Reads the container that opens at the first token from `offset` on, if one does. */
  root(offset: number): Parsed | undefined {
    const at = this.next({ offset, column: 0, startsLine: true, indent: 0 }, offset);
    return this.isOneOf(OPENERS, at) ? this.container(at, at, 0) : undefined;
  }

  /** Finds the first token from `offset` on. `from` is any position at or before that. */
  private next(from: Position, offset: number): Position {
    const { text } = this;
    let [end, followsMarker] = [offset, false];
    for (let last = -1; last < end;) {
      last = end;
      end = endOfMatch(BLANK, text, end);
      if (end > 0 && text[end - 1] !== '\n') continue;
      const afterMarker = endOfMatch(MERGE_MARKER, text, end);
      followsMarker ||= afterMarker > end;
      end = afterMarker;
    }
    const passed = text.slice(from.offset, end);
    const lineBreak = passed.lastIndexOf('\n');
    if (lineBreak < 0)
      return {
        ...from,
        offset: end,
        column: from.column + passed.length,
        startsLine: false,
        followsMarker,
      };
    const column = passed.length - lineBreak - 1;
    const indent = passed.slice(lineBreak + 1).search(/\S|$/);
    return { offset: end, column, startsLine: indent === column, indent, followsMarker };
  }

  /** Finds the first token on a later line. The answer is kept, since a line can be very long. */
  private nextLine(at: Position): Position {
    const { known } = this;
    if (known && known.from <= at.offset && at.offset <= known.end) return known.next;
    const end = lineEnd(this.text, at.offset);
    this.known = { from: at.offset, end, next: this.next(at, end) };
    return this.known.next;
  }

  private isOneOf(characters: string, { offset }: Position): boolean {
    return offset < this.text.length && characters.includes(this.text.charAt(offset));
  }

  private margins(opener: Position, entry: Position): Margins {
    const first = this.next(opener, opener.offset + 1);
    return { outer: first.startsLine ? opener.indent : entry.column, first };
  }

  private value(at: Position, entry: Position, depth: number): Parsed | undefined {
    const whole = this.dialect.read(at.offset);
    if (!this.isOneOf(OPENERS, at)) return whole;
    const margins = this.margins(at, entry);
    const closer = whole && this.next(at, whole.tree.end - 1);
    const isOwn = closer && !isOutside(closer, at.indent - 1);
    return isOwn && !this.isStray(closer, margins) ? whole : this.container(at, entry, depth + 1);
  }

  /** A closing bracket is stray if more of the container's entries follow it. */
  private isStray(closer: Position, { outer, first }: Margins): boolean {
    if (closer.startsLine && closer.column === outer) return false;
    const next = this.nextLine(closer);
    if (!first.startsLine)
      return next.startsLine && next.column === first.column && next.column > outer;
    const isOwnCloser = this.isOneOf(CLOSERS, next) && next.column === outer;
    return next.startsLine && (isOwnCloser || (next.column >= first.column && next.column > outer));
  }

  private container(opener: Position, entry: Position, depth: number): Parsed {
    if (depth > LIMITS.depth) throw tooDeep(opener.offset);
    const { text } = this;
    const start = opener.offset;
    const salvage = new Salvage(text[start] !== '{', this.damaged);
    const closer = CLOSERS.charAt(OPENERS.indexOf(text.charAt(start)));
    const margins = this.margins(opener, entry);
    // Nothing can stand outside the outermost container, whatever its indentation.
    const [forEntries, forCloser] = depth ? [margins.outer, opener.indent - 1] : [-1, -1];
    for (let at = margins.first; ;) {
      salvage.isDamaged ||= at.followsMarker === true;
      const resumed = this.afterOutlier(at, forEntries);
      if (resumed) {
        const token = this.tokenAt(at);
        salvage.lose(
          unquoted(text.slice(token.start, token.end)),
          salvage.isList ? undefined : token,
          token,
        );
        at = resumed;
        continue;
      }
      const isCloser = this.isOneOf(CLOSERS, at);
      if (at.offset >= text.length || isOutside(at, isCloser ? forCloser : forEntries)) {
        const end = at.offset < text.length ? at.offset - at.column - 1 : text.length;
        return salvage.finish({ start, end, isUnclosed: true });
      }
      const matches = text[at.offset] === closer;
      const canClose = matches || !margins.first.startsLine || isOutside(at, margins.outer);
      if (isCloser && canClose && !this.isStray(at, margins)) {
        const isOuters =
          !matches && !at.startsLine && !this.isOneOf(',', this.next(at, at.offset + 1));
        salvage.isDamaged ||= !matches;
        return salvage.finish(
          isOuters ? { start, end: at.offset, isUnclosed: true } : { start, end: at.offset + 1 },
        );
      }
      if (isCloser || this.isOneOf(',', at)) {
        salvage.isDamaged = true;
        at = this.next(at, at.offset + 1);
      } else at = this.entry(at, salvage, depth);
    }
  }

  /** Passes over one line that is typed too far left, if the container goes on after it. */
  private afterOutlier(at: Position, outer: number): Position | undefined {
    if (!isOutside(at, outer - 1)) return undefined;
    const end = lineEnd(this.text, at.offset);
    if (/[[{(]/.test(this.text.slice(at.offset, end))) return undefined;
    const next = this.next(at, end);
    const goesOn = next.column > outer || (next.column === outer && this.isOneOf(CLOSERS, next));
    return goesOn && next.startsLine ? next : undefined;
  }

  /** Reads or skips one entry with its comma, and gives the position after it. */
  private entry(start: Position, salvage: Salvage, depth: number): Position {
    let [at, key] = [start, ''];
    let keySpan: SyntaxNode | undefined;
    if (!salvage.isList) {
      keySpan = this.tokenAt(start);
      const read = this.isOneOf(OPENERS, start) ? undefined : this.scalarAt(keySpan);
      const colon = this.next(start, keySpan.end);
      key = typeof read === 'string' ? read : unquoted(this.text.slice(keySpan.start, keySpan.end));
      if (read === undefined || !this.isOneOf(':', colon)) {
        salvage.lose(key, keySpan, { start: keySpan.end, end: keySpan.end });
        return this.skip(start);
      }
      at = this.next(colon, colon.offset + 1);
      const isMissing = at.startsLine && at.column <= start.column && this.isKey(at);
      if (isMissing || this.isOneOf(`,${CLOSERS}`, at) || at.offset >= this.text.length) {
        salvage.lose(key, keySpan, { start: colon.offset + 1, end: colon.offset + 1 });
        return this.skip(start);
      }
    }
    const read = this.value(at, start, depth);
    const parsed = read && this.withoutNextKey(read, at);
    const after = parsed && this.next(at, parsed.tree.end);
    const hasComma = after && this.isOneOf(',', after);
    const ends =
      after && (hasComma || this.isOneOf(CLOSERS, after) || after.offset >= this.text.length);
    if (
      !parsed ||
      !after ||
      !(ends || after.startsLine || isContainer(parsed.value) || this.isOneOf(`'"`, after))
    ) {
      salvage.lose(key, keySpan, this.tokenAt(at));
      return this.skip(start);
    }
    salvage.keep({ key, keySpan, value: parsed.tree }, parsed.value);
    salvage.isDamaged ||= !ends;
    return hasComma ? this.next(after, after.offset + 1) : after;
  }

  private isKey(at: Position): boolean {
    return this.isOneOf(':', this.next(at, this.tokenAt(at).end));
  }

  /** Python joins a string to the key after it when the comma between them is missing. */
  private withoutNextKey(parsed: Parsed, at: Position): Parsed {
    const { start, end, pieces } = parsed.tree;
    if (!pieces || !this.isOneOf(':', this.next(at, end))) return parsed;
    const own = pieces.slice(0, -1);
    return {
      value: own.map(({ text }) => text).join(''),
      tree: { start, end: own.at(-1)?.end ?? end },
    };
  }

  /** Reads one token, even where more strings follow that Python would join to it. */
  private scalarAt({ start }: SyntaxNode): Parsed['value'] | undefined {
    const parsed = this.dialect.read(start);
    return parsed?.tree.pieces?.[0]?.text ?? parsed?.value;
  }

  private tokenAt({ offset }: Position): SyntaxNode {
    const end = endOfMatch(this.dialect.token, this.text, offset);
    return { start: offset, end: Math.min(Math.max(end, offset + 1), this.text.length) };
  }

  /** A broken entry ends at a comma or bracket on its first line, or else with its indented lines. */
  private skip(start: Position): Position {
    let [at, depth, isFirstLine] = [start, 0, true];
    for (;;) {
      if (this.isOneOf(OPENERS, at)) depth++;
      else if (this.isOneOf(CLOSERS, at)) depth--;
      const endsHere = isFirstLine && !depth && this.isOneOf(',', at);
      at = this.next(at, this.tokenAt(at).end);
      if (endsHere || at.offset >= this.text.length) return at;
      const isCloser = this.isOneOf(CLOSERS, at);
      if (at.startsLine) {
        const isOwnCloser = isCloser && at.column === start.column && start.startsLine;
        if (at.column <= start.column && !isOwnCloser) return at;
        isFirstLine = false;
      } else if (isCloser && isFirstLine && !depth) return at;
    }
  }
}

function isOutside({ startsLine, column }: Position, margin: number): boolean {
  return startsLine && column <= margin;
}
