// Writing one scalar in any of the formats.

import type { Format } from '../syntax/document';
import { scalarJson } from '../syntax/json/text';
import { isString, type Scalar } from '../syntax/value';
import { pylScalar } from './pyl-scalar';
import { FLOW_INDICATOR } from './style';
import { yamlScalar, yamlString } from './yaml-scalar';

interface Quoting {
  /** The quote to use. In YAML it can be none. */
  readonly quote: string;
  /** The quote to use for YAML text that needs one. */
  readonly neededQuote: string;
  readonly inBrackets: boolean;
}

export function scalarText(value: Scalar, format: Format, quoting: Quoting): string {
  const { quote, neededQuote, inBrackets } = quoting;
  if (format === 'json') return scalarJson(value);
  if (format === 'pyl') return pylScalar(value, quote || "'");
  if (!isString(value)) return yamlScalar(value);
  return yamlString(value, quote || (isBare(value, !inBrackets) ? '' : neededQuote));
}

/** Whether YAML text can do without quotes. */
export function isBare(text: string, inBlock: boolean): boolean {
  return yamlString(text) === text && (inBlock || !FLOW_INDICATOR.test(text));
}
