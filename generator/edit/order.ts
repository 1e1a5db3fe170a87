// Where a new name belongs among the names that a table already has.

import { byCodePoint, firstWhere } from '../support/order';

export type Order = (a: string, b: string) => number;

const ORDERS: readonly Order[] = [
  byCodePoint,
  (a, b) => byCodePoint(a.toLowerCase(), b.toLowerCase()),
  (a, b) => byCodePoint(asWords(a), asWords(b)),
];

/** A table counts as sorted if this share of its names is in order. */
const NEARLY_ALL = 0.8;

/** A long table needs a smaller share, which chance would still not give it. */
const LONG_TABLE = { length: 30, share: 0.6 };

/** People sort word by word, so that `gles3_tests` comes before `gles31_tests`. */
function asWords(name: string): string {
  return name.toLowerCase().replaceAll('_', ' ');
}

/** The order that the names are in, or nearly so. */
export function orderOf(names: readonly string[]): Order | undefined {
  const counts = ORDERS.map((order) => countInOrder(names, order));
  const best = Math.max(...counts);
  const share = names.length >= LONG_TABLE.length ? LONG_TABLE.share : NEARLY_ALL;
  return best >= names.length * share ? ORDERS[counts.indexOf(best)] : undefined;
}

export function isSorted(names: readonly string[], order: Order): boolean {
  return countInOrder(names, order) === names.length;
}

/** The index at which a name fits best among names that are mostly sorted. */
export function sortedPosition(
  names: readonly string[],
  name: string,
  order: Order = byCodePoint,
): number {
  return bestPosition(names.map((each) => (order(each, name) > 0 ? -1 : 1)));
}

/** The length of the longest sorted subsequence. */
function countInOrder(names: readonly string[], order: Order): number {
  const tails: string[] = [];
  for (const name of names) tails[firstWhere(tails, (tail) => order(tail, name) > 0)] = name;
  return tails.length;
}

/**
 * The last of the positions that leave the least on the wrong side. An entry's weight is positive
 * if it belongs before the new one, and negative if it belongs after it.
 */
export function bestPosition(weights: readonly number[]): number {
  let [best, highest, score] = [0, 0, 0];
  weights.forEach((weight, index) => {
    score += weight;
    if (score >= highest) [best, highest] = [index + 1, score];
  });
  return best;
}
