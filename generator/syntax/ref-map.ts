import type { Container, Key, EntryRef } from './value';

/** Keys a map by what refs point at, since two refs to one entry are different objects. */
export class RefMap<T> {
  private readonly containers = new Map<Container, Map<Key, T>>();

  get({ container, key }: EntryRef): T | undefined {
    return this.containers.get(container)?.get(key);
  }

  set({ container, key }: EntryRef, value: T): T {
    const keys = this.containers.get(container) ?? new Map<Key, T>();
    this.containers.set(container, keys.set(key, value));
    return value;
  }
}

/** Remembers refs, so that a mistake is reported once however many bots it reaches. */
export class RefSet {
  private readonly refs = new RefMap<Set<string>>();

  /** Tells whether the ref is new. One ref can hold several mistakes, told apart by `what`. */
  add(ref: EntryRef, what = ''): boolean {
    const known = this.refs.get(ref) ?? this.refs.set(ref, new Set());
    return known.size < known.add(what).size;
  }
}
