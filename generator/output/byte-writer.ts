export class OutputTooLarge extends Error {}

export interface Range {
  readonly start: number;
  readonly end: number;
}

const SPACE = 0x20;
const LINE_END = 0x0a;

/** A buffer of ASCII that grows at its end, and can repeat any earlier part of itself. */
export class ByteWriter {
  end = 0;
  private bytes = Buffer.alloc(0);

  constructor(private readonly limit: number) {}

  text(ascii: string): void {
    const target = this.end;
    if ((this.end += ascii.length) > this.bytes.length) this.grow(target);
    this.bytes.write(ascii, target, 'latin1');
  }

  copy(bytes: Buffer): void {
    const target = this.end;
    if ((this.end += bytes.length) > this.bytes.length) this.grow(target);
    this.bytes.set(bytes, target);
  }

  /** Starts a new line, and puts one character on it. */
  indented(indent: number, character: number): void {
    const target = this.end;
    if ((this.end += indent + 2) > this.bytes.length) this.grow(target);
    const { bytes } = this;
    bytes[target] = LINE_END;
    for (let column = 1; column <= indent; column++) bytes[target + column] = SPACE;
    bytes[target + indent + 1] = character;
  }

  /** Writes a range again, with `first` in place of its first character. */
  repeat({ start, end }: Range, first: number): void {
    const target = this.end;
    if ((this.end += end - start) > this.bytes.length) this.grow(target);
    this.bytes.copyWithin(target, start, end)[target] = first;
  }

  since(start: number): Buffer {
    return this.bytes.subarray(start, this.end);
  }

  private grow(written: number): void {
    if (this.end > this.limit) throw new OutputTooLarge();
    // Memory that is never written to costs nothing, and large steps save moving what is there.
    const larger = Buffer.allocUnsafeSlow(Math.min(this.limit, Math.max(this.end * 16, 1 << 20)));
    this.bytes.copy(larger, 0, 0, written);
    this.bytes = larger;
  }
}
