// Writes out which characters Python means, since JavaScript's \w, \s, \b and case rules differ.

import { groupBy } from '../../../generator/support/order';

export type CodeRange = readonly [low: number, high: number];

const UNICODE: Readonly<Record<string, string>> = {
  d: String.raw`\p{Nd}`,
  s: String.raw`\p{White_Space}\x1c-\x1f`,
  w: String.raw`\p{L}\p{N}_`,
};
const ASCII: Readonly<Record<string, string>> = {
  d: '0-9',
  s: String.raw`\t-\r `,
  w: '0-9A-Za-z_',
};
export const LAST_CASED = 0xffff;

/** Matches one character that is in a range, or of a kind such as `d` or `W`. */
export function oneOf(
  ranges: readonly CodeRange[],
  kinds: readonly string[],
  flags: string,
  isNegated = false,
): string {
  const table = flags.includes('a') ? ASCII : UNICODE;
  const all = flags.includes('i') ? [...ranges, ...otherCases(ranges, table === ASCII)] : ranges;
  const listed = [
    ...all.map((range) => range.map((code) => `\\u{${code.toString(16)}}`).join('-')),
    ...kinds.map((kind) => table[kind] ?? ''),
  ].join('');
  const opposites = kinds.filter((kind) => !table[kind]).map((kind) => table[kind.toLowerCase()]);
  if (!opposites.length) return `[${isNegated ? '^' : ''}${listed}]`;
  const choices = [`[${listed}]`, ...opposites.map((each = '') => `[^${each}]`)];
  return `(?:(?${isNegated ? '!' : '='}${choices.join('|')})[^])`;
}

export function wordBoundary(flags: string, isNegated: boolean): string {
  const word = oneOf([], ['w'], flags);
  const boundary = `(?<=${word})(?!${word})|(?<!${word})(?=${word})`;
  return `(?${isNegated ? '!' : '='}${boundary})`;
}

let caseGroups: readonly (readonly number[])[] | undefined;

/** JavaScript cannot ignore case in part of a pattern, so the other cases are listed. */
function otherCases(ranges: readonly CodeRange[], isAscii: boolean): CodeRange[] {
  caseGroups ??= findCaseGroups();
  const isListed = (code: number): boolean =>
    ranges.some(([low, high]) => low <= code && code <= high);
  return caseGroups
    .map((group) => (isAscii ? group.filter((code) => code < 0x80) : group))
    .filter((group) => group.some(isListed))
    .flatMap((group) => group.filter((code) => !isListed(code)))
    .map((code) => [code, code]);
}

/** To Python, two letters are alike if their small forms have one capital, as `s` and `ſ` do. */
function findCaseGroups(): number[][] {
  const cased = Array.from({ length: LAST_CASED + 1 }, (_, code) =>
    String.fromCharCode(code),
  ).filter((each) => /\p{Changes_When_Casemapped}/u.test(each));
  return [...groupBy(cased, (each) => each.toLowerCase().charAt(0).toUpperCase()).values()].map(
    (group) => group.map((each) => each.charCodeAt(0)),
  );
}
