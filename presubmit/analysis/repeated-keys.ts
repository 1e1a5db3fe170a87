import { groupBy } from '../../generator/support/order';
import { once } from '../../generator/support/once';
import type { Document } from '../../generator/syntax/document';
import type { SyntaxEntry, SyntaxNode } from '../../generator/syntax/tree';
import type { Key, Path } from '../../generator/syntax/value';

/** A key that one mapping has more than once, which .pyl and JSON allow. The last copy wins. */
interface Repeat {
  /** Leads to the mapping. */
  readonly path: Path;
  readonly copies: readonly [SyntaxEntry, ...SyntaxEntry[]];
}

/** In YAML a repeated key stops generation, and is reported there. */
export const repeatsIn = once(
  (document: Document): readonly Repeat[] =>
    document.format === 'yaml' ? [] : collect(document.tree, [], []),
  new WeakMap(),
);

function collect({ entries = [] }: SyntaxNode, path: Key[], found: Repeat[]): Repeat[] {
  const keys = new Set<Key>();
  for (const { key, value } of entries) {
    keys.add(key);
    if (value.entries) collect(value, [...path, key], found);
  }
  if (keys.size === entries.length) return found;
  for (const copies of groupBy(entries, ({ key }) => key).values())
    if (copies.length > 1) found.push({ path, copies });
  return found;
}
