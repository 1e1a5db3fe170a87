// The only file that knows deep-diff.

import { diff } from 'deep-diff';
import { inlineJson } from '../../generator/syntax/json/text';
import { equal, isMapping, type Mapping, type Value } from '../../generator/syntax/value';

/** Keeps `__proto__` and `10` from meaning anything to a plain object. */
const KEY_MARK = '.';

/** The paths at which two mappings differ, down to a scalar or a list. */
export function differingPaths(before: Mapping, after: Mapping): string[][] {
  const differences = diff(comparable(before, after), comparable(after, before)) ?? [];
  return differences.map(({ path = [] }) => path.map((key) => String(key).slice(KEY_MARK.length)));
}

/**
 * deep-diff does not look inside a `Map`, and compares lists by position. So it gets plain objects
 * whose lists are single texts. What the other side has alike is left out, as most of a test is.
 */
function comparable(value: Value, other: Value | undefined): unknown {
  if (!isMapping(value) || !isMapping(other)) return inlineJson(value);
  const changed = [...value].filter(([key, item]) => !equal(item, other.get(key)));
  return Object.fromEntries(
    changed.map(([key, item]) => [KEY_MARK + key, comparable(item, other.get(key))]),
  );
}
