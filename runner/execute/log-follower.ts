import fs from 'node:fs';
import { StringDecoder } from 'node:string_decoder';
import { figure, printable } from '../../generator/support/wording';

/** A terminal that is further behind than this would hold up the timeouts, so it skips ahead. */
const MOST_BYTES = 1024 * 1024;

/** Lines, tabs, carriage returns and colours pass. No other code reaches the terminal. */
// eslint-disable-next-line no-control-regex -- These are the codes that it is about.
const HARMLESS = /([\n\t\r]|\x1b\[[\d;]*m)/;

/** Reads a log as it grows, for a terminal. */
export class LogFollower {
  private readonly descriptor: number;
  private readonly decoder = new StringDecoder();
  private position = 0;
  private isMidLine = false;
  private hasColour = false;

  constructor(log: string) {
    this.descriptor = fs.openSync(log, 'r');
  }

  next(): string {
    const { size } = fs.fstatSync(this.descriptor);
    const from = Math.min(size, Math.max(this.position, size - MOST_BYTES));
    const gap =
      from > this.position ? `\n… ${figure(from - this.position)} bytes are only in the log\n` : '';
    const bytes = Buffer.allocUnsafe(size - from);
    const length = fs.readSync(this.descriptor, bytes, 0, bytes.length, from);
    this.position = from + length;
    const text = gap + this.decoder.write(bytes.subarray(0, length));
    if (text) this.isMidLine = !text.endsWith('\n');
    this.hasColour ||= text.includes('\x1b[');
    return text
      .split(HARMLESS)
      .map((part, index) => (index % 2 ? part : printable(part)))
      .join('');
  }

  /** Gives the rest, and leaves the terminal at the start of a line with no colour set. */
  close(): string {
    const rest = this.next();
    fs.closeSync(this.descriptor);
    return rest + (this.hasColour ? '\x1b[0m' : '') + (this.isMidLine ? '\n' : '');
  }
}
