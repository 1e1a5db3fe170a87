// What `+=` and `-=` make of a list.

import { UsageError } from '../../generator/findings/errors';
import { valueText } from '../../generator/output/value-text';
import { didYouMean, Names } from '../../generator/support/nearest';
import { dotted, quote, shellWord } from '../../generator/support/wording';
import { equal, isString, type List, type Path, type Value } from '../../generator/syntax/value';
import { holdsArguments } from './resolve';

/** What a list has already is not added again. An argument may repeat as part of another sequence. */
export function appended(list: List, items: List, path: Path): List {
  const added = holdsArguments(path)
    ? items
    : items.filter((item) => !list.some((each) => equal(each, item)));
  return indexOfSequence(list, items) >= 0 || !added.length ? list : [...list, ...added];
}

/** Takes out the longest stretches of the items that stand together. `innocent` items are no slips. */
export function without(list: List, items: List, path: Path, innocent: List): List {
  const taken = new Set<number>();
  const missing: Value[] = [];
  for (let next = 0; next < items.length;) {
    const left = list.map((item, index) => (taken.has(index) ? undefined : item));
    const startOf = (length: number): number =>
      indexOfSequence(left, items.slice(next, next + length));
    let length = items.length - next;
    while (length && startOf(length) < 0) length--;
    if (!length) missing.push(items[next] ?? null);
    for (let offset = 0; offset < length; offset++) taken.add(startOf(length) + offset);
    next += length || 1;
  }
  const rest = list.filter((_, index) => !taken.has(index));
  const present = rest.filter((item) => !innocent.includes(item)).filter(isString);
  for (const item of missing.filter(isString)) refuseSlip(item, present, path);
  if (holdsArguments(path)) refuseParting(list, path, taken, indexOfSequence(list, items) >= 0);
  return rest;
}

function indexOfSequence(list: readonly (Value | undefined)[], items: List): number {
  return list.findIndex((_, start) =>
    items.every((item, offset) => equal(list[start + offset], item)),
  );
}

function refuseSlip(item: string, present: readonly string[], path: Path): void {
  const flag = `${item.split('=')[0] ?? ''}=`;
  // Any two items of a letter or two are one slip apart.
  const slip = item.length > 2 ? new Names(present).slipFor(item) : undefined;
  const meant = slip ?? present.find((each) => each.startsWith(flag));
  if (meant !== undefined)
    throw new UsageError(`${dotted(path)} has no ${quote(item)}`, didYouMean([meant]));
}

/**
 * A word after a flag may be its value, or stand for itself. It is taken for a value if it is a
 * number, or if the items to take out are scattered, which suggests that they were wrongly paired.
 */
function refuseParting(
  list: List,
  path: Path,
  taken: ReadonlySet<number>,
  areTogether: boolean,
): void {
  list.forEach((flag, index) => {
    const value = list[index + 1];
    if (!isString(flag) || !isString(value) || !/^-[^=]+$/.test(flag) || value.startsWith('-'))
      return;
    if (taken.has(index) === taken.has(index + 1)) return;
    if (areTogether && !(taken.has(index) && /^[\d.]+$/.test(value))) return;
    throw new UsageError(
      `this would part ${valueText(flag)} from its value ${valueText(value)}`,
      `Take out both, as in ${[flag, value].map((each) => shellWord(`${dotted(path)}-=${each}`)).join(' ')}, or set the whole list.`,
    );
  });
}
