// The fewest edits that turn one value of a source into another.

import { diffArrays } from 'diff';
import type { Address, Edit } from '../../generator/findings/edit';
import {
  equal,
  isList,
  isMapping,
  type List,
  type Mapping,
  type Value,
} from '../../generator/syntax/value';
import { below } from '../select';

/**
 * With `replacesItems`, a list's item that gives way to another is changed in place, and keeps its
 * comments. Without, it is removed with them.
 */
export function editsBetween(
  at: Address,
  before: Value | undefined,
  after: Value,
  replacesItems: boolean,
): Edit<Value>[] {
  if (equal(before, after)) return [];
  if (isMapping(before) && isMapping(after)) return inMapping(at, before, after, replacesItems);
  if (isList(before) && isList(after)) return inList(at, before, after, replacesItems);
  return [{ op: 'set', at, value: after }];
}

function inMapping(
  at: Address,
  before: Mapping,
  after: Mapping,
  replacesItems: boolean,
): Edit<Value>[] {
  return [...new Set([...before.keys(), ...after.keys()])].flatMap((key): Edit<Value>[] => {
    const value = after.get(key);
    if (value === undefined) return [{ op: 'remove', at: below(at, key) }];
    return editsBetween(below(at, key), before.get(key), value, replacesItems);
  });
}

function inList(at: Address, before: List, after: List, replacesItems: boolean): Edit<Value>[] {
  const edits: Edit<Value>[] = [];
  let index = 0;
  const dropped: number[] = [];
  const removeDropped = (): void => {
    for (const each of dropped.splice(0)) edits.push({ op: 'remove', at: below(at, each) });
  };
  for (const { value: items, added, removed } of diffArrays([...before], [...after], {
    comparator: equal,
  })) {
    if (!added) removeDropped();
    for (const item of items) {
      const replaced = added && replacesItems ? dropped.shift() : undefined;
      if (removed) dropped.push(index++);
      else if (!added) index++;
      else if (replaced !== undefined)
        edits.push(...editsBetween(below(at, replaced), before[replaced], item, true));
      else
        edits.push({
          op: 'insert',
          at,
          value: item,
          placement: index < before.length ? { before: index } : 'end',
        });
    }
  }
  removeDropped();
  return edits;
}
