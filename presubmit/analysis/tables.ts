// Finds tables in the sources, both as values and as they are written.

import type { Input } from '../../generator/config/model';
import type { TablePath } from '../../generator/engine/edition';
import type { Directory } from '../../generator/project/directory';
import type { SyntaxNode } from '../../generator/syntax/tree';
import {
  at,
  atKey,
  child,
  type EntryRef,
  isContainer,
  isList,
  isMapping,
  isString,
  type Path,
  type Value,
  valueAt,
} from '../../generator/syntax/value';

export function valuesAt(value: Value | undefined, [key, ...rest]: TablePath): Value[] {
  if (key === undefined) return value === undefined ? [] : [value];
  if (!isContainer(value)) return [];
  return (key === '*' ? [...value.values()] : [child(value, key)]).flatMap((item) =>
    valuesAt(item, rest),
  );
}

/** Gives every list and mapping as it is written, each of them once. */
export function containerNodes(tree: SyntaxNode, found = new Set<SyntaxNode>()): Set<SyntaxNode> {
  if (tree.entries && !found.has(tree)) {
    found.add(tree);
    for (const { value } of tree.entries) containerNodes(value, found);
  }
  return found;
}

/** A table whose entries must be in order. */
export interface SortedTable {
  readonly path: Path;
  /** A list of mappings is ordered by this field. */
  readonly by?: string;
  /** The names are in the order of the file. A repeated key comes once. */
  readonly members: readonly { readonly name: string; readonly ref: EntryRef }[];
}

export function sortedTables(
  { edition, settings }: Directory,
  { role, document }: Input,
): SortedTable[] {
  if (role === 'mixins' && settings.has('mixin_files')) return [];
  const { value } = document;
  const paths =
    role === 'waterfalls' ? [['*', 'machines']] : (edition.conventions.sortedTables[role] ?? []);
  const seen = new Set<Value>();
  const byKey = paths
    .flatMap((path) => pathsMatching(value, path))
    .flatMap((path) => {
      const table = valueAt(value, path);
      // A table that YAML aliases share counts once, at its anchor.
      if (!isMapping(table) || seen.size === seen.add(table).size) return [];
      return {
        path,
        members: [...table.keys()].map((name) => ({ name, ref: atKey(table, name) })),
      };
    });
  if (role !== 'waterfalls' || !isList(value)) return byKey;

  const members = value.filter(isMapping).flatMap((waterfall) => {
    const name = waterfall.get('name');
    return isString(name) ? { name, ref: at(waterfall, 'name') } : [];
  });
  return [{ path: [], by: 'name', members }, ...byKey];
}

function pathsMatching(value: Value | undefined, [step, ...rest]: TablePath): Path[] {
  if (step === undefined) return [[]];
  if (!isContainer(value)) return [];
  return (step === '*' ? [...value.keys()] : [step]).flatMap((key) =>
    pathsMatching(child(value, key), rest).map((below) => [key, ...below]),
  );
}

/** Finds the node that is written at a path. For a repeated key, that is the last. */
export function nodeAt(tree: SyntaxNode, path: Path): SyntaxNode | undefined {
  return path.reduce<SyntaxNode | undefined>(
    (node, step) => node?.entries?.findLast(({ key }) => key === step)?.value,
    tree,
  );
}
