import { scalarJson } from '../source/json-text';
import { LIMITS } from '../source/limits';
import { byCodePoint } from '../source/order';
import { isList, isMapping, type List, type Mapping, type Value } from '../source/value';

export class OutputTooLarge extends Error {}

/** The bytes of Python's `json.dumps(value, indent=2, sort_keys=True)`, and a line end. */
export function canonicalJson(value: Value, mostBytes: number = LIMITS.outputBytes): Buffer {
  const printer = new Printer(mostBytes);
  printer.value(value, 0);
  return printer.finish();
}

const [NEWLINE, SPACE, QUOTE, COMMA, COLON, BACKSLASH, TILDE] = [10, 32, 34, 44, 58, 92, 126];

/** Reused from file to file. Writing bytes straight into it is far quicker than joining strings. */
let scratch = Buffer.allocUnsafe(1 << 16);

class Printer {
  private length = 0;

  constructor(private readonly mostBytes: number) {}

  finish(): Buffer {
    this.ascii('\n');
    return Buffer.from(scratch.subarray(0, this.length));
  }

  value(value: Value, indent: number): void {
    if (typeof value === 'string') this.string(value);
    else if (isMapping(value)) this.mapping(value, indent);
    else if (isList(value)) this.list(value, indent);
    else this.ascii(scalarJson(value));
  }

  private mapping(mapping: Mapping, indent: number): void {
    if (!mapping.size) return this.ascii('{}');
    const keys = [...mapping.keys()].sort(byCodePoint);
    this.ascii('{');
    for (let index = 0; index < keys.length; index++) {
      const key = keys[index] as string;
      this.newLine(index > 0, indent + 2);
      this.string(key);
      scratch[this.length++] = COLON;
      scratch[this.length++] = SPACE;
      this.value(mapping.get(key) as Value, indent + 2);
    }
    this.newLine(false, indent);
    this.ascii('}');
  }

  private list(list: List, indent: number): void {
    if (!list.length) return this.ascii('[]');
    this.ascii('[');
    for (let index = 0; index < list.length; index++) {
      this.newLine(index > 0, indent + 2);
      this.value(list[index] as Value, indent + 2);
    }
    this.newLine(false, indent);
    this.ascii(']');
  }

  private newLine(afterComma: boolean, indent: number): void {
    const bytes = this.reserve(indent + 2);
    let end = this.length;
    if (afterComma) bytes[end++] = COMMA;
    bytes[end++] = NEWLINE;
    for (const stop = end + indent; end < stop;) bytes[end++] = SPACE;
    this.length = end;
  }

  private string(text: string): void {
    const bytes = this.reserve(text.length + 2);
    let end = this.length;
    bytes[end++] = QUOTE;
    for (let index = 0; index < text.length; index++) {
      const code = text.charCodeAt(index);
      if (code < SPACE || code > TILDE || code === QUOTE || code === BACKSLASH) {
        return this.ascii(scalarJson(text));
      }
      bytes[end++] = code;
    }
    bytes[end++] = QUOTE;
    this.length = end;
  }

  private ascii(text: string): void {
    const bytes = this.reserve(text.length);
    for (let index = 0; index < text.length; index++) bytes[this.length++] = text.charCodeAt(index);
  }

  /** Makes room for `size` bytes, and for the `: ` that may follow them. */
  private reserve(size: number): Buffer {
    const needed = this.length + size + 2;
    if (needed > this.mostBytes) throw new OutputTooLarge();
    if (needed > scratch.length) {
      const larger = Buffer.allocUnsafe(needed * 2);
      scratch.copy(larger, 0, 0, this.length);
      scratch = larger;
    }
    return scratch;
  }
}
