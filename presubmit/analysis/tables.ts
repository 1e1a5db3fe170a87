// Finding tables in the sources, as values and as they are written.

import type { Input } from '../../generator/config/model';
import type { TablePath } from '../../generator/engine/edition';
import type { Span } from '../../generator/files/text-file';
import type { Directory } from '../../generator/project/directory';
import type { SyntaxEntry, SyntaxNode } from '../../generator/syntax/tree';
import { child, isContainer, type Value } from '../../generator/syntax/value';

export function valuesAt(value: Value | undefined, [key, ...rest]: TablePath): Value[] {
  if (key === undefined) return value === undefined ? [] : [value];
  if (!isContainer(value)) return [];
  return (key === '*' ? [...value.values()] : [child(value, key)]).flatMap((item) =>
    valuesAt(item, rest),
  );
}

function nodesAt(tree: SyntaxNode, [key, ...rest]: TablePath): SyntaxNode[] {
  if (key === undefined) return [tree];
  return (tree.entries ?? [])
    .filter((entry) => key === '*' || entry.key === key)
    .flatMap((entry) => nodesAt(entry.value, rest));
}

/** Every list and mapping as written, once. */
export function containerNodes(tree: SyntaxNode, found = new Set<SyntaxNode>()): Set<SyntaxNode> {
  if (tree.entries && !found.has(tree)) {
    found.add(tree);
    for (const { value } of tree.entries) containerNodes(value, found);
  }
  return found;
}

/** A table that is kept in order, and the name that each of its entries sorts by. */
export interface SortedTable {
  readonly tree: SyntaxNode;
  readonly members: readonly {
    readonly name: string;
    readonly span: Span;
    readonly entry: SyntaxEntry;
  }[];
}

/** Outermost first. */
export function sortedTables(
  { edition, settings }: Directory,
  { role, document }: Input,
): SortedTable[] {
  if (role === 'mixins' && settings.has('mixin_files')) return [];
  const paths =
    role === 'waterfalls' ? [['*', 'machines']] : (edition.conventions.sortedTables[role] ?? []);
  const nodes = new Set(paths.flatMap((path) => nodesAt(document.tree, path)));
  const byKey = [...nodes].map((tree) => ({
    tree,
    members: (tree.entries ?? []).flatMap((entry) =>
      // What a YAML "<<" brings in is written elsewhere.
      entry.keySpan && entry.keySpan.start >= tree.start
        ? { name: String(entry.key), span: entry.keySpan, entry }
        : [],
    ),
  }));
  if (role !== 'waterfalls') return byKey;

  const members = (document.tree.entries ?? []).flatMap((entry) => {
    const name = child(child(document.value, entry.key), 'name');
    const span = entry.value.entries?.findLast(({ key }) => key === 'name')?.value;
    return typeof name === 'string' && span ? { name, span, entry } : [];
  });
  return [{ tree: document.tree, members }, ...byKey];
}
