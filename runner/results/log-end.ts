import fs from 'node:fs';
import { stripVTControlCharacters } from 'node:util';

const MOST_BYTES = 64 * 1024;

/** Reads a log's last lines, without colours. A log that did not arrive has none. */
export function endOfLog(log: string | null): string[] {
  if (log === null) return [];
  const bytes = Buffer.alloc(MOST_BYTES);
  let descriptor: number | undefined;
  try {
    descriptor = fs.openSync(log, 'r');
    const start = Math.max(0, fs.fstatSync(descriptor).size - MOST_BYTES);
    return plainLines(
      bytes.toString('utf8', 0, fs.readSync(descriptor, bytes, 0, MOST_BYTES, start)),
    );
  } catch {
    return [];
  } finally {
    if (descriptor !== undefined) fs.closeSync(descriptor);
  }
}

export function plainLines(text: string): string[] {
  const plain = stripVTControlCharacters(text).replaceAll('\t', '    ').trimEnd();
  return plain ? plain.split(/\r*\n|\r/) : [];
}
