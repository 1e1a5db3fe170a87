import { STRAY_BYTE } from '../../files/encoding';
import { LIMITS } from '../../support/limits';
import { requireHeap, STEPS_BETWEEN_LOOKS } from '../heap';
import { lookalikeAt, ParseError, refuseLookalikes, spanAt, tooDeep } from '../parse-error';
import type { SyntaxEntry, SyntaxNode } from '../tree';
import { Float, integer, type Key, type Value } from '../value';

const SPACE = /[ \n\t]*/y;
const PLAIN_STRING = /"[ !#-[\]-~]*"/y;
const NUMBER = /-?(?:0|[1-9]\d{0,4299})(\.\d+)?([eE][+-]?\d+)?/y;
const WORDS: readonly (readonly [string, Value])[] = [
  ['true', true],
  ['false', false],
  ['null', null],
  // Python writes and reads these three.
  ['NaN', new Float(NaN)],
  ['Infinity', new Float(Infinity)],
  ['-Infinity', new Float(-Infinity)],
];

/** Unlike `JSON.parse`, this keeps `1.0`, long integers and key order, and says where it failed. */
export function parseJson(text: string): Value {
  return new JsonParser(text, false).file();
}

export function parseJsonTree(text: string): SyntaxNode {
  const parser = new JsonParser(text, true);
  parser.file();
  return parser.last;
}

class JsonParser {
  /** If a tree is wanted, this is the node of the value just read. */
  last: SyntaxNode = { start: 0, end: 0 };
  private index = 0;
  private values = 0;

  constructor(
    private readonly text: string,
    private readonly buildsTree: boolean,
  ) {}

  file(): Value {
    const value = this.value(0);
    if (this.peek()) throw this.unexpected('the end of the file');
    return value;
  }

  private peek(): string {
    SPACE.lastIndex = this.index;
    SPACE.test(this.text);
    this.index = SPACE.lastIndex;
    return this.text.charAt(this.index);
  }

  private value(depth: number): Value {
    const next = this.peek();
    const start = this.index;
    // A tree is followed by its index, which is nearly as large.
    if (++this.values % STEPS_BETWEEN_LOOKS === 0) requireHeap(this.buildsTree ? 0.5 : 0.8);
    if (next === '{' || next === '[') return this.container(next === '{', depth + 1);
    const value = next === '"' ? this.string() : this.numberOrWord();
    if (this.buildsTree) this.last = { start, end: this.index };
    return value;
  }

  private container(isObject: boolean, depth: number): Value {
    const start = this.index++;
    if (depth > LIMITS.depth * 2) throw tooDeep(start);
    const closer = isObject ? '}' : ']';
    const result = isObject ? new Map<string, Value>() : new Array<Value>();
    const entries: SyntaxEntry[] = [];
    for (let position = 0; this.peek() !== closer; position++) {
      if (position) this.expect(',', `"," or "${closer}"`);
      let key: Key = position;
      let keySpan: SyntaxNode | undefined;
      if (result instanceof Map) {
        if (this.peek() !== '"') throw this.unexpected('a key in double quotes');
        const keyStart = this.index;
        key = this.string();
        if (this.buildsTree) keySpan = { start: keyStart, end: this.index };
        this.expect(':', '":"');
      }
      const value = this.value(depth);
      if (this.buildsTree) entries.push({ key, keySpan, value: this.last });
      else if (result instanceof Map) result.set(String(key), value);
      else result.push(value);
    }
    this.index++;
    if (this.buildsTree) this.last = { start, end: this.index, entries };
    return result;
  }

  private string(): string {
    const { text } = this;
    const start = (PLAIN_STRING.lastIndex = this.index);
    if (PLAIN_STRING.test(text)) {
      this.index = PLAIN_STRING.lastIndex;
      return text.slice(start + 1, this.index - 1);
    }
    let end = start + 1;
    while (end < text.length && text[end] !== '"' && text[end] !== '\n') {
      end += text[end] === '\\' ? 2 : 1;
    }
    const span = { start, end: (this.index = end + 1) };
    refuseLookalikes(text, span, STRAY_BYTE);
    try {
      return JSON.parse(text.slice(start, this.index)) as string;
    } catch {
      throw new ParseError('this string is not closed, or has a bad escape', span);
    }
  }

  private numberOrWord(): Value {
    NUMBER.lastIndex = this.index;
    const number = NUMBER.exec(this.text);
    if (number) {
      this.index = NUMBER.lastIndex;
      return (number[1] ?? number[2]) ? new Float(Number(number[0])) : integer(BigInt(number[0]));
    }
    const word = WORDS.find(([spelling]) => this.text.startsWith(spelling, this.index));
    if (!word) throw this.unexpected('a value');
    this.index += word[0].length;
    return word[1];
  }

  private expect(character: string, wanted: string): void {
    if (this.peek() !== character) throw this.unexpected(wanted);
    this.index++;
  }

  private unexpected(wanted: string): ParseError {
    const next = this.peek();
    const message = `expected ${wanted}, ${next ? `not "${next}"` : 'but the file ends'}`;
    return lookalikeAt(this.text, this.index) ?? new ParseError(message, spanAt(this.index));
  }
}
