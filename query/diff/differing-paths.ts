// The only file that uses deep-diff.

import { diff } from 'deep-diff';
import { inlineJson } from '../../generator/syntax/json/text';
import { equal, isMapping, type Mapping, type Value } from '../../generator/syntax/value';

/** Each key gets this prefix, so that `__proto__` and `10` mean nothing special to a plain object. */
const KEY_MARK = '.';

/** Lists the paths at which two mappings differ, down to a scalar or a list. */
export function differingPaths(before: Mapping, after: Mapping): string[][] {
  const differences = diff(comparable(before, after), comparable(after, before)) ?? [];
  return differences.map(({ path = [] }) => path.map((key) => String(key).slice(KEY_MARK.length)));
}

/**
 * deep-diff does not look inside a `Map`, and compares lists by position. So it gets plain objects
 * whose lists are single texts. Fields that are equal on both sides are left out, to save time.
 */
function comparable(value: Value, other: Value | undefined): unknown {
  if (!isMapping(value) || !isMapping(other)) return inlineJson(value);
  const changed = [...value].filter(([key, item]) => !equal(item, other.get(key)));
  return Object.fromEntries(
    changed.map(([key, item]) => [KEY_MARK + key, comparable(item, other.get(key))]),
  );
}
