import fs from 'node:fs';
import { reasonFor, systemCode, UsageError } from '../generator/findings/errors';
import { canonicalJson } from '../generator/output/canonical-json';
import { toValue } from '../generator/syntax/plain';
import { makeStyle, type Screen, type Style } from '../generator/support/terminal/style';

/** Writing this erases the terminal's current line, so that a progress line can be replaced. */
export const CLEAR_LINE = '\r\x1b[K';

/** Writes straight to stdout's or stderr's descriptor, since Node's streams are slow to set up. */
class Stream implements Screen {
  /** `--color` and `--no-color` set this. */
  colour: boolean | undefined;
  /** The reader has gone, as `head` does, so a long-running command can stop. */
  isClosed = false;

  constructor(private readonly name: 'stdout' | 'stderr') {}

  private get descriptor(): number {
    return this.name === 'stdout' ? 1 : 2;
  }

  get isTerminal(): boolean {
    const isDevice =
      process.platform === 'win32' || fs.fstatSync(this.descriptor).isCharacterDevice();
    return isDevice && process[this.name].isTTY;
  }

  get style(): Style {
    const { NO_COLOR, TERM } = process.env;
    return makeStyle(this.colour ?? (!NO_COLOR && TERM !== 'dumb' && this.isTerminal));
  }

  get width(): number {
    return (
      Number(process.env.COLUMNS) || (this.isTerminal && process[this.name].columns) || Infinity
    );
  }

  write(text: string | Buffer): void {
    if (!text.length) return;
    if (this.isTerminal) return void process[this.name].write(text);
    const bytes = Buffer.from(text);
    for (let done = 0; done < bytes.length && !this.isClosed;) {
      try {
        done += fs.writeSync(this.descriptor, bytes, done);
      } catch (thrown) {
        this.recover(thrown);
      }
    }
  }

  line(text: string): void {
    this.write(`${text}\n`);
  }

  /** Tests keep their exact numbers, and keys come in the order of the generated files. */
  json(data: unknown): void {
    this.write(canonicalJson(toValue(data)));
  }

  private recover(thrown: unknown): void {
    const code = systemCode(thrown);
    // The reader is slow: wait a millisecond.
    if (code === 'EAGAIN')
      return void Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
    this.isClosed = true;
    const readerLeft = code === 'EPIPE' || code === 'ECONNRESET' || code === 'EOF';
    if (!readerLeft && this.name === 'stdout')
      throw new UsageError(`cannot write the output: ${reasonFor(thrown)}`);
  }
}

export const stdout = new Stream('stdout');
export const stderr = new Stream('stderr');
