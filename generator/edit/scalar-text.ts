// Writing one scalar in any of the formats.

import type { Format } from '../syntax/document';
import { scalarJson } from '../syntax/json/text';
import { Float, isString, type Scalar } from '../syntax/value';
import { FLOW_INDICATOR } from './style';
import { yamlScalar, yamlString } from './yaml-scalar';

export interface Quoting {
  /** The quote to use. In YAML it can be none. */
  readonly quote: string;
  /** The quote to use for YAML text that needs one. */
  readonly neededQuote: string;
  readonly inBrackets: boolean;
}

const PYTHON_ESCAPES: Readonly<Record<string, string>> = { '\n': '\\n', '\t': '\\t', '\r': '\\r' };

export function scalarText(value: Scalar, format: Format, quoting: Quoting): string {
  if (format === 'json') return scalarJson(value);
  if (format === 'pyl') return isString(value) ? pylString(value, quoting.quote) : pylScalar(value);
  if (!isString(value)) return yamlScalar(value);
  const isBare = yamlString(value) === value && !(quoting.inBrackets && FLOW_INDICATOR.test(value));
  return yamlString(value, quoting.quote || (isBare ? '' : quoting.neededQuote));
}

function pylScalar(value: Exclude<Scalar, string>): string {
  if (value === null) return 'None';
  if (typeof value === 'boolean') return value ? 'True' : 'False';
  return value instanceof Float ? scalarJson(value).replace('Infinity', '1e999') : String(value);
}

/** As in Python, text that holds one kind of quote goes between the other kind. */
function pylString(text: string, preferred: string): string {
  const other = preferred === '"' ? "'" : '"';
  const quote = text.includes(preferred) && !text.includes(other) ? other : preferred || other;
  const body = text.replace(/[\\'"\p{C}\p{Zl}\p{Zp}]/gu, (character) => {
    if (character === '\\' || character === quote) return `\\${character}`;
    if (character === '"' || character === "'") return character;
    const code = (character.codePointAt(0) ?? 0).toString(16);
    const escape = code.length > 4 ? `\\U${code.padStart(8, '0')}` : `\\u${code.padStart(4, '0')}`;
    return PYTHON_ESCAPES[character] ?? escape;
  });
  return quote + body + quote;
}
