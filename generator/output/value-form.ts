import { type Json, type JsonObject, toJson } from '../syntax/plain';
import type { Mapping, Value } from '../syntax/value';

/** Says how a result holds users' values: `V` stands for any value, and `M` for a mapping. */
export interface ValueForm<V, M> {
  readonly value: (value: Value) => V;
  readonly mapping: (mapping: Mapping) => M;
}

/** The commands print values exactly, so that `1.0` stays `1.0`. */
export const EXACT: ValueForm<Value, Mapping> = {
  value: (value) => value,
  mapping: (mapping) => mapping,
};

/** The library gives what `JSON.parse` would. */
export const PLAIN: ValueForm<Json, JsonObject> = {
  value: toJson,
  mapping: (mapping) => Object.fromEntries([...mapping].map(([key, item]) => [key, toJson(item)])),
};
