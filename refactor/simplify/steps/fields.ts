// Treats a modification as a set of fields, so that some can move to an earlier layer.

import {
  EMPTY,
  equal,
  isList,
  isMapping,
  isString,
  type Mapping,
  type Value,
  valueAt,
} from '../../../generator/syntax/value';

/** A field is a scalar, a list or an empty mapping, with the keys that lead to it. */
export interface Field {
  readonly path: readonly string[];
  readonly value: Value;
}

export function fieldsOf(value: Value | undefined, path: readonly string[] = []): Field[] {
  if (value === undefined) return [];
  if (!isMapping(value) || !value.size) return [{ path, value }];
  return [...value].flatMap(([key, item]) => fieldsOf(item, [...path, key]));
}

export function hasFields(body: Value | undefined, fields: readonly Field[]): boolean {
  return fields.every(({ path, value }) => equal(valueAt(body, path), value));
}

/** Takes fields out, with each mapping that this empties. */
export function withoutFields(body: Value | undefined, fields: readonly Field[]): Mapping {
  const without = (value: Value | undefined, [key = '', ...rest]: readonly string[]): Mapping => {
    const copy = new Map(isMapping(value) ? value : EMPTY);
    const inner = rest.length ? without(copy.get(key), rest) : EMPTY;
    if (inner.size) copy.set(key, inner);
    else copy.delete(key);
    return copy;
  };
  return fields.reduce((rest, { path }) => without(rest, path), isMapping(body) ? body : EMPTY);
}

/** A list of strings is appended to the old one, and any other value replaces it. */
export function withFields(layer: Mapping, fields: readonly Field[]): Mapping {
  const put = (old: Value | undefined, [key, ...rest]: readonly string[], value: Value): Value => {
    if (key === undefined) return isStrings(old) && isStrings(value) ? [...old, ...value] : value;
    const copy = new Map(isMapping(old) ? old : EMPTY);
    return copy.set(key, put(copy.get(key), rest, value));
  };
  return fields.reduce((result, { path, value }) => put(result, path, value) as Mapping, layer);
}

export function isStrings(value: Value | undefined): value is readonly string[] {
  return isList(value) && value.length > 0 && value.every(isString);
}
