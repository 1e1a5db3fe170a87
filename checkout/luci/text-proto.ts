// Reads the text format of protocol buffers, as LUCI writes it, without a schema.

import { LIMITS } from '../../generator/support/limits';

/** Maps each field to its values, in order. A number or the name of a constant is kept as text. */
export type Message = ReadonlyMap<string, readonly (Message | string)[]>;

const GAP = /(?:\s+|#.*){0,9999}/y;
const NAME = /[\w.]+|\[[\w./]+\]/y;
const STRING = /"[^"\\\n]*(?:\\.[^"\\\n]*){0,99999}"|'[^'\\\n]*(?:\\.[^'\\\n]*){0,99999}'/y;
const WORD = /[\w.+-]+/y;
/** LUCI adds strings of several lines to the format, written as a shell's here-documents are. */
const HERE_DOCUMENT = /<<[ \t]*(\w+)[ \t]*\n[^]*?^[ \t]*\1[ \t]*$/my;
const ESCAPE = /\\(?:([0-7]{1,3})|x([\da-f]{1,2})|u([\da-f]{4})|(.))/gi;
const CONTROLS: Readonly<Record<string, string>> = { n: '\n', r: '\r', t: '\t' };

class Malformed extends Error {}

/** Gives undefined for text that is not in the format. */
export function parseTextProto(text: string): Message | undefined {
  try {
    return new Reader(text).message('', 0);
  } catch (thrown) {
    if (thrown instanceof Malformed) return undefined;
    throw thrown;
  }
}

export function messagesOf(message: Message, field: string): Message[] {
  return (message.get(field) ?? []).filter((value) => typeof value !== 'string');
}

export function textsOf(message: Message, field: string): string[] {
  return (message.get(field) ?? []).filter((value) => typeof value === 'string');
}

class Reader {
  private offset = 0;

  constructor(private readonly text: string) {}

  /** Reads fields up to the closing bracket, which is empty for the end of the text. */
  message(closer: string, depth: number): Message {
    if (depth > LIMITS.depth) throw new Malformed();
    const fields = new Map<string, (Message | string)[]>();
    while (!this.accept(closer)) {
      const name = this.expect(NAME);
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
      return this.expect(HERE_DOCUMENT).split('\n').slice(1, -1).join('\n');
    if (this.accept('<')) return this.message('>', depth + 1);
    if (!this.isAtString()) return this.expect(WORD);
    let joined = '';
    while (this.isAtString()) joined += unescaped(this.expect(STRING).slice(1, -1));
    return joined;
  }

  private isAtString(): boolean {
    const next = this.peek();
    return next === '"' || next === "'";
  }

  /** Moves past white space and comments, and gives the next character. */
  private peek(): string {
    GAP.lastIndex = this.offset;
    GAP.test(this.text);
    this.offset = GAP.lastIndex;
    return this.text.charAt(this.offset);
  }

  private accept(mark: string): boolean {
    if (this.peek() !== mark) return false;
    this.offset += mark.length;
    return true;
  }

  private expect(pattern: RegExp): string {
    const start = (pattern.lastIndex = this.offset);
    if (!pattern.test(this.text)) throw new Malformed();
    return this.text.slice(start, (this.offset = pattern.lastIndex));
  }
}

function unescaped(written: string): string {
  if (!written.includes('\\')) return written;
  // Numbered escapes stand for bytes of UTF-8, so the text is put together as bytes.
  const asBytes = (text: string): string => Buffer.from(text).toString('latin1');
  const bytes = asBytes(written).replace(
    ESCAPE,
    (_, octal?: string, hex?: string, unit?: string, other: string = '') => {
      if (unit) return asBytes(String.fromCharCode(parseInt(unit, 16)));
      if (octal ?? hex) return String.fromCharCode(parseInt(octal ?? hex ?? '', octal ? 8 : 16));
      return CONTROLS[other] ?? other;
    },
  );
  return Buffer.from(bytes, 'latin1').toString();
}
