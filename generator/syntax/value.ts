/** Floats are kept apart from integers, so that `1.0` is written back as `1.0`. */
export class Float {
  constructor(readonly value: number) {}
}

export type Scalar = string | number | bigint | boolean | null | Float;
/** A mapping is a `Map`, since objects reorder integer-like keys and give `__proto__` a meaning. */
export type Mapping = ReadonlyMap<string, Value>;
export type List = readonly Value[];
export type Container = Mapping | List;
export type Value = Scalar | Mapping | List;
export type Key = string | number;
export type Path = readonly Key[];

/** The known keys of this mapping have the types in `T`. Validation by a schema makes that true. */
export interface Fields<T> extends Mapping {
  get<K extends keyof T>(key: K): T[K] | undefined;
  get(key: string): Value | undefined;
}

/** Names one entry of a list or a mapping by its container and key. `Sources` finds its line. */
export interface EntryRef {
  readonly container: Container;
  readonly key: Key;
  /** Point at the key even if the value is a scalar. */
  readonly onKey?: boolean;
}

export const EMPTY: ReadonlyMap<string, never> = new Map<string, never>();

export function at(container: Container, key: Key): EntryRef {
  return { container, key };
}

export function atKey(container: Container, key: Key): EntryRef {
  return { container, key, onKey: true };
}

export function isMapping(value: unknown): value is Mapping {
  return value instanceof Map;
}

export function isList(value: unknown): value is List {
  return Array.isArray(value);
}

export function isContainer(value: unknown): value is Container {
  return isMapping(value) || isList(value);
}

export function isString(value: unknown): value is string {
  return typeof value === 'string';
}

export function mapping(fields: Readonly<Record<string, Value>>): Mapping {
  return new Map(Object.entries(fields));
}

export function integer(value: bigint): number | bigint {
  return Number.isSafeInteger(Number(value)) ? Number(value) : value;
}

export function child(value: Value | undefined, key: Key): Value | undefined {
  if (isMapping(value)) return value.get(String(key));
  return isList(value) ? value[Number(key)] : undefined;
}

export function valueAt(root: Value | undefined, path: Path): Value | undefined {
  return path.reduce(child, root);
}

export function entriesOf(container: Container): Iterable<readonly [Key, Value]> {
  return container.entries();
}

/** Collects every container in a value, itself included. One that aliases share comes once. */
export function containersIn(root: Value, found = new Set<Container>()): Set<Container> {
  if (isContainer(root) && !found.has(root)) {
    found.add(root);
    root.forEach((item: Value) => typeof item === 'object' && containersIn(item, found));
  }
  return found;
}

/** Tells whether two values are equal and also have their keys in the same order. */
export function identical(a: Value | undefined, b: Value | undefined): boolean {
  if (a === b) return true;
  if (isList(a)) {
    return (
      isList(b) && a.length === b.length && a.every((item, index) => identical(item, b[index]))
    );
  }
  if (!isMapping(a)) return equal(a, b);
  if (!isMapping(b) || a.size !== b.size) return false;
  const others = b.keys();
  for (const [key, item] of a)
    if (key !== others.next().value || !identical(item, b.get(key))) return false;
  return true;
}

/** Tells whether two values would be written as the same canonical JSON. */
export function equal(a: Value | undefined, b: Value | undefined): boolean {
  if (a === b) return true;
  if (isList(a)) {
    return isList(b) && a.length === b.length && a.every((item, index) => equal(item, b[index]));
  }
  if (isMapping(a)) {
    if (!isMapping(b) || a.size !== b.size) return false;
    for (const [key, item] of a) if (!equal(item, b.get(key))) return false;
    return true;
  }
  return a instanceof Float && b instanceof Float && Object.is(a.value, b.value);
}
