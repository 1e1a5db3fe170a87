import {
  child,
  type Container,
  containersIn,
  entriesOf,
  type EntryRef,
  type Key,
  type List,
  type Value,
} from '../syntax/value';

/** A layer is a body of data that is applied to a test: a suite, a mixin, a bot or an exception. */
interface Layer {
  /** An example is `mixin jammy`. What the edition adds by itself has the name of its step. */
  readonly name: string;
  /** The layer was asked for here, such as on the line of a bot that names a mixin. */
  readonly via?: EntryRef;
}

export interface Origin {
  readonly value: Value;
  readonly layer: Layer;
  /** The value is written here. One that the edition adds by itself has no source. */
  readonly source?: EntryRef;
  readonly overrode?: Origin;
  /** The values that were joined into this one. */
  readonly parts?: readonly Origin[];
}

export interface Removal {
  readonly key: Key;
  readonly removed: Origin;
  readonly by: Origin;
}

/** Says how one item of a rewritten list came about. */
export interface Item {
  readonly value: Value;
  /** The indexes of the old items that it replaces: several, if it joins them. */
  readonly from: readonly number[];
  /** The entry of the sources that changed the item, unless the step did so by itself. */
  readonly cause?: EntryRef;
}

/** Watches one test being built, and remembers the origin of every value that it holds. */
export class Recorder {
  /** The data of every layer applied or consulted so far. */
  readonly applied: Container[] = [];
  readonly removals: Removal[] = [];
  private layer: Layer = { name: '' };
  /** Only containers that the build made are here. One from the sources is its own origin. */
  private readonly written = new Map<Container, Map<Key, Origin>>();
  private readonly layerOf = new Map<Container, Layer>();

  enter(layer: Layer, data?: Container): void {
    this.layer = layer;
    if (!data) return;
    this.applied.push(data);
    this.claim(data);
  }

  /** Notes data that the test depends on, though it may have nothing for this bot. */
  consulted(data: Container | undefined): void {
    if (data) this.applied.push(data);
  }

  originOf({ container, key, onKey }: EntryRef): Origin {
    const known = this.written.get(container)?.get(key);
    if (known) return known;
    const value = child(container, key);
    const layer = this.layerOf.get(container) ?? this.layer;
    if (value === undefined) return { value: null, layer: this.layer };
    return { value, layer, source: { container, key, onKey } };
  }

  copied(copy: Container, original: Container): void {
    const origins = this.originsIn(copy);
    for (const [key] of entriesOf(original)) {
      origins.set(key, this.originOf({ container: original, key }));
    }
  }

  /** Call before the write. With `joins`, the old value is a part of the new, not overridden. */
  writing(target: Container, key: Key, value: Value, cause?: EntryRef, joins = false): void {
    const old = child(target, key) === undefined ? undefined : this.written.get(target)?.get(key);
    const from = cause && this.originOf(cause);
    if (!from) this.claim(value);
    const origin: Origin = { layer: this.layer, ...from, value };
    this.originsIn(target).set(
      key,
      old && from && joins
        ? { ...origin, parts: [...partsOf(old), from] }
        : { ...origin, overrode: old ?? from?.overrode },
    );
  }

  /** Notes that a container is replaced by its own copy, which does not count as overriding it. */
  renewing(target: Container, key: Key, value: Container): void {
    const old = this.originsIn(target).get(key);
    const isNew = !old || child(target, key) === undefined;
    this.originsIn(target).set(key, isNew ? { value, layer: this.layer } : { ...old, value });
  }

  concatenated(result: List, lists: readonly List[]): void {
    const origins = lists.flatMap((list) =>
      list.map((_, key) => this.originOf({ container: list, key })),
    );
    this.written.set(result, new Map(origins.entries()));
  }

  /** Notes a list that a step made. An item has a source only if `causes` gives one at its index. */
  made(list: List, causes: readonly (EntryRef | undefined)[]): void {
    const origins = list.map((value, index): Origin => {
      const cause = causes[index];
      return { layer: this.layer, ...(cause && this.originOf(cause)), value };
    });
    this.written.set(list, new Map(origins.entries()));
  }

  rewritten(result: List, old: List, items: readonly Item[]): void {
    const origins = items.map(({ value, from, cause }): Origin => {
      const sources = from.map((key) => this.originOf({ container: old, key }));
      const first = sources[0] ?? { value, layer: this.layer };
      if (cause) return { ...this.originOf(cause), value, overrode: sources[0] };
      if (sources.length < 2) return { ...first, value };
      const parts = sources.flatMap(partsOf);
      // A joined value points at the first of its parts that is written in the sources.
      const { layer, source } = parts.find((part) => part.source) ?? first;
      return { value, layer, source, parts };
    });
    this.written.set(result, new Map(origins.entries()));
  }

  removing(ref: EntryRef, cause: EntryRef, key = ref.key): void {
    this.removals.push({ key, removed: this.originOf(ref), by: this.originOf(cause) });
  }

  private claim(value: Value): void {
    containersIn(value).forEach((container) => this.layerOf.set(container, this.layer));
  }

  private originsIn(container: Container): Map<Key, Origin> {
    let origins = this.written.get(container);
    if (!origins) this.written.set(container, (origins = new Map<Key, Origin>()));
    return origins;
  }
}

function partsOf(origin: Origin): readonly Origin[] {
  return origin.parts ?? [origin];
}
