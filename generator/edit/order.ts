// Where a new name belongs among the names that a table already has.

import { byCodePoint, firstWhere } from '../support/order';

export type Order = (a: string, b: string) => number;

const ORDERS: readonly Order[] = [
  byCodePoint,
  (a, b) => byCodePoint(a.toLowerCase(), b.toLowerCase()),
];

/** A table counts as sorted if this share of its names is in order. */
const NEARLY_ALL = 0.8;

/** The order that the names are in, or nearly so. */
export function orderOf(names: readonly string[]): Order | undefined {
  const counts = ORDERS.map((order) => countInOrder(names, order));
  const best = Math.max(...counts);
  return best >= names.length * NEARLY_ALL ? ORDERS[counts.indexOf(best)] : undefined;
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
