import { STRAY_BYTE, strayByte } from '../files/encoding';
import type { Span } from '../files/text-file';
import { LIMITS } from '../support/limits';
import { figure } from '../support/wording';

export class ParseError extends Error {
  constructor(
    message: string,
    readonly span: Span,
    readonly hint?: string,
    readonly rule: 'syntax' | 'limit' = 'syntax',
  ) {
    super(message);
  }
}

export function spanAt(start: number, length = 1): Span {
  return { start, end: start + length };
}

export function tooDeep(offset: number): ParseError {
  const message = `values are nested more than ${LIMITS.depth} levels deep`;
  return new ParseError(message, spanAt(offset), undefined, 'limit');
}

export function tooManyValues(offset: number, hint?: string): ParseError {
  const message = `the file holds more than ${figure(LIMITS.values)} values`;
  return new ParseError(message, spanAt(offset), hint, 'limit');
}

/** Runs `read`, and gives undefined if it meets a syntax error. */
export function attempt<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (thrown) {
    if (thrown instanceof ParseError && thrown.rule === 'syntax') return undefined;
    throw thrown;
  }
}

export const CURLY_QUOTE = /[\u2018-\u201f]/;
export const ODD_SPACE = /[\xa0\u2000-\u200b\u202f\u2060\u3000\ufeff]/;

/** Names a character that an editor or a paste left behind, and that is hard to see. */
export function lookalikeAt(text: string, offset: number): ParseError | undefined {
  const character = String.fromCodePoint(text.codePointAt(offset) ?? 0x20);
  const refuse = (message: string, hint: string): ParseError =>
    new ParseError(message, spanAt(offset), hint);
  const hex = (code: number, digits: number): string =>
    code.toString(16).toUpperCase().padStart(digits, '0');

  if (STRAY_BYTE.test(character)) {
    const message = `the byte 0x${hex(strayByte(character), 2)} is not UTF-8`;
    return refuse(message, 'The file may be in Windows-1252. Save it as UTF-8.');
  }
  if (character === '\0') return refuse('a NUL byte: this is not text', 'Save the file as UTF-8.');
  if (CURLY_QUOTE.test(character)) {
    return refuse(`a curly quote (${character}) does not quote`, `Use a straight quote: ' or ".`);
  }
  if (ODD_SPACE.test(character)) {
    const kind = /[\xa0\u202f]/.test(character) ? 'a non-breaking space' : 'an unusual space';
    const message = `${kind} (U+${hex(character.charCodeAt(0), 4)}) stands outside quotes`;
    return refuse(message, 'Replace it with an ordinary space.');
  }
  return undefined;
}

/** Throws the error of `lookalikeAt` for the first character in the span that matches. */
export function refuseLookalikes(text: string, { start, end }: Span, pattern: RegExp): void {
  const index = text.slice(start, end).search(pattern);
  const problem = index < 0 ? undefined : lookalikeAt(text, start + index);
  if (problem) throw problem;
}

export function conflictMarker(text: string): ParseError | undefined {
  const marker = /^(?:<{7}|>{7})(?: .*)?$/m.exec(text) ?? /^={7}$/m.exec(text);
  if (!marker) return undefined;
  const hint = 'Finish the merge: keep the lines you want and delete the markers.';
  return new ParseError('a merge-conflict marker', spanAt(marker.index, marker[0].length), hint);
}
