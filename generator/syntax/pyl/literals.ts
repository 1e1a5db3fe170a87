// Reads Python's string and number literals.

import { quote } from '../../support/wording';
import { ParseError, spanAt } from '../parse-error';
import { Float, integer } from '../value';

interface Literal<T> {
  readonly value: T;
  readonly end: number;
}

const ESCAPE = /\\(?:[0-7]{1,3}|x[\da-fA-F]{2}|u[\da-fA-F]{4}|U[\da-fA-F]{8}|[^])/g;
export const SIMPLE_ESCAPES: Readonly<Record<string, string>> = {
  '\n': '',
  '\\': '\\',
  "'": "'",
  '"': '"',
  a: '\x07',
  b: '\b',
  f: '\f',
  n: '\n',
  r: '\r',
  t: '\t',
  v: '\v',
};

/** Reads the string literal at `start`, which is its prefix if it has one, else its quote. */
export function readString(text: string, start: number): Literal<string> {
  const prefix = /[ru]/i.test(text.charAt(start)) ? text.charAt(start).toLowerCase() : '';
  const opening = start + prefix.length;
  const mark = text.charAt(opening);
  const closer = text.startsWith(mark.repeat(3), opening) ? mark.repeat(3) : mark;
  const bodyStart = opening + closer.length;

  let index = bodyStart;
  while (!text.startsWith(closer, index)) {
    if (index >= text.length || (text[index] === '\n' && closer === mark)) {
      const curly = /[\u2018-\u201f]/.exec(text.slice(bodyStart, index));
      const hint = curly ? `The curly quote (${curly[0]}) does not close it; use ${mark}.` : '';
      const span = { start, end: index };
      throw new ParseError('this string is never closed', span, hint || `End it with ${closer}.`);
    }
    index += text[index] === '\\' ? 2 : 1;
  }
  const body = text.slice(bodyStart, index);
  return { value: prefix === 'r' ? body : unescape(body, bodyStart), end: index + closer.length };
}

function unescape(body: string, bodyStart: number): string {
  return body.replace(ESCAPE, (escape: string, offset: number) => {
    const kind = escape.charAt(1);
    if (/[0-7]/.test(kind)) return String.fromCharCode(parseInt(escape.slice(1), 8));
    if (!/[xuUN]/.test(kind)) return SIMPLE_ESCAPES[kind] ?? escape;
    const code = parseInt(escape.slice(2), 16);
    if (code <= 0x10ffff) return String.fromCodePoint(code);
    const span = spanAt(bodyStart + offset, escape.length);
    throw kind === 'N'
      ? new ParseError('\\N{…} escapes are not supported', span, 'Write \\uXXXX instead.')
      : new ParseError(`a bad \\${kind} escape`, span, 'For a plain backslash, write \\\\.');
  });
}

const NUMBER_LIKE = /0[xX]\w*|[\w.]+(?:(?<=[eE])[+-]\w*)?/y;
const INTEGER = /^(?:0+|[1-9]\d*|0x[\da-f]+|0o[0-7]+|0b[01]+)$/i;
const FLOAT = /^(?:(?:\d+\.\d*|\.\d+)(?:e[+-]?\d+)?|\d+e[+-]?\d+)$/i;
/** Python has the same limit. Longer numbers take quadratic time to convert. */
const MOST_DIGITS = 4300;

export function readNumber(text: string, start: number): Literal<number | bigint | Float> {
  NUMBER_LIKE.lastIndex = start;
  const written = NUMBER_LIKE.exec(text)?.[0] ?? '';
  const end = start + written.length;
  if (written.length > MOST_DIGITS) {
    const message = `a number has more than ${MOST_DIGITS} digits`;
    throw new ParseError(message, { start, end }, undefined, 'limit');
  }
  const separator = /^0x/i.test(written) ? /(?<!_)_(?=[\da-f])/gi : /(?<=\d|^0[ob])_(?=\d)/gi;
  const digits = written.replace(separator, '');
  if (INTEGER.test(digits)) return { value: integer(BigInt(digits)), end };
  if (FLOAT.test(digits)) return { value: new Float(Number(digits)), end };
  const hint = /^0\d+$/.test(digits)
    ? 'Drop the leading zero, or write 0o… for octal.'
    : 'If it is text, put it in quotes.';
  throw new ParseError(`${quote(written)} is not a number`, { start, end }, hint);
}
