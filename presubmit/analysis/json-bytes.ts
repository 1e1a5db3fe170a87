// Compares a JSON file with the bytes that it should have.

import { lineEnd, type TextFile } from '../../generator/files/text-file';
import type { Place } from '../../generator/findings/place';

/** Gives the rest of the first line that differs. If only the encoding does, that is the first line. */
export function firstDifference(file: TextFile, wanted: Buffer): Place {
  const { text, encoding } = file;
  const isReencoded =
    encoding.byteOrderMark || encoding.charset !== 'utf8' || encoding.lineEnd === '\r';
  let start = 0;
  while (!isReencoded && start < text.length && text.charCodeAt(start) === wanted[start]) start++;
  return file.place({ start, end: lineEnd(text, start) });
}
