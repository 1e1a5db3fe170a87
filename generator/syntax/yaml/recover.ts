// Reads YAML that has a syntax error. Indentation gives the structure, and each entry's own text is
// parsed by itself, so a mistake cannot reach past its entry.

import type { Span } from '../../files/text-file';
import { LIMITS } from '../../support/limits';
import { groupBy } from '../../support/order';
import { attempt, ParseError, spanAt, tooDeep } from '../parse-error';
import { BracketRecovery } from '../recover-brackets';
import {
  endOfMatch,
  MERGE_MARKER,
  type Recovery,
  recoveryOf,
  Salvage,
  unquoted,
} from '../recovery';
import type { Parsed } from '../tree';
import { child, type Container, isContainer, isList } from '../value';
import { composeYaml } from './compose';
import { Converter } from './parse';
import { parsePlainYamlWithTree } from './parse-plain';

/** A line that holds more than a comment, or the part of one that follows a dash. */
interface Line extends Span {
  readonly column: number;
  /** A neighbouring line was skipped, since it is a merge-conflict marker or is indented with a tab. */
  readonly touchesNoise: boolean;
}

const QUOTED = String.raw`'(?:[^'\n]|''){0,9999}'?|"(?:[^"\\\n]|\\.?){0,9999}"?`;
const FLOW_TOKEN = new RegExp(
  String.raw`${QUOTED}|(?:[^\s,[\]{}:]|:(?=[^\s,[\]{}])| +(?=[^\s,[\]{}:#])){1,9999}`,
  'y',
);
const BLOCK_TOKEN = new RegExp(String.raw`${QUOTED}|(?:[^\s:]|:(?=\S)| +(?=[^\s:#])){1,9999}`, 'y');
const DASH = /-(?: +|(?=\n|$))/y;
const COLON = / *:(?: +|(?=\n|$))/y;
const PROPERTIES = /(?:[&!]\S* *){0,2}/y;
/** Calling the library is slow even for one line, so we give up after this many mistakes. */
const MOST_MISTAKES = 1000;

export function recoverYaml(text: string): Recovery | undefined {
  const damaged = new Set<Container>();
  const reader = new BlockRecovery(text, damaged);
  const lines = reader.realigned(linesOf(text));
  const [first] = lines;
  const root = first && (reader.brackets(first.start, text.length) ?? reader.block(lines, 0));
  return root && recoveryOf(root, damaged);
}

