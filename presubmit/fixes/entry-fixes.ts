// Fixes that act on one entry of a source. Each gives a list, which is empty if it cannot be made.

import type { Edit } from '../../generator/findings/edit';
import type { Fix } from '../../generator/findings/fix';
import type { Directory } from '../../generator/project/directory';
import { quote } from '../../generator/support/wording';
import { type EntryRef, isList } from '../../generator/syntax/value';

/** Deletes an entry with its comments, and each parent that this leaves empty. */
export function deletion(
  { sources, damaged }: Directory,
  ref: EntryRef,
  title: string,
  isSafe: boolean,
): Fix[] {
  const at = sources.addressOf(ref);
  if (!at || damaged.has(ref.container)) return [];
  return [{ title, isSafe, edits: [{ op: 'remove', at, prune: 1 }] }];
}

/** Puts another name in the place of a key or a list's item, unless a sibling already has it. */
export function respelling({ sources, damaged }: Directory, ref: EntryRef, name: string): Fix[] {
  const { container } = ref;
  const at = sources.addressOf(ref);
  const isTaken = isList(container) ? container.includes(name) : container.has(name);
  if (!at || isTaken || damaged.has(container)) return [];
  const edit: Edit = isList(container)
    ? { op: 'set', at, value: name }
    : { op: 'rename', at, key: name };
  return [{ title: `Change to ${quote(name)}`, isSafe: false, edits: [edit] }];
}
