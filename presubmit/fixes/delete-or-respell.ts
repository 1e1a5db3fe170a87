// These fixes leave a damaged container alone. Each gives a list, which is empty if there is no
// fix.

import type { Fix } from '../../generator/findings/fix';
import type { Directory } from '../../generator/project/directory';
import { respell } from '../../generator/syntax/entry-fixes';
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
  const isListed = isList(container) && container.includes(name);
  return isListed || damaged.has(container) ? [] : respell(sources, ref, name);
}
