// Reads the block YAML that `bbgen format` writes, line by line and ten times quicker than the
// library. It declines anything else, mistakes included, and the library then reads the file.

import { LIMITS } from '../../support/limits';
import { blockNode, type Parsed, type SyntaxEntry, type SyntaxNode } from '../tree';
import type { Value } from '../value';

const QUOTED = String.raw`'(?:[ -&(-~]|''){0,9999}'|"(?:[ !#-[\]-~]|\\["\\nt]){0,9999}"`;
const START = String.raw`(?:[\w$/(<=+^;~]|\.(?!\.\.)|-(?!--)(?=[!-~]))`;
/** Unquoted text is printable ASCII, without `: ` and ` #`. */
const PLAIN = String.raw`${START}(?:[!-9;-~]|:(?=[!-~])| +(?=[!"$-9;-~])){0,9999}`;
const IN_BRACKETS = String.raw`${QUOTED}|(?!-[,[\]{}])${START}(?:[!-+\--9;-Z\\^-z|~]|:(?=[\w/*.$-])| +(?=[\w(-])){0,9999}`;
const BRACKETS = String.raw`\[(?:(?:${IN_BRACKETS})(?:, (?:${IN_BRACKETS})){0,999})?\]|\{\}`;
/** A line is indentation, dashes, a key, a value and a comment. Any of them can be missing. */
const LINE = new RegExp(
  String.raw`( *)((?:- ){0,9})(?:(${QUOTED}|${PLAIN}):(?: +|(?=\n)))?(${QUOTED}|${PLAIN}|${BRACKETS}|\|-?(?=\n))?(?:(?<![^ \n])| +(?=[#\n])|(?=\n))(?:#[^\n\0]*)?\n`,
  'y',
);
const ITEMS = new RegExp(IN_BRACKETS, 'g');
const WORDS: ReadonlyMap<string, Value> = new Map([
  ['true', true],
  ['false', false],
  ['null', null],
]);
const OTHER_TYPES =
  /^(?:~|null|true|false|[-+]?\.(?:inf|nan)|0[xo][\da-f]+|[-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?)$/i;
const LONGEST_KEY = 1000;
const DEEPEST = LIMITS.depth / 2;

class Declined extends Error {}

/** Gives undefined if the text must be left to the `yaml` library. */
export function parsePlainYaml(text: string): Value | undefined {
  return unlessDeclined(() => new PlainReader(text).file());
}

/** Also gives the syntax tree, the same as from the library. Its spans count from `origin`. */
export function parsePlainYamlWithTree(text: string, origin = 0): Parsed | undefined {
  const reader = new PlainReader(text, origin);
  return unlessDeclined(() => ({ value: reader.file(), tree: reader.last }));
}

function unlessDeclined<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (thrown) {
    if (thrown instanceof Declined) return undefined;
    throw thrown;
  }
}

class PlainReader {
  /** If a tree is wanted, this is the node of the value just read. */
  last: SyntaxNode = { start: 0, end: 0 };
  private readonly text: string;
  private readonly length: number;
  private offset = 0;
  // The current line. The column moves past each dash, and is -1 after the last line.
  private lineStart = 0;
  private column = 0;
  private dashes = 0;
  private key: string | undefined;
  private written: string | undefined;
  /** `format` reads the same text with the library, so the library's limit must hold. */
  private tokensLeft = LIMITS.yamlTokens;
  private readonly scalars = new Map<string, Value>();

  constructor(
    text: string,
    /** A tree is made only if this is given. */
    private readonly origin?: number,
  ) {
    this.text = text.endsWith('\n') ? text : `${text}\n`;
    this.length = text.length;
  }

  file(): Value {
    this.nextLine();
    const isEmpty = this.written === '{}' && !this.dashes && this.key === undefined;
    const value = isEmpty ? this.inline(0) : this.block(0);
    if (this.column >= 0) throw new Declined();
    return value;
  }

  private nextLine(): void {
    do {
      this.column = -1;
      if (this.offset === this.text.length) return;
      LINE.lastIndex = this.lineStart = this.offset;
      const line = LINE.exec(this.text);
      if (!line) throw new Declined();
      this.offset = LINE.lastIndex;
      this.column = (line[1] as string).length;
      this.dashes = (line[2] as string).length / 2;
      this.key = line[3];
      this.written = line[4];
      this.spend(10 + 2 * this.dashes);
    } while (!this.dashes && this.key === undefined && this.written === undefined);
  }

  private spend(tokens: number): void {
    if ((this.tokensLeft -= tokens) < 0) throw new Declined();
  }

  private block(depth: number): Value {
    if (depth > DEEPEST || this.column < 0) throw new Declined();
    if (this.dashes) return this.list(this.column, depth);
    if (this.key === undefined) throw new Declined();
    return this.mapping(this.column, depth);
  }

