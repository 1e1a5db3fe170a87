// Writing one scalar in YAML, in the plainest way that reads back the same.

import { unicodeEscape } from '../support/wording';
import { floatText } from '../syntax/json/text';
import { Float, isString, type Scalar } from '../syntax/value';

const NEEDS_ESCAPES =
  /[^ -~\xa1-\u1fff\u2010-\u2027\u2030-\u205e\u2070-\ud7ff\ue000-\ufefe\uff00-\ufffd\u{10000}-\u{10ffff}]/u;
const ESCAPED = new RegExp(`["\\\\]|${NEEDS_ESCAPES.source}`, 'gu');
const SHORT_ESCAPES: Readonly<Record<string, string>> = {
  '"': '\\"',
  '\\': '\\\\',
  '\n': '\\n',
  '\t': '\\t',
};
const LOOKS_LIKE_SYNTAX =
  /^(?:$|[\s?:,[\]{}#&*!|>'"%@`\u2018-\u201f]|-(?:\s|$)|---|\.\.\.|<<$)|:(?:\s|$)|\s#|\s$|\u3000/;
/** With the booleans of YAML 1.1, for the sake of other tools. */
const LOOKS_TYPED =
  /^(?:~|null|true|false|yes|no|on|off|[-+]?\.(?:inf|nan)|0[xo][\da-f]+|[-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?)$/i;

export function yamlScalar(value: Scalar): string {
  if (isString(value)) return yamlString(value);
  if (!(value instanceof Float)) return String(value);
  return floatText(value.value).replace('Infinity', '.inf').replace('NaN', '.nan');
}

/** `quote` asks for quotes of that kind, even where none are needed. */
export function yamlString(text: string, quote = ''): string {
  if (quote === '"' || NEEDS_ESCAPES.test(text)) return `"${text.replace(ESCAPED, escape)}"`;
  // A bare None is text too, but `check` takes it for a slip of someone who thinks in Python.
  return quote || LOOKS_LIKE_SYNTAX.test(text) || LOOKS_TYPED.test(text) || text === 'None'
    ? `'${text.replaceAll("'", "''")}'`
    : text;
}

function escape(character: string): string {
  return SHORT_ESCAPES[character] ?? unicodeEscape(character);
}

/** Gives the header and lines of a literal block, for text of several lines. Text that needs escapes has none. */
export function yamlBlock(text: string): { header: string; lines: string[] } | undefined {
  const lines = text.replace(/\n$/, '').split('\n');
  const isPlain = lines.every((line) => !NEEDS_ESCAPES.test(line) && !line.endsWith(' '));
  if (lines.length < 2 || !isPlain || !/^\S/.test(text) || lines.at(-1) === '') return undefined;
  return { header: text.endsWith('\n') ? '|' : '|-', lines };
}
