import { isUtf8 } from 'node:buffer';

/** Records how a file was saved, so that an edit can save it the same way. */
export interface Encoding {
  readonly charset: 'utf8' | 'utf16le' | 'utf16be';
  readonly byteOrderMark: boolean;
  /** Most lines of the file have this line end. */
  readonly lineEnd: string;
  /** If the line ends are not all the same, this lists the end of each line. */
  readonly mixedLineEnds?: readonly string[];
}

interface Decoded {
  /** The text has `\n` line ends and no byte-order mark. */
  readonly text: string;
  readonly encoding: Encoding;
}

/**
 * A byte that is not UTF-8 decodes to the lone surrogate U+DC00 + byte. It is harmless in a
 * comment, parsers refuse it in a value, and `encode` gives the byte back.
 */
export const STRAY_BYTE = /[\udc80-\udcff]/u;
const STRAY_BASE = 0xdc00;

export function decode(bytes: Buffer): Decoded {
  const charset = charsetOf(bytes);
  const raw = charset === 'utf8' ? decodeUtf8(bytes) : decodeUtf16(bytes, charset);
  const byteOrderMark = raw.startsWith('\ufeff');
  const text = byteOrderMark ? raw.slice(1) : raw;
  if (!text.includes('\r')) return { text, encoding: { charset, byteOrderMark, lineEnd: '\n' } };
  const encoding = { charset, byteOrderMark, ...lineEndsOf(text) };
  return { text: text.replace(/\r\n?/g, '\n'), encoding };
}

function lineEndsOf(text: string): Pick<Encoding, 'lineEnd' | 'mixedLineEnds'> {
  if (!/\r(?!\n)|(?<!\r)\n/.test(text)) return { lineEnd: '\r\n' };
  const ends = text.match(/\r\n?|\n/g) ?? [];
  const count = (end: string): number => ends.filter((each) => each === end).length;
  const [lineEnd = '\n'] = ['\r\n', '\n', '\r'].sort((a, b) => count(b) - count(a));
  return count(lineEnd) === ends.length ? { lineEnd } : { lineEnd, mixedLineEnds: ends };
}

/** Encodes text in a file's original way. `lineEnds` can give each line an end of its own. */
export function encode(
  text: string,
  { charset, byteOrderMark, lineEnd }: Encoding,
  lineEnds?: readonly string[],
): Buffer {
  let line = 0;
  const lines = text.replaceAll('\n', () => lineEnds?.[line++] ?? lineEnd);
  const raw = (byteOrderMark ? '\ufeff' : '') + lines;
  if (charset === 'utf16le') return Buffer.from(raw, 'utf16le');
  if (charset === 'utf16be') return Buffer.from(raw, 'utf16le').swap16();
  const pieces = raw.split(new RegExp(`(${STRAY_BYTE.source})`, 'u'));
  return Buffer.concat(
    pieces.map((piece, index) => (index % 2 ? Buffer.of(strayByte(piece)) : Buffer.from(piece))),
  );
}

export function strayByte(character: string): number {
  return character.charCodeAt(0) - STRAY_BASE;
}

/** Without a byte-order mark, UTF-16 is recognised by the zero byte in an ASCII first character. */
function charsetOf([first, second]: Buffer): Encoding['charset'] {
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) return 'utf16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second)) return 'utf16be';
  return 'utf8';
}

function decodeUtf16(bytes: Buffer, charset: Encoding['charset']): string {
  const whole = Buffer.from(bytes.subarray(0, bytes.length & ~1));
  const text = (charset === 'utf16be' ? whole.swap16() : whole).toString('utf16le');
  // Half a character at the end means a damaged file; a NUL makes every parser say so.
  return whole.length < bytes.length ? `${text}\0` : text;
}

function decodeUtf8(bytes: Buffer): string {
  if (isUtf8(bytes)) return bytes.toString();
  const units = Buffer.alloc(2 * bytes.length);
  let length = 0;
  for (let at = 0; at < bytes.length;) {
    const byte = bytes.readUInt8(at);
    const size = byte < 0xc2 ? 1 : byte < 0xe0 ? 2 : byte < 0xf0 ? 3 : 4;
    const isWhole =
      size > 1 && ((bytes[at + 1] ?? 0) & 0xc0) === 0x80 && isUtf8(bytes.subarray(at, at + size));
    if (isWhole) length += units.write(bytes.toString('utf8', at, at + size), length, 'utf16le');
    else length = units.writeUInt16LE(byte < 0x80 ? byte : STRAY_BASE + byte, length);
    at += isWhole ? size : 1;
  }
  return units.toString('utf16le', 0, length);
}

/** Undoes the CRLF line ends of a Windows checkout, so that they do not count as a change. */
export function withUnixLineEnds(bytes: Buffer): Buffer {
  if (!bytes.includes('\r\n')) return bytes;
  return Buffer.from(bytes.toString('latin1').replaceAll('\r\n', '\n'), 'latin1');
}
