// Converts between our values and the plain ones that programs outside expect.

import { Float, isList, isMapping, type Value } from './value';

export type Json = string | number | boolean | null | readonly Json[] | JsonObject;
export interface JsonObject {
  readonly [key: string]: Json;
}

/** Gives what `JSON.parse` would: `1.0` is 1, and a very long integer is rounded. */
export function toJson(value: Value): Json {
  if (isList(value)) return value.map(toJson);
  if (isMapping(value))
    return Object.fromEntries([...value].map(([key, item]) => [key, toJson(item)]));
  if (value instanceof Float) return value.value;
  return typeof value === 'bigint' ? Number(value) : value;
}

/** Turns a result made of plain objects and values into one value. Undefined fields are left out. */
export function toValue(data: unknown): Value {
  if (Array.isArray(data)) return data.map(toValue);
  if (typeof data !== 'object' || data === null) return (data ?? null) as Value;
  if (isMapping(data) || data instanceof Float) return data;
  const fields = Object.entries(data).filter(([, item]) => item !== undefined);
  return new Map(fields.map(([key, item]) => [key, toValue(item)]));
}
