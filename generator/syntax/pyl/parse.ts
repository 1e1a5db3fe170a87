import { STRAY_BYTE } from '../../files/encoding';
import { LIMITS } from '../../support/limits';
import { quote } from '../../support/wording';
import {
  lookalikeAt,
  ParseError,
  refuseLookalikes,
  spanAt,
  tooDeep,
  tooManyValues,
} from '../parse-error';
import type { Parsed, SyntaxNode, SyntaxEntry, StringPiece } from '../tree';
import { Float, isContainer, type Value } from '../value';
import { readNumber, readString } from './literals';

const CONSTANTS = new Map<string, Value>([
  ['True', true],
  ['False', false],
  ['None', null],
]);
const JSON_WORDS = new Map([
  ['true', 'True'],
  ['false', 'False'],
  ['null', 'None'],
]);

const SPACE = /(?:[ \n\t\f]+|#[^\n]*|\\\n){0,1000}/y;
const PLAIN_STRING = /'[^'\\\n\udc80-\udcff]*'(?!')|"[^"\\\n\udc80-\udcff]*"(?!")/y;
const STRING_START = /[ru]?['"]/iy;
const WORD = /\w+/y;
const END_OF_FILE = '';

/** Reads one Python literal. A file with only comments is `null`. */
export function parsePyl(text: string): Value {
  return new PylParser(text, false).file();
}

export function parsePylTree(text: string): SyntaxNode {
  const parser = new PylParser(text, true);
  parser.file();
  return parser.last;
}

/** Reads the one value that starts at `origin`, whatever follows it. */
export function parsePylValue(text: string, origin: number): Parsed {
  const parser = new PylParser(text, true, origin);
  return { value: parser.value(), tree: parser.last };
}

class PylParser {
  /** If a tree is wanted, this is the node of the value just read. */
  last: SyntaxNode = { start: 0, end: 0 };
  private index: number;
  private depth = 0;
  private values = 0;

  constructor(
    private readonly text: string,
    private readonly buildsTree: boolean,
    private readonly origin = 0,
  ) {
    this.index = origin;
  }

  file(): Value {
    if (this.peek() === END_OF_FILE) return null;
    const start = this.index;
    const first = this.value();
    if (this.peek() === ',') return this.items(start, END_OF_FILE, first);
    if (this.peek() !== END_OF_FILE) throw this.unexpected('the end of the file');
    return first;
  }

  /** Skips space and comments, and gives the character after them. */
  private peek(): string {
    for (;;) {
      const next = this.text.charAt(this.index);
      if (next > '#' && next !== '\\') return next;
      SPACE.lastIndex = this.index;
      SPACE.test(this.text);
      if (SPACE.lastIndex === this.index) return next;
      this.index = SPACE.lastIndex;
    }
  }

  value(): Value {
    const next = this.peek();
    if (++this.values > LIMITS.values) throw tooManyValues(this.index);
    if (this.atString(next)) return this.strings();
    if (next === '{' || next === '[' || next === '(') return this.bracketed(next);
    const start = this.index;
    const value = next === '-' || next === '+' ? this.signed(next) : this.numberOrWord(next);
    if (this.buildsTree) this.last = { start, end: this.index };
    return value;
  }

  private bracketed(opener: string): Value {
    const start = this.index++;
    if (++this.depth > LIMITS.depth) throw tooDeep(start);
    let value: Value;
    if (opener === '[') value = this.items(start, ']');
    else value = opener === '{' ? this.dictOrSet(start) : this.parenthesised(start);
    this.depth--;
    return value;
  }

  private parenthesised(start: number): Value {
    if (this.peek() === ')') return this.items(start, ')');
    const first = this.value();
    if (this.peek() !== ')') return this.items(start, ')', first);
    this.index++;
    if (this.buildsTree) this.last = { ...this.last, start, end: this.index };
    return first;
  }

  /** Reads a list, tuple or set, whose first item may have been read to tell which it is. */
  private items(start: number, closer: string, first?: Value): Value[] {
    const items: Value[] = [];
    const entries: SyntaxEntry[] = [];
    const members = closer === '}' ? new Set<string>() : undefined;
    for (let item = first; item !== undefined || this.peek() !== closer; item = undefined) {
      if (item === undefined) item = this.member(start);
      if (!members || members.size < members.add(identity(item)).size) {
        if (this.buildsTree) entries.push({ key: items.length, value: this.last });
        items.push(item);
      }
      this.separator(start, closer);
    }
    this.close(start, closer, entries);
    return items;
  }

  private dictOrSet(start: number): Value {
    const dict = new Map<string, Value>();
    const entries: SyntaxEntry[] = [];
    while (this.peek() !== '}') {
      const keyStart = this.index;
      const written = this.member(start);
      const keySpan = this.last;
      if (this.peek() !== ':') {
        if (dict.size) throw this.unexpected('":"', start);
        return this.items(start, '}', written);
      }
      const key = typeof written === 'string' ? written : this.integerKey(written, keyStart);
      this.index++;
      dict.set(key, this.member(start));
      if (this.buildsTree) entries.push({ key, keySpan, value: this.last });
      this.separator(start, '}');
    }
    this.close(start, '}', entries);
    return dict;
  }

  private integerKey(key: Value, start: number): string {
    if (typeof key === 'number' || typeof key === 'bigint') return String(key);
    throw new ParseError('a key must be a string or an integer', { start, end: this.index });
  }

  private member(opening: number): Value {
    if (this.peek() === END_OF_FILE) throw this.unexpected('a value', opening);
    return this.value();
  }

  private separator(opening: number, closer: string): void {
    const end = this.index;
    const next = this.peek();
    if (next === ',') this.index++;
    else if (next !== closer) throw this.missingSeparator(end, opening, closer);
  }

  private close(start: number, closer: string, entries: readonly SyntaxEntry[]): void {
    this.index += closer.length;
    if (this.buildsTree) this.last = { start, end: this.index, entries };
  }

  private atString(next: string): boolean {
    if (next === "'" || next === '"') return true;
    if (next !== 'r' && next !== 'u' && next !== 'R' && next !== 'U') return false;
    STRING_START.lastIndex = this.index;
    return STRING_START.test(this.text);
  }

  /** Reads one string, or several side by side, which Python joins. */
  private strings(): string {
    const start = this.index;
    const pieces: StringPiece[] | undefined = this.buildsTree ? [] : undefined;
    let joined = '';
    let end: number;
    do {
      const pieceStart = this.index;
      const text = this.string();
      joined += text;
      end = this.index;
      pieces?.push({ start: pieceStart, end, text });
    } while (this.atString(this.peek()));
    this.index = end;
    if (pieces) this.last = pieces.length > 1 ? { start, end, pieces } : { start, end };
    return joined;
  }

  private string(): string {
    const start = (PLAIN_STRING.lastIndex = this.index);
    if (PLAIN_STRING.test(this.text)) {
      this.index = PLAIN_STRING.lastIndex;
      return this.text.slice(start + 1, this.index - 1);
    }
    const { value, end } = readString(this.text, start);
    refuseLookalikes(this.text, { start, end }, STRAY_BYTE);
    this.index = end;
    return value;
  }

  private signed(sign: string): Value {
    const start = this.index++;
    const operand = /[\d.(]/.test(this.peek()) ? this.value() : null;
    const once = !/^[\s(]*[+-]/.test(this.text.slice(start + 1, this.index));
    if (once && operand instanceof Float) return sign === '-' ? new Float(-operand.value) : operand;
    if (once && typeof operand === 'bigint') return sign === '-' ? -operand : operand;
    if (once && typeof operand === 'number') return sign === '-' ? 0 - operand : operand;
    const hint = 'If it is text, put it in quotes.';
    throw new ParseError(`"${sign}" must be followed by a number`, spanAt(start), hint);
  }

  private numberOrWord(next: string): Value {
    if ((next >= '0' && next <= '9') || next === '.') {
      const { value, end } = readNumber(this.text, this.index);
      this.index = end;
      return value;
    }
    WORD.lastIndex = this.index;
    const word = WORD.exec(this.text)?.[0];
    if (word === undefined) throw this.unexpected('a value');
    const value = CONSTANTS.get(word);
    if (value === undefined) throw this.notALiteral(word);
    this.index += word.length;
    return value;
  }

  private notALiteral(word: string): ParseError {
    const span = spanAt(this.index, word.length);
    if (/^[bfr]{1,2}['"]/i.test(this.text.slice(span.start, span.end + 1))) {
      const kind = /f/i.test(word) ? 'an f-string' : 'a bytes literal';
      return new ParseError(`${kind} is not allowed`, span, `Drop the prefix ${quote(word)}.`);
    }
    const python = JSON_WORDS.get(word);
    const hint = python
      ? `Python spells it ${python}.`
      : 'A .pyl file is never evaluated. If this is text, put it in quotes.';
    return new ParseError(`${quote(word)} is not a Python literal`, span, hint);
  }

  /** The comma belongs after the last value, which may be lines above what follows it. */
  private missingSeparator(end: number, opening: number, closer: string): ParseError {
    const next = this.peek();
    if (/[\w'"{[]/.test(next)) return new ParseError('a comma is missing', spanAt(end));
    const problem = this.unexpected(closer ? `"," or "${closer}"` : '","', opening);
    if (next !== ':') return problem;
    return new ParseError(problem.message, problem.span, 'Is a comma missing before this key?');
  }

  private unexpected(wanted: string, opening?: number): ParseError {
    const next = this.peek();
    const bracket = opening === undefined ? '' : this.text.charAt(opening);
    if (next === END_OF_FILE) {
      return opening === undefined
        ? new ParseError(`expected ${wanted}, but the file ends`, spanAt(this.index))
        : new ParseError(`this "${bracket}" is never closed`, spanAt(opening));
    }
    const found = String.fromCodePoint(this.text.codePointAt(this.index) ?? 0);
    const line = this.text.slice(this.origin, opening).split('\n').length;
    const hint = bracket && /[)\]}]/.test(next) ? `The "${bracket}" of line ${line} is open.` : '';
    return (
      lookalikeAt(this.text, this.index) ??
      new ParseError(`expected ${wanted}, not "${found}"`, spanAt(this.index), hint || undefined)
    );
  }
}

/** Gives the same text for items that a Python set holds only once. To Python, 1, 1.0 and True are the same. */
function identity(item: Value): string {
  if (typeof item === 'string') return JSON.stringify(item);
  if (isContainer(item)) return `(${[...item.values()].map(identity).join()})`;
  if (item instanceof Float) return String(item.value);
  return String(typeof item === 'boolean' ? Number(item) : item);
}
