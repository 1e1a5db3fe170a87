import { inlineJson } from '../syntax/json/text';
import { isString, type Value } from '../syntax/value';
import { shellWord, shorten } from '../support/wording';

const LONGEST = 400;

/** JSON, Python or some version of YAML reads each of these as a boolean, a null or a number. */
const CONSTANT = /^(?:true|false|null|yes|no|on|off|~|[-+]?\.?(?:inf|infinity|nan))$/i;
const NUMBER = /^[-+]?(?:[\d.][\d._]*(?:e[-+]?\d+)?|0[box][\da-f_]+)$/i;
const OTHER_WORDS: readonly string[] = ['', 'None', '(unset)'];
/** The start of a list, a mapping or a quotation, and space that would not be seen. */
const MISLEADING_EDGE = /^[\s"'[{]|\s$/;

function looksLikeAnotherType(text: string): boolean {
  return OTHER_WORDS.includes(text) || CONSTANT.test(text) || NUMBER.test(text);
}

/** Writes a value for people. A string is quoted only where it could be taken for something else. */
export function valueText(value: Value, longest = LONGEST): string {
  if (!isString(value)) return shorten(inlineJson(value), longest);
  const isDoubtful = looksLikeAnotherType(value) || MISLEADING_EDGE.test(value);
  return shorten(isDoubtful ? JSON.stringify(value) : value, longest);
}

/** Writes arguments as a command line, quoted so that it shows where each one ends. */
export function argumentsText(args: readonly Value[]): string {
  const word = (arg: Value): string =>
    isString(arg) && !looksLikeAnotherType(arg) ? shellWord(arg) : valueText(arg, Infinity);
  return args.map(word).join(' ');
}
