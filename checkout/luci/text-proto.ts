// Reads the text format of protocol buffers, as LUCI writes it, without a schema.

import { LIMITS } from '../../generator/support/limits';
import { ParseError, spanAt, tooDeep } from '../../generator/syntax/parse-error';
import { SIMPLE_ESCAPES } from '../../generator/syntax/pyl/literals';

/** Maps each field to its values, in order. A number or the name of a constant is kept as text. */
export type Message = ReadonlyMap<string, readonly (Message | string)[]>;

const GAP = /(?:\s+|#.*){1,9999}/y;
const NAME = /[\w.]+|\[\s*[\w./-]+\s*\]/y;
const STRING = /"[^"\\\n]*(?:\\.[^"\\\n]*){0,99999}"|'[^'\\\n]*(?:\\.[^'\\\n]*){0,99999}'/y;
const WORD = /(?:-\s+)?[\w.+-]+/y;
/** LUCI adds strings of several lines to the format, written as a shell's here-documents are. */
const HERE_DOCUMENT = /<<[ \t]*(\w+)[ \t]*\n[^]*?^[ \t]*\1[ \t]*$/my;
/** A character past U+FFFF is one `\U` escape, or two `\u` escapes for its halves in UTF-16. */
const ESCAPE =
  /(\\u[dD][89abAB][\da-fA-F]{2}\\u[\da-fA-F]{4}|\\u[\da-fA-F]{4})|\\U(00(?:0[\da-fA-F]|10)[\da-fA-F]{4})|\\([0-7]{1,3})|\\[xX]([\da-fA-F]{1,2})|\\(.)/g;

/** Throws a `ParseError` for text that is not in the format. */
export function parseTextProto(text: string): Message {
  return new Reader(text).message('', 0);
}

/** Follows a path of fields, through every value of each. */
export function messagesOf(message: Message, ...fields: string[]): Message[] {
  return fields.reduce(
    (found, field) =>
      found.flatMap((each) => each.get(field) ?? []).filter((value) => typeof value !== 'string'),
    [message],
  );
}

export function textsOf(message: Message, field: string): string[] {
  return (message.get(field) ?? []).filter((value) => typeof value === 'string');
}

/** Of a field that holds one value and is written twice, the last counts. */
export function textOf(message: Message, field: string): string | undefined {
  return textsOf(message, field).at(-1);
}

export function isSet(message: Message, field: string): boolean {
  return /^(?:true|True|t|(?:0x)?0*1)$/.test(textOf(message, field) ?? '');
}

class Reader {
  private offset = 0;

  constructor(private readonly text: string) {}

  /** Reads fields up to the closing bracket, which is empty for the end of the text. */
  message(closer: string, depth: number): Message {
    if (depth > LIMITS.depth) throw tooDeep(this.offset);
    const fields = new Map<string, (Message | string)[]>();
    while (!this.accept(closer)) {
      const name = this.expect(NAME, closer ? `a field or "${closer}"` : 'a field');
      const values = fields.get(name) ?? [];
      fields.set(name, values);
      this.accept(':');
      if (!this.accept('[')) values.push(this.value(depth));
      else {
        while (!this.accept(']')) {
          values.push(this.value(depth));
          this.accept(',');
        }
      }
      if (!this.accept(',')) this.accept(';');
    }
    return fields;
  }

  private value(depth: number): Message | string {
    if (this.accept('{')) return this.message('}', depth + 1);
    if (this.text.startsWith('<<', this.offset))
      return this.expect(HERE_DOCUMENT, 'a string with its closing word')
        .split('\n')
        .slice(1, -1)
        .join('\n');
    if (this.accept('<')) return this.message('>', depth + 1);
    if (!this.isAtString()) return this.expect(WORD, 'a value');
    let joined = '';
    while (this.isAtString())
      joined += unescaped(this.expect(STRING, 'a string with its closing quote').slice(1, -1));
    return joined;
  }

  private isAtString(): boolean {
    const next = this.peek();
    return next === '"' || next === "'";
  }

  /** Moves past white space and comments, and gives the next character. */
  private peek(): string {
    GAP.lastIndex = this.offset;
    while (GAP.test(this.text)) this.offset = GAP.lastIndex;
    return this.text.charAt(this.offset);
  }

  private accept(mark: string): boolean {
    if (this.peek() !== mark) return false;
    this.offset += mark.length;
    return true;
  }

  private expect(pattern: RegExp, what: string): string {
    const start = (pattern.lastIndex = this.offset);
    if (!pattern.test(this.text)) throw new ParseError(`expected ${what}`, spanAt(start));
    return this.text.slice(start, (this.offset = pattern.lastIndex));
  }
}

function unescaped(written: string): string {
  if (!written.includes('\\')) return written;
  // Octal and \x escapes stand for bytes of UTF-8, so the text is put together as bytes.
  const bytes = asBytes(written).replace(
    ESCAPE,
    (_, units?: string, point?: string, octal?: string, hex?: string, other: string = '') => {
      if (units) return asBytes(String.fromCharCode(...units.split('\\u').slice(1).map(fromHex)));
      if (point) return asBytes(String.fromCodePoint(fromHex(point)));
      if (octal) return String.fromCharCode(parseInt(octal, 8));
      return hex ? String.fromCharCode(fromHex(hex)) : (SIMPLE_ESCAPES[other] ?? other);
    },
  );
  return Buffer.from(bytes, 'latin1').toString();
}

function asBytes(text: string): string {
  return Buffer.from(text).toString('latin1');
}

function fromHex(digits: string): number {
  return parseInt(digits, 16);
}
