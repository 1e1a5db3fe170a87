import path from 'node:path';
import type { Excerpt, Place } from '../findings/place';
import { firstWhere } from '../support/order';
import { decode, type Encoding } from './encoding';

/** A span is two offsets into a file's text. `end` is one past the last character. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

const EXCERPT_WIDTH = 160;
const EXCERPT_LEAD = 60;

/** Names a file for the user: from the current directory, with forward slashes. */
export function displayPath(file: string): string {
  return path.relative('.', file).replaceAll(path.sep, '/') || '.';
}

export function folderName(dir: string): string {
  return displayPath(dir) === '.' ? 'this folder' : displayPath(dir);
}

/** Gives the place for a finding about a file as a whole. */
export function startOfFile(file: string): Place {
  return {
    path: path.resolve(file),
    file: displayPath(file),
    line: 1,
    column: 1,
    endLine: 1,
    endColumn: 1,
  };
}

export function lineStart(text: string, offset: number): number {
  return offset ? text.lastIndexOf('\n', offset - 1) + 1 : 0;
}

/** Gives the offset of the line's `\n`, or of the end of the text. */
export function lineEnd(text: string, offset: number): number {
  const end = text.indexOf('\n', offset);
  return end < 0 ? text.length : end;
}

export class TextFile {
  readonly text: string;
  readonly encoding: Encoding;
  private lineStarts?: readonly number[];
  private shownAs?: string;

  constructor(
    readonly path: string,
    bytes: Buffer,
  ) {
    ({ text: this.text, encoding: this.encoding } = decode(bytes));
  }

  place({ start, end }: Span): Place {
    const starts = (this.lineStarts ??= findLineStarts(this.text));
    const line = firstWhere(starts, (each) => each > start);
    const from = starts[line - 1] ?? 0;
    const text = this.text.slice(from, (starts[line] ?? this.text.length + 1) - 1);
    const last = Math.max(start, Math.min(end, this.text.length));
    const endLine = firstWhere(starts, (each) => each > last);
    return {
      path: this.path,
      file: (this.shownAs ??= displayPath(this.path)),
      line,
      column: start - from + 1,
      endLine,
      endColumn: last - (starts[endLine - 1] ?? 0) + 1,
      excerpt: excerptOf(text, start - from, end - start),
    };
  }
}

function findLineStarts(text: string): number[] {
  const starts = [0];
  for (let end = text.indexOf('\n'); end >= 0; end = text.indexOf('\n', end + 1)) {
    starts.push(end + 1);
  }
  return starts;
}

function excerptOf(line: string, offset: number, length: number): Excerpt {
  const from = line.length > EXCERPT_WIDTH ? Math.max(0, offset - EXCERPT_LEAD) : 0;
  const to = Math.min(line.length, from + EXCERPT_WIDTH);
  const lead = from > 0 ? '…' : '';
  return {
    text: lead + line.slice(from, to) + (to < line.length ? '…' : ''),
    start: lead.length + offset - from,
    length: Math.max(1, Math.min(length, to - offset)),
  };
}