  private list(column: number, depth: number): Value {
    const items: Value[] = [];
    const entries: SyntaxEntry[] | undefined = this.origin === undefined ? undefined : [];
    const start = this.lineStart + column;
    while (this.column === column && this.dashes) {
      this.dashes--;
      this.column += 2;
      const isBlock = this.dashes || this.key !== undefined;
      const length = items.push(isBlock ? this.block(depth + 1) : this.inline(column));
      entries?.push({ key: length - 1, value: this.last });
    }
    if (entries) this.last = blockNode(this.span(start, 0).start, entries);
    return items;
  }

  private mapping(column: number, depth: number): Value {
    const mapping = new Map<string, Value>();
    const entries: SyntaxEntry[] | undefined = this.origin === undefined ? undefined : [];
    const start = this.lineStart + column;
    while (this.column === column && !this.dashes && this.key !== undefined) {
      const key = this.scalar(this.key);
      if (
        typeof key !== 'string' ||
        this.key === '<<' ||
        this.key.length > LONGEST_KEY ||
        mapping.has(key)
      )
        throw new Declined();
      const keySpan = entries && this.span(this.lineStart + column, this.key.length);
      if (this.written !== undefined) mapping.set(key, this.inline(column));
      else {
        if (entries) this.last = this.span(this.valueStart(), 0);
        this.nextLine();
        mapping.set(key, this.isUnder(column) ? this.block(depth + 1) : null);
      }
      entries?.push({ key, keySpan, value: this.last });
    }
    if (entries) this.last = blockNode(this.span(start, 0).start, entries);
    return mapping;
  }

  /** YAML lets a list stand at the same indentation as its key. */
  private isUnder(column: number): boolean {
    return this.column > column || (this.column === column && this.dashes > 0);
  }

  /** Reads the value at the end of the current line. `column` is that of its key or dash. */
  private inline(column: number): Value {
    const { written } = this;
    if (written === undefined) throw new Declined();
    let value: Value;
    if (written.startsWith('[')) value = this.items(written.slice(1, -1).match(ITEMS) ?? []);
    else if (written.startsWith('|')) value = this.literal(column + 2, written === '|');
    else value = written === '{}' ? new Map() : this.scalar(written);
    if (this.origin !== undefined) this.last = this.inlineNode(written);
    this.nextLine();
    return value;
  }

  private inlineNode(written: string): SyntaxNode {
    const start = this.valueStart();
    if (written.startsWith('|'))
      return this.span(start, Math.min(this.offset, this.length) - start);
    if (!/^[[{]/.test(written)) return this.scalarNode(written, start);
    const entries = [...written.slice(1, -1).matchAll(ITEMS)].map((item, key) => ({
      key,
      value: this.scalarNode(item[0], start + 1 + item.index),
    }));
    return { ...this.span(start, written.length), entries };
  }

  private scalarNode(written: string, start: number): SyntaxNode {
    const span = this.span(start, written.length);
    const value = this.scalar(written);
    return value === null || typeof value === 'string' ? span : { ...span, typed: written };
  }

  private valueStart(): number {
    let start = this.lineStart + this.column + (this.key === undefined ? 0 : this.key.length + 1);
    while (this.text[start] === ' ') start++;
    return start;
  }

  private span(offset: number, length: number): SyntaxNode {
    const start = (this.origin ?? 0) + offset;
    return { start, end: start + length };
  }

  private items(written: readonly string[]): Value {
    this.spend(4 * written.length);
    return written.map((item) => this.scalar(item));
  }

  private literal(indent: number, keepsLineEnd: boolean): string {
    const lines = new RegExp(
      `(?: {${indent}}[!-~][ -~]*\\n){1,999}(?!\\n* {${indent}}|[ \\n]* \\n)`,
      'y',
    );
    lines.lastIndex = this.offset;
    const [block] = lines.exec(this.text) ?? [];
    if (block === undefined) throw new Declined();
    this.offset += block.length;
    const text = block.replace(/^ +/gm, '');
    return keepsLineEnd ? text : text.slice(0, -1);
  }

  private scalar(written: string): Value {
    let value = this.scalars.get(written);
    if (value === undefined) this.scalars.set(written, (value = valueOf(written)));
    return value;
  }
}

function valueOf(written: string): Value {
  if (written.startsWith("'")) return written.slice(1, -1).replaceAll("''", "'");
  if (written.startsWith('"')) return JSON.parse(written) as string;
  if (!OTHER_TYPES.test(written)) return written;
  const value = /^(?:0|-?[1-9]\d{0,14})$/.test(written) ? Number(written) : WORDS.get(written);
  if (value === undefined) throw new Declined();
  return value;
}
