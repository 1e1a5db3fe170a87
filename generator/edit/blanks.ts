// Scans the space and comments between a source's tokens.

import { lineEnd, lineStart } from '../files/text-file';

export const REST_OF_LINE = /[ \t]*(?:#[^\n]*)?(?=\n|$)/y;
const COMMENT_LINE = /\n([ \t]*)#[^\n]*/y;
const BLANK = /\s+|#[^\n]*|\\\n/y;

/** A comment at the end of a line goes on in the lines below that are indented past the code. */
export function besideAt(text: string, offset: number, indent: string): string {
  const rest = matchAt(REST_OF_LINE, text, offset);
  let end = offset + rest.length;
  if (!rest.includes('#') || !matchAt(COMMENT_LINE, text, end)) return rest;
  const next = skipBlank(text, end);
  const margin = Math.max(indent.length, next - lineStart(text, next));
  for (let line; (line = matchAt(COMMENT_LINE, text, end)).indexOf('#') - 1 > margin;) {
    end += line.length;
  }
  return text.slice(offset, end);
}

export function underAt(text: string, offset: number, indent: string): string {
  let end = offset;
  for (;;) {
    const space = matchAt(/\s*/y, text, end);
    const column = space.length - space.lastIndexOf('\n') - 1;
    if (text[end + space.length] !== '#' || column <= indent.length) return text.slice(offset, end);
    end = lineEnd(text, end + space.length);
  }
}

export function skipBlank(text: string, offset: number): number {
  let end = offset;
  for (BLANK.lastIndex = end; BLANK.test(text);) end = BLANK.lastIndex;
  return end;
}

export function matchAt(pattern: RegExp, text: string, offset: number): string {
  pattern.lastIndex = offset;
  return pattern.exec(text)?.[0] ?? '';
}
