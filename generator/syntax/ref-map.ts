import type { Container, Key, Slot } from './value';

/** Slots are made anew each time, so they are compared by what they point at. */
export class SlotMap<T> {
  private readonly containers = new Map<Container, Map<Key, T>>();

  get({ container, key }: Slot): T | undefined {
    return this.containers.get(container)?.get(key);
  }

  set({ container, key }: Slot, value: T): T {
    const keys = this.containers.get(container) ?? new Map<Key, T>();
    this.containers.set(container, keys.set(key, value));
    return value;
  }
}

/** For reporting a mistake once, however many bots it reaches. */
export class SlotSet {
  private readonly slots = new SlotMap<Set<string>>();

  /** Whether it is new. One slot can hold several mistakes, told apart by `what`. */
  add(slot: Slot, what = ''): boolean {
    const known = this.slots.get(slot) ?? this.slots.set(slot, new Set());
    return known.size < known.add(what).size;
  }
}
