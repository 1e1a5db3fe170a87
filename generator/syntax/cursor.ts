// Says what is at an offset of a source, for an editor's completion, hovers and navigation.

import { lineEnd, lineStart, type Span } from '../files/text-file';
import { unquoted } from './recovery';
import { ownEntries, type SyntaxEntry, type SyntaxNode } from './tree';
import type { Path } from './value';

export interface Cursor {
  /** A `blank` is a place in a container where a new entry could be typed. */
  readonly on: 'key' | 'value' | 'blank' | 'comment';
  /**
   * On a key or a value, this leads to its entry, with the key as typed. Elsewhere it leads to the
   * container.
   */
  readonly path: Path;
  /** The span covers the token with its quotes. It is empty where nothing is typed yet. */
  readonly span: Span;
  /** The token without its quotes. */
  readonly text: string;
}

/** An offset at either end of a token counts as on it. */
export function cursorAt(text: string, root: SyntaxNode, isYaml: boolean, offset: number): Cursor {
  const locator = new Locator(text, isYaml, offset);
  return locator.inValue({ key: '', value: root }, []) ?? locator.blank([], root.end);
}

class Locator {
  private readonly lineStart: number;

  constructor(
    private readonly text: string,
    private readonly isYaml: boolean,
    private readonly offset: number,
  ) {
    this.lineStart = lineStart(text, offset);
  }

  /** Gives undefined if the offset is outside the entry's value. */
  inValue({ keySpan, alias, value }: SyntaxEntry, path: Path): Cursor | undefined {
    const { offset, text } = this;
    if (alias) return this.touches(alias) ? this.token('value', path, alias) : undefined;
    if (this.isBlock(value)) return this.inContainer(value, path);
    if (value.entries) {
      const isInside = value.start < offset && offset < value.end + Number(!!value.isUnclosed);
      return isInside ? this.inContainer(value, path) : undefined;
    }
    if (!this.touches(value) || value.start === value.end) return undefined;
    // YAML reads a first key that has no colon yet as the text of the entry above it.
    const isAlone =
      this.isYaml &&
      /^ *$/.test(text.slice(this.lineStart, value.start)) &&
      value.start >= this.lineStart;
    const typed = text.slice(value.start, value.end);
    if (isAlone && (keySpan ?? !path.length) && !typed.includes('\n'))
      return this.token('key', [...path, unquoted(typed)], value);
    return this.token('value', path, value);
  }

  /** `from` is the end of the last token before the offset. A `#` after it starts a comment. */
  blank(path: Path, from: number, on: 'blank' | 'value' = 'blank'): Cursor {
    const { offset, text } = this;
    const isComment = text
      .slice(from <= offset ? Math.max(from, this.lineStart) : this.lineStart, offset)
      .includes('#');
    return { on: isComment ? 'comment' : on, path, span: { start: offset, end: offset }, text: '' };
  }

  private inContainer(node: SyntaxNode, path: Path): Cursor {
    const { offset, text } = this;
    const entries = [...ownEntries(node), ...(node.lost ?? [])].sort(
      (a, b) => startOf(a) - startOf(b),
    );
    const entry = entries.findLast((each) => startOf(each) <= offset);
    if (!entry) return this.blank(path, node.start);
    const { key, keySpan, value } = entry;
    const own = [...path, key];
    if (keySpan && this.touches(keySpan)) {
      const cursor = this.token('key', own, keySpan);
      return 'pieces' in keySpan ? { ...cursor, path: [...path, cursor.text] } : cursor;
    }
    // Python reads `{'sha'}` as a set, but it is a mapping whose first key is being typed.
    if (
      !keySpan &&
      text[node.start] === '{' &&
      entries.length === 1 &&
      !value.entries &&
      this.touches(value)
    ) {
      const cursor = this.token('key', path, value);
      return { ...cursor, path: [...path, cursor.text] };
    }

    const written = entry.alias ?? value;
    const isEmpty = written.start === written.end;
    const isOnItsLine = startOf(entry) >= this.lineStart;
    const afterKey = keySpan?.end ?? written.start;
    if (isOnItsLine && (offset < written.start || isEmpty)) {
      const awaitsValue = !keySpan || /^\s*:[^,]*$/.test(text.slice(afterKey, offset));
      return awaitsValue ? this.blank(own, afterKey, 'value') : this.blank(path, afterKey);
    }
    const isUnder = this.isBlock(node) && this.column() > node.start - lineStart(text, node.start);
    if (isEmpty && isUnder && !node.lost?.includes(entry)) return this.blank(own, afterKey);
    const holdsBlock = !entry.alias && this.isBlock(value);
    const isPastBlock = holdsBlock && !isUnder && offset > value.end;
    return (isPastBlock ? undefined : this.inValue(entry, own)) ?? this.blank(path, written.end);
  }

  /**
   * Gives the cursor's column. On an empty line, it is at least the next line's indentation, since
   * an entry typed there could not be indented less.
   */
  private column(): number {
    const { text, offset } = this;
    const column = offset - this.lineStart;
    const end = lineEnd(text, offset);
    if (text.slice(this.lineStart, end).trim()) return column;
    return Math.max(column, /\n( *)[^\s#]/.exec(text.slice(end))?.[1]?.length ?? 0);
  }

  private isBlock({ entries, start }: SyntaxNode): boolean {
    return this.isYaml && !!entries && !'[{'.includes(this.text.charAt(start));
  }

  private touches({ start, end }: Span): boolean {
    const endsLine = end > start && this.text[end - 1] === '\n';
    return start <= this.offset && this.offset <= end - Number(endsLine);
  }

  /** Where Python joins several strings, the token is only the one at the offset. */
  private token(on: 'key' | 'value', path: Path, node: SyntaxNode): Cursor {
    const { start, end } = node.pieces?.find((piece) => this.touches(piece)) ?? node;
    return { on, path, span: { start, end }, text: unquoted(this.text.slice(start, end)) };
  }
}

function startOf({ keySpan, alias, value }: SyntaxEntry): number {
  return (keySpan ?? alias ?? value).start;
}
