// Writes JSON scalars and one-line JSON as Python's `json.dumps` does.

import { byCodePoint } from '../../support/order';
import { unicodeEscape } from '../../support/wording';
import { Float, isList, isMapping, isString, type Scalar, type Value } from '../value';

const NEEDS_ESCAPE = /[^ !#-[\]-~]/;

export function scalarJson(value: Scalar): string {
  if (isString(value) && !NEEDS_ESCAPE.test(value)) return `"${value}"`;
  if (isString(value)) return JSON.stringify(value).replace(/[^ -~]/g, unicodeEscape);
  return value instanceof Float ? floatText(value.value) : String(value);
}

/** Writes a float as Python's `repr` does. It has the same shortest digits as JavaScript's, with other rules for exponents. */
export function floatText(value: number): string {
  if (!Number.isFinite(value)) return String(value);
  if (value === 0) return Object.is(value, -0) ? '-0.0' : '0.0';
  const size = Math.abs(value);
  if (size >= 1e-4 && size < 1e16) return Number.isInteger(value) ? `${value}.0` : String(value);
  return value
    .toExponential()
    .replace(/e([+-])(\d)$/, (_, sign: string, digit: string) => `e${sign}0${digit}`);
}

/** Writes one line, with `, ` and `: `. Equal values give equal text, so it also serves as a key. */
export function inlineJson(value: Value, keyOrder = byCodePoint): string {
  if (isList(value)) return `[${value.map((item) => inlineJson(item, keyOrder)).join(', ')}]`;
  if (!isMapping(value)) return scalarJson(value);
  const members = [...value]
    .sort(([a], [b]) => keyOrder(a, b))
    .map(([key, item]) => `${scalarJson(key)}: ${inlineJson(item, keyOrder)}`);
  return `{${members.join(', ')}}`;
}
