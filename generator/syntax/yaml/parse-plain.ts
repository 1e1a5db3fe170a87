// The block YAML that `bbgen format` writes, read line by line: ten times quicker than the library.
// It declines whatever else it meets, mistakes included, and the library then reads the file.

import { interned } from '../interned';
import { LIMITS } from '../../support/limits';
import type { Value } from '../value';

const QUOTED = String.raw`'(?:[ -&(-~]|''){0,9999}'|"(?:[ !#-[\]-~]|\\["\\nt]){0,9999}"`;
const START = String.raw`(?:[\w$/(<=+^;~]|\.(?!\.\.)|-(?!--)(?=[!-~]))`;
/** Printable ASCII, without `: ` and ` #`. */
const PLAIN = String.raw`${START}(?:[!-9;-~]|:(?=[!-~])| +(?=[!"$-9;-~])){0,9999}`;
const IN_BRACKETS = String.raw`${QUOTED}|(?!-[,[\]{}])${START}(?:[!-+\--9;-Z\\^-z|~]|:(?=[\w/*.$-])| +(?=[\w(-])){0,9999}`;
const BRACKETS = String.raw`\[(?:(?:${IN_BRACKETS})(?:, (?:${IN_BRACKETS})){0,999})?\]|\{\}`;
/** Indentation, dashes, key, value and comment. */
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

/** Nothing, if the library must decide. */
export function parsePlainYaml(text: string): Value | undefined {
  try {
    return new Reader(text.endsWith('\n') ? text : `${text}\n`).file();
  } catch (thrown) {
    if (thrown instanceof Declined) return undefined;
    throw thrown;
  }
}

class Reader {
  private offset = 0;
  // The line in hand. Its column is -1 at the end of the file, and moves past each dash taken.
  private column = 0;
  private dashes = 0;
  private key: string | undefined;
  private written: string | undefined;
  /** The library will read this too if a place is ever needed, so its limit must hold. */
  private tokensLeft = LIMITS.yamlTokens;
  private readonly scalars = new Map<string, Value>();

  constructor(private readonly text: string) {}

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
      LINE.lastIndex = this.offset;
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
    while (this.column === column && this.dashes) {
      this.dashes--;
      this.column += 2;
      items.push(
        this.dashes || this.key !== undefined ? this.block(depth + 1) : this.inline(column),
      );
    }
    return items;
  }

  private mapping(column: number, depth: number): Value {
    const mapping = new Map<string, Value>();
    while (this.column === column && !this.dashes && this.key !== undefined) {
      const key = this.scalar(this.key);
      if (
        typeof key !== 'string' ||
        this.key === '<<' ||
        this.key.length > LONGEST_KEY ||
        mapping.has(key)
      )
        throw new Declined();
      if (this.written !== undefined) mapping.set(key, this.inline(column));
      else {
        this.nextLine();
        mapping.set(key, this.isUnder(column) ? this.block(depth + 1) : null);
      }
    }
    return mapping;
  }

  /** A key's list need not be indented. */
  private isUnder(column: number): boolean {
    return this.column > column || (this.column === column && this.dashes > 0);
  }

  /** The value at the end of the line in hand. `column` is that of its key or dash. */
  private inline(column: number): Value {
    const { written } = this;
    if (written === undefined) throw new Declined();
    let value: Value;
    if (written.startsWith('[')) value = this.items(written.slice(1, -1).match(ITEMS) ?? []);
    else if (written.startsWith('|')) value = this.literal(column + 2, written === '|');
    else value = written === '{}' ? new Map() : this.scalar(written);
    this.nextLine();
    return value;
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
  if (!OTHER_TYPES.test(written)) return interned(written);
  const value = /^(?:0|-?[1-9]\d{0,14})$/.test(written) ? Number(written) : WORDS.get(written);
  if (value === undefined) throw new Declined();
  return value;
}
