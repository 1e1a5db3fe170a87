// Compares a JSON file with the bytes that it should have.

import { lineEnd, type TextFile } from '../../generator/files/text-file';
import type { Place } from '../../generator/findings/place';

/**
 * Gives the place from the first wrong character to the end of its line. If the encoding is wrong,
 * that is the whole first line.
 */
export function firstDifference(file: TextFile, wanted: Buffer): Place {
  const { text, encoding } = file;
  const isReencoded =
    encoding.byteOrderMark || encoding.charset !== 'utf8' || encoding.lineEnd === '\r';
  let start = 0;
  while (!isReencoded && start < text.length && text.charCodeAt(start) === wanted[start]) start++;
  return file.place({ start, end: lineEnd(text, start) });
}
