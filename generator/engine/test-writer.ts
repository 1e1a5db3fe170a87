import {
  type Container,
  EMPTY,
  isList,
  isMapping,
  type List,
  type Mapping,
  type EntryRef,
  type Value,
} from '../syntax/value';
import type { Item, Recorder } from './recorder';
import type { Results, SharedChanges } from './shared-changes';

export type SharedChange<E, I> = (editor: E, own: Mapping, input: I) => void;

type Writable = Map<string, Value>;

/**
 * The only way in which steps change a test. It copies a mapping before its first change and never
 * changes a list, so tests share all the rest with the sources. A recorder, if there is one, hears
 * of every change.
 *
 * A `target` must have come from `copy` or `own`.
 */
export class TestWriter {
  private readonly owned: Mapping[] = [];

  /** Give at most one of the two, since a result that is shared has no history to record. */
  constructor(
    readonly recorder: Recorder | undefined,
    protected readonly shared?: SharedChanges,
  ) {}

  /** Names the layer that the next changes belong to. */
  enter(kind: string, name: string, data: Container, via?: EntryRef): void {
    this.recorder?.enter({ name: `${kind} ${name}`, via }, data);
  }

  copy(original: Mapping): Mapping {
    const copy: Writable = new Map();
    original.forEach((value, key) => copy.set(key, value));
    this.owned.push(copy);
    this.recorder?.copied(copy, original);
    return copy;
  }

  /** Gives a copy of the mapping under `key` that may be changed. It is made if there is none. */
  own(target: Mapping, key: string): Mapping {
    const current = target.get(key);
    if (isMapping(current) && this.owned.includes(current)) return current;
    const copy = this.copy(isMapping(current) ? current : EMPTY);
    this.renew(target, key, copy);
    return copy;
  }

  /**
   * Changes the mapping under `key`, as `own` allows. The outcome must depend on nothing but that
   * mapping and `input`, since other tests with the same two are given it too.
   */
  change<I extends Value>(
    target: Mapping,
    key: string,
    change: SharedChange<this, I>,
    input: I,
  ): void {
    const { shared } = this;
    const found = target.get(key);
    const current = isMapping(found) ? found : EMPTY;
    if (!shared || this.owned.includes(current)) return change(this, this.own(target, key), input);
    const results = shared.resultsOf(change, input);
    (target as Writable).set(
      key,
      results.get(current) ?? this.changeCopy(shared, results, current, change, input),
    );
  }

  /** Sets a value of the edition's own, or one that it works out from `cause`. */
  set(target: Mapping, key: string, value: Value, cause?: EntryRef): void {
    this.recorder?.writing(target, key, value, cause);
    (target as Writable).set(key, value);
  }

  /** Takes a value over from a layer, if the layer has it. */
  carry(target: Mapping, key: string, from: Mapping, fromKey = key): void {
    const value = from.get(fromKey);
    if (value === undefined) return;
    this.recorder?.writing(target, key, value, { container: from, key: fromKey });
    (target as Writable).set(key, value);
  }

  carryAll(target: Mapping, from: Mapping): void {
    for (const key of from.keys()) this.carry(target, key, from);
  }

  /** Sets a value that joins the old one with the one at `cause`. */
  join(target: Mapping, key: string, value: Value, cause: EntryRef): void {
    this.recorder?.writing(target, key, value, cause, true);
    (target as Writable).set(key, value);
  }

  /** Deletes a key. `cause` is the line that asked for that, unless the edition is only tidying up. */
  remove(target: Mapping, key: string, cause?: EntryRef): void {
    if (cause) this.recorder?.removing({ container: target, key }, cause);
    (target as Writable).delete(key);
  }

  /** Adds a layer's items to a list, which it makes if need be. Anything but a list adds nothing. */
  append(target: Mapping, key: string, items: Value | undefined): void {
    if (isList(items)) this.concatenate(target, key, listAt(target, key), items);
  }

  prepend(target: Mapping, key: string, items: List): void {
    this.concatenate(target, key, items, listAt(target, key));
  }

  /** Marks a list as the edition's own. `causes` says, by index, which value an item was made from. */
  list(items: List, causes: readonly (EntryRef | undefined)[] = []): List {
    this.recorder?.made(items, causes);
    return items;
  }

  rewrite(target: Mapping, key: string, items: readonly Item[]): void {
    const result = items.map((item) => item.value);
    this.recorder?.rewritten(result, listAt(target, key), items);
    this.renew(target, key, result);
  }

  /** Puts other items, any number of them, in the place of each item of a list. */
  expand(
    target: Mapping,
    key: string,
    replace: (item: string, index: number) => string | readonly string[],
  ): void {
    const old = listAt(target, key) as readonly string[];
    const parts = old.map(replace);
    const result = parts.flat();
    this.recorder?.rewritten(result, old, parts.flatMap(itemsFrom));
    this.renew(target, key, result);
  }

  protected concatenate(target: Mapping, key: string, first: List, second: List): void {
    const result = first.length || this.recorder ? first.concat(second) : second;
    this.recorder?.concatenated(result, [first, second]);
    this.renew(target, key, result);
  }

  private changeCopy<I>(
    shared: SharedChanges,
    results: Results,
    current: Mapping,
    change: SharedChange<this, I>,
    input: I,
  ): Mapping {
    return shared.resultFor(results, current, () => {
      const mine = this.owned.length;
      const copy = this.copy(current);
      change(this, copy, input);
      // Other tests will share this result, so this draft may no longer change it or its parts.
      this.owned.length = mine;
      return copy;
    });
  }

  private renew(target: Mapping, key: string, value: Container): void {
    this.recorder?.renewing(target, key, value);
    (target as Writable).set(key, value);
  }
}

function itemsFrom(part: string | readonly string[], index: number): Item[] {
  return [part].flat().map((value) => ({ value, from: [index] }));
}

const NO_ITEMS: List = [];

export function listAt(target: Mapping, key: string): List {
  const value = target.get(key);
  return isList(value) ? value : NO_ITEMS;
}
