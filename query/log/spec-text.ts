// Finds one bot in the bytes of a JSON file, without parsing the others.

import { decode, withUnixLineEnds } from '../../generator/files/encoding';
import { parseJson } from '../../generator/syntax/json/parse';
import { inlineJson, scalarJson } from '../../generator/syntax/json/text';
import { child, type Value } from '../../generator/syntax/value';

/** Generated files, and nearly all others, put each bot on lines of its own at this indent. */
const [FILE_START, BOT_START, BOT_END] = ['{\n  "', '\n  ', '\n  }'];
const AFTER_BOT = /^(?:,\n {2}"|\n\})/;

/**
 * Gives the JSON text of a bot's spec. It is undefined if the file has no such bot. A file in an
 * unusual layout is parsed whole, which throws a `ParseError` if it is broken.
 */
export function specText(file: Buffer, name: string): string | undefined {
  const bytes = withUnixLineEnds(file);
  const key = scalarJson(name);
  const text = byLayout(bytes, key);
  if (text !== undefined) return text;
  // Other programs escape fewer characters than Python does, and UTF-16 has other bytes.
  const spellings = [key, JSON.stringify(name), '\0'];
  if (!spellings.some((spelling) => bytes.includes(spelling))) return undefined;
  const spec = child(parseFile(bytes), name);
  return spec === undefined ? undefined : inlineJson(spec);
}

export function parseFile(bytes: Buffer): Value {
  return parseJson(decode(bytes).text);
}

function byLayout(bytes: Buffer, key: string): string | undefined {
  if (bytes.toString('latin1', 0, FILE_START.length) !== FILE_START) return undefined;
  const lead = `${BOT_START}${key}: `;
  // Of two entries with one key, the last counts.
  const found = bytes.lastIndexOf(`${lead}{`);
  if (found < 0) return undefined;
  const start = found + lead.length;
  const opening = bytes.toString('latin1', start, start + 2);
  if (opening !== '{\n') return opening === '{}' ? opening : undefined;
  const end = bytes.indexOf(BOT_END, start) + BOT_END.length;
  const isWhole = end > start && AFTER_BOT.test(bytes.toString('latin1', end, end + 5));
  return isWhole ? bytes.toString('utf8', start, end) : undefined;
}
