// Gives a draft's entries their new values.

import {
  child,
  equal,
  isContainer,
  isList,
  isMapping,
  type Key,
  type Value,
} from '../syntax/value';
import { type DraftContainer, DraftEntry } from './draft';
import { EditRefused } from './refusal';

export function addChild(parent: DraftContainer, key: Key): DraftEntry {
  if (typeof key === 'string') return parent.add(new DraftEntry(key, null), key);
  if (key !== 0 && !parent.find(key - 1)) {
    throw new EditRefused(
      `the list has no item ${key - 1}, so it cannot have an item ${key}`,
      parent.entries.at(-1)?.place,
    );
  }
  const entry = parent.add(new DraftEntry(undefined, null), key);
  entry.placement = { before: key };
  return entry;
}

/** Changes as little as it can: what the old and the new value share keeps its text and comments. */
export function assign(entry: DraftEntry, value: Value): void {
  const old = entry.intendedValue();
  if (equal(old, value)) return;
  const isAlike = isContainer(old) && isContainer(value) && isList(old) === isList(value);
  const canMerge = isAlike && entry.keepsValue && !entry.isAlias;
  const container = canMerge ? entry.open() : undefined;
  if (!container || container.inherited.size) return entry.replace(value);
  for (const each of container.added) each.isRemoved = true;
  if (isList(value)) return assignItems(container, value);
  for (const each of container.entries)
    each.isRemoved ||= child(value, each.key ?? '') === undefined;
  for (const [key, item] of isMapping(value) ? value : []) {
    const kept = container.find(key);
    assign(kept?.key === key && !kept.isRemoved ? kept : addChild(container, key), item);
  }
}

function assignItems(list: DraftContainer, items: readonly Value[]): void {
  const old = list.entries;
  let next = 0;
  items.forEach((item, index) => {
    const holds = (value: Value) => (entry: DraftEntry) =>
      !entry.isRemoved && equal(entry.intendedValue(), value);
    const ahead = old.slice(next).findIndex(holds(item));
    const here = old[next];
    const isReplaced =
      here && !here.isRemoved && !items.slice(index).some((later) => holds(later)(here));
    if (ahead >= 0) {
      for (const skipped of old.slice(next, next + ahead)) skipped.isRemoved = true;
      next += ahead + 1;
    } else if (isReplaced && (isContainer(item) || old.length === items.length)) {
      assign(here, item);
      next++;
    } else list.add(new DraftEntry(undefined, item)).placement = { before: next };
  });
  for (const rest of old.slice(next)) rest.isRemoved = true;
}
