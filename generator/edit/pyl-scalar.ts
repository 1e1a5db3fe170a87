// Writing one scalar as a Python literal.

import { scalarJson } from '../syntax/json/text';
import { Float, isString, type Scalar } from '../syntax/value';

const PYTHON_ESCAPES: Readonly<Record<string, string>> = { '\n': '\\n', '\t': '\\t', '\r': '\\r' };

export function pylScalar(value: Scalar, quote: string): string {
  if (isString(value)) return pylString(value, quote);
  if (value === null) return 'None';
  if (typeof value === 'boolean') return value ? 'True' : 'False';
  return value instanceof Float ? scalarJson(value).replace('Infinity', '1e999') : String(value);
}

/** As in Python, text that holds one kind of quote goes between the other kind. */
function pylString(text: string, preferred: string): string {
  const other = preferred === '"' ? "'" : '"';
  const quote = text.includes(preferred) && !text.includes(other) ? other : preferred;
  const body = text.replace(/[\\'"\p{C}\p{Zl}\p{Zp}]/gu, (character) => {
    if (character === '\\' || character === quote) return `\\${character}`;
    if (character === '"' || character === "'") return character;
    const code = (character.codePointAt(0) ?? 0).toString(16);
    const escape = code.length > 4 ? `\\U${code.padStart(8, '0')}` : `\\u${code.padStart(4, '0')}`;
    return PYTHON_ESCAPES[character] ?? escape;
  });
  return quote + body + quote;
}
