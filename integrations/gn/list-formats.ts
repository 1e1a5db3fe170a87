// Writes a list of names in each of the forms that GN's `read_file` takes.

import { InputError } from '../../generator/findings/errors';
import { scalarJson } from '../../generator/syntax/json/text';
import { printable, quote } from '../../generator/support/wording';

type Format = (names: readonly string[]) => string;

export const LIST_FORMATS = {
  text: (names) => names.map((name) => `${asLine(name)}\n`).join(''),
  json: (names) => `${bracketed(names.map(scalarJson))}\n`,
  'gn-value': (names) => `${bracketed(names.map(gnString))}\n`,
  'gn-scope': (names) => `targets = ${bracketed(names.map(gnString))}\n`,
} as const satisfies Record<string, Format>;

function bracketed(items: readonly string[]): string {
  return items.length ? `[\n  ${items.join(',\n  ')}\n]` : '[]';
}

/** GN trims each line, and lines have no escapes. */
function asLine(name: string): string {
  if (name && name === name.trim() && printable(name) === name) return name;
  throw new InputError(`the target ${quote(name)} cannot be written as a line; use --format json`);
}

function gnString(text: string): string {
  const hex = (byte: number): string => `$0x${byte.toString(16).padStart(2, '0')}`;
  const escaped = text
    .replace(/["$\\]/g, '\\$&')
    .replace(/[^ -~]/gu, (character) =>
      printable(character) === character
        ? character
        : [...Buffer.from(character)].map(hex).join(''),
    );
  return `"${escaped}"`;
}
