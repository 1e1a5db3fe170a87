// A few fields take any value from .pyl, while YAML reads a number or a boolean there as text.

import type { Document } from '../../generator/syntax/document';
import {
  child,
  entriesOf,
  type EntryRef,
  isContainer,
  isString,
  type Value,
} from '../../generator/syntax/value';

/** Says why a .pyl source cannot be YAML, if one of its values changes type. Both are as validated. */
export function whyRetyped(pyl?: Document, yaml?: Document): string | undefined {
  const ref = pyl && yaml && firstRetyped(pyl.value, yaml.value);
  return ref && `YAML would read the value on line ${pyl.place(ref).line} as text`;
}

function firstRetyped(container: Value, other: Value): EntryRef | undefined {
  if (!isContainer(container)) return undefined;
  for (const [key, value] of entriesOf(container)) {
    const twin = child(other, key) ?? null;
    const found =
      isString(twin) && !isString(value) ? { container, key } : firstRetyped(value, twin);
    if (found) return found;
  }
  return undefined;
}
