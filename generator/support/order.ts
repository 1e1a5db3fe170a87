const BEYOND_D800 = /[\ud800-\uffff]/;

/** Orders by code point, as Python does. JavaScript's `<` puts U+10000 before U+FFFF. */
export function byCodePoint(a: string, b: string): number {
  if (!BEYOND_D800.test(a)) return a < b ? -1 : a === b ? 0 : 1;
  const shared = Math.min(a.length, b.length);
  for (let index = 0; index < shared; index++) {
    const left = a.charCodeAt(index);
    const right = b.charCodeAt(index);
    if (left === right) continue;
    if (left < 0xd800 || right < 0xd800) return left - right;
    return (a.codePointAt(index) ?? 0) - (b.codePointAt(index) ?? 0);
  }
  return a.length - b.length;
}

export function sorted(names: Iterable<string>): string[] {
  return [...names].sort(byCodePoint);
}

/**
 * Finds by binary search the first item for which `holds` is true, or gives the length. It must
 * also be true for all later items.
 */
export function firstWhere<T>(items: readonly T[], holds: (item: T) => boolean): number {
  let [low, high] = [0, items.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (holds(items[middle] as T)) high = middle;
    else low = middle + 1;
  }
  return low;
}

export function groupBy<T, K>(items: Iterable<T>, keyOf: (item: T) => K): Map<K, [T, ...T[]]> {
  const groups = new Map<K, [T, ...T[]]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}
