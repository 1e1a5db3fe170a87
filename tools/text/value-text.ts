import { inlineJson } from '../../generator/syntax/json/text';
import { isString, type Value } from '../../generator/syntax/value';
import { shorten } from '../../generator/support/wording';

const LONGEST = 400;

/** A value for people to read. A string is quoted only where it could be taken for something else. */
export function valueText(value: Value, longest = LONGEST): string {
  if (!isString(value)) return shorten(inlineJson(value), longest);
  const isDoubtful = /^(?:|true|false|null|-?[\d.]+)$|^[\s"[{]|\s$/.test(value);
  return shorten(isDoubtful ? JSON.stringify(value) : value, longest);
}
