import {
  type Container,
  EMPTY,
  isList,
  isMapping,
  type List,
  type Mapping,
  type Slot,
  type Value,
} from '../source/value';
import type { Item, Recorder } from './recorder';

type Writable = Map<string, Value>;

/**
 * The only way in which steps change a test. It copies a mapping before its first change and never
 * changes a list, so tests share all the rest with the sources. A recorder, if there is one, hears
 * of every change.
 *
 * A `target` must have come from `copy` or `own`.
 */
export class Editor {
  private readonly owned: Mapping[] = [];

  constructor(readonly recorder: Recorder | undefined) {}

  /** Names the layer that the next changes belong to. */
  enter(kind: string, name: string, data: Container, via?: Slot): void {
    this.recorder?.enter({ name: `${kind} ${name}`, via }, data);
  }

  copy(original: Mapping): Mapping {
    const copy: Writable = new Map();
    for (const key of original.keys()) copy.set(key, original.get(key) as Value);
    this.owned.push(copy);
    this.recorder?.copied(copy, original);
    return copy;
  }

  /** The mapping under `key`, made if there is none, and ready to be changed. */
  own(target: Mapping, key: string): Mapping {
    const current = target.get(key);
    if (isMapping(current) && this.owned.includes(current)) return current;
    const copy = this.copy(isMapping(current) ? current : EMPTY);
    this.renew(target, key, copy);
    return copy;
  }

  /** Sets a value of the edition's own, or one that it works out from `cause`. */
  set(target: Mapping, key: string, value: Value, cause?: Slot): void {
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
  join(target: Mapping, key: string, value: Value, cause: Slot): void {
    this.recorder?.writing(target, key, value, cause, true);
    (target as Writable).set(key, value);
  }

  /** `cause` is the line that asked for it, if it was not the edition's own tidying. */
  remove(target: Mapping, key: string, cause?: Slot): void {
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

  /** A list of the edition's own. `causes` has, by index, the values that items are made from. */
  list(items: List, causes: readonly (Slot | undefined)[] = []): List {
    this.recorder?.made(items, causes);
    return items;
  }

  rewrite(target: Mapping, key: string, items: readonly Item[]): void {
    const result = items.map((item) => item.value);
    this.recorder?.rewritten(result, listAt(target, key), items);
    this.renew(target, key, result);
  }

  protected concatenate(target: Mapping, key: string, first: List, second: List): void {
    const result = first.concat(second);
    this.recorder?.concatenated(result, [first, second]);
    this.renew(target, key, result);
  }

  private renew(target: Mapping, key: string, value: Container): void {
    this.recorder?.renewing(target, key, value);
    (target as Writable).set(key, value);
  }
}

const NO_ITEMS: List = [];

export function listAt(target: Mapping, key: string): List {
  const value = target.get(key);
  return isList(value) ? value : NO_ITEMS;
}