function linesOf(text: string): Line[] {
  const lines: Line[] = [];
  let touchesNoise = false;
  for (const { 0: line, 1: indent = '', index } of text.matchAll(
    /(?<![^\n])([ \t]*)[^\s#][^\n]*/g,
  )) {
    if (indent.includes('\t') || endOfMatch(MERGE_MARKER, text, index) > index) touchesNoise = true;
    else if (!/^(?:---|\.\.\.)(?:\s|$)|^%/.test(line)) {
      lines.push({
        start: index + indent.length,
        end: index + line.length,
        column: indent.length,
        touchesNoise,
      });
      touchesNoise = false;
    }
  }
  // A skipped line may have belonged to the entry on either side of it.
  return lines.map((line, index) => ({
    ...line,
    touchesNoise: line.touchesNoise || (lines[index + 1]?.touchesNoise ?? touchesNoise),
  }));
}

class BlockRecovery {
  private readonly converter: Converter;
  private mistakes = 0;

  constructor(
    private readonly text: string,
    private readonly damaged: Set<Container>,
  ) {
    this.converter = new Converter(text);
  }

  /** A word that is typed too far left must not take the lines below it as its own. */
  realigned(lines: readonly Line[]): Line[] {
    const rise = (index: number): number =>
      (lines[index + 1]?.column ?? 0) - (lines[index]?.column ?? 0);
    const step = rise(
      lines.findIndex((line, index) => rise(index) > 0 && !this.isItem(line) && this.isEntry(line)),
    );
    return lines.map((line, index) =>
      step > 0 && rise(index) > step && !this.isEntry(line)
        ? { ...line, column: line.column + rise(index) }
        : line,
    );
  }

  block(lines: readonly Line[], depth: number): Parsed {
    const [start, end] = [lines[0]?.start ?? 0, lines.at(-1)?.end ?? 0];
    if (depth > LIMITS.depth) throw tooDeep(start);
    const column = entryColumn(lines);
    const heads = lines.filter((line) => line.column === column);
    const isList = this.isItem(heads.find((line) => this.isEntry(line)));
    const salvage = new Salvage(isList, this.damaged);
    for (let [from, to] = [0, 1]; from < lines.length; from = to++) {
      const head = lines[from] as Line;
      const takesItems = !isList && !this.isItem(head) && this.endsLine(this.valueStart(head));
      const isInside = (line: Line | undefined): boolean =>
        !!line &&
        (line.column > column ||
          (line.column === column &&
            (/[\]}]/.test(this.text.charAt(line.start)) || (takesItems && this.isItem(line)))));
      while (isInside(lines[to])) to++;
      salvage.isDamaged ||= head.touchesNoise;
      const fits = head.column === column && (isList ? this.isItem(head) : !!this.keyOf(head));
      if (!fits || !this.entry(head, lines.slice(from + 1, to), salvage, depth))
        this.lose(head, salvage);
    }
    return salvage.finish({ start: heads[0]?.start ?? start, end });
  }

  /** Reads the bracketed container at `start`, if there is one, as far as `end` at most. */
  brackets(start: number, end: number): Parsed | undefined {
    if (!'[{'.includes(this.text.charAt(start) || ' ')) return undefined;
    const read = (offset: number): Parsed | undefined => {
      const token = { start: offset, end: endOfMatch(FLOW_TOKEN, this.text, offset) };
      const parsed = token.end > offset ? this.parse(token) : undefined;
      // An alias is located at its anchor, but reading must go on from where the alias stands.
      return parsed && (parsed.tree.start < offset ? { ...parsed, tree: token } : parsed);
    };
    return new BracketRecovery(
      this.text.slice(0, end),
      { token: FLOW_TOKEN, read },
      this.damaged,
    ).root(start);
  }

  /** Adds the entry that starts on `head`, and says whether it could be read. */
  private entry(head: Line, inner: readonly Line[], salvage: Salvage, depth: number): boolean {
    const start = this.valueStart(head);
    const rest = { ...head, start, column: head.column + start - head.start };
    const isCompact = salvage.isList && this.isEntry(rest);
    const end = inner.at(-1)?.end ?? head.end;
    const isBlock = isCompact || (this.endsLine(start) && inner.length > 0);
    const column = entryColumn(inner);
    const hasEntries =
      isCompact || inner.some((line) => line.column === column && this.isEntry(line));
    if (isBlock && hasEntries) {
      return this.keep(
        head,
        start,
        this.block(isCompact ? [rest, ...inner] : inner, depth + 1),
        salvage,
      );
    }
    const whole = this.parse({ start: head.start, end: Math.min(end + 1, this.text.length) });
    if (whole) return this.keepAll(whole, salvage);
    const bracketed = this.brackets(isBlock ? (inner[0]?.start ?? start) : start, end);
    salvage.isDamaged = true;
    if (bracketed) return this.keep(head, start, bracketed, salvage);
    if (isBlock) return this.keep(head, start, this.block(inner, depth + 1), salvage);
    const alone = inner.length ? this.parse(head) : undefined;
    if (alone) for (const line of inner) this.lose(line, salvage);
    return !!alone && this.keepAll(alone, salvage);
  }

  /** Adds an entry whose value was read apart from its key. */
  private keep(head: Line, valueStart: number, parsed: Parsed, salvage: Salvage): boolean {
    const keySpan = salvage.isList ? undefined : this.keyOf(head);
    const key = keySpan
      ? this.parse({ start: head.start, end: valueStart })?.tree.entries?.[0]?.key
      : 0;
    if (key === undefined) return false;
    const anchor = /&(\S+)/.exec(this.text.slice(keySpan?.end ?? head.start, valueStart))?.[1];
    if (anchor) this.converter.defineAnchor(anchor, parsed);
    salvage.keep({ key, keySpan, value: parsed.tree }, parsed.value);
    return true;
  }

  /** Adds the one entry that was parsed, or all those that a `<<` brings in. */
  private keepAll({ value, tree }: Parsed, salvage: Salvage): boolean {
    if (!isContainer(value) || isList(value) !== salvage.isList) return false;
    for (const entry of tree.entries ?? []) {
      if (!tree.ownEntries || !salvage.has(entry.key))
        salvage.keep(entry, child(value, entry.key) ?? null);
    }
    return true;
  }

  private lose(line: Line, salvage: Salvage): void {
    const tokenAt = (start: number): Span => ({
      start,
      end: endOfMatch(BLOCK_TOKEN, this.text, start),
    });
    if (salvage.isList) return salvage.lose('', undefined, tokenAt(this.valueStart(line)));
    const key = tokenAt(line.start);
    const value = this.keyOf(line) ? tokenAt(this.valueStart(line)) : spanAt(key.end, 0);
    salvage.lose(unquoted(this.text.slice(key.start, key.end)), key, value);
  }

  private parse(part: Span): Parsed | undefined {
    const parsed =
      parsePlainYamlWithTree(this.text.slice(part.start, part.end), part.start) ??
      attempt(() =>
        this.converter.convert(composeYaml(this.text, part)?.contents ?? null, part.start),
      );
    if (parsed || ++this.mistakes < MOST_MISTAKES) return parsed;
    throw new ParseError('there are too many mistakes', part, undefined, 'limit');
  }

  private isEntry(line: Line): boolean {
    return this.isItem(line) || !!this.keyOf(line);
  }

  private isItem(line: Line | undefined): boolean {
    return !!line && endOfMatch(DASH, this.text, line.start) > line.start;
  }

  private keyOf({ start }: Line): Span | undefined {
    if (/[[{#]/.test(this.text.charAt(start))) return undefined;
    const end = endOfMatch(BLOCK_TOKEN, this.text, start);
    return end > start && endOfMatch(COLON, this.text, end) > end ? { start, end } : undefined;
  }

  /** Gives the offset after a line's dash or key, and after any anchor or tag. */
  private valueStart(line: Line): number {
    const { text } = this;
    const key = this.isItem(line) ? undefined : this.keyOf(line);
    return endOfMatch(
      PROPERTIES,
      text,
      key ? endOfMatch(COLON, text, key.end) : endOfMatch(DASH, text, line.start),
    );
  }

  private endsLine(offset: number): boolean {
    return '#\n'.includes(this.text.charAt(offset));
  }
}

/**
 * Finds the column of a block's entries. It is the commonest among the lines that are indented no
 * further than any line above them.
 */
function entryColumn(lines: readonly Line[]): number {
  let least = Infinity;
  const outermost = lines.filter(({ column }) => column <= (least = Math.min(least, column)));
  const groups = [...groupBy(outermost, ({ column }) => column).values()];
  return groups.sort((a, b) => b.length - a.length)[0]?.[0].column ?? 0;
}
