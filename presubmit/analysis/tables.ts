// Finding tables in the sources, as values and as they are written.

import type { Input } from '../../generator/config/model';
import type { TablePath } from '../../generator/engine/edition';
import type { Directory } from '../../generator/project/load';
import type { Outline, OutlineEntry } from '../../generator/syntax/tree';
import type { Span } from '../../generator/files/text-file';
import { child, isContainer, type Value } from '../../generator/syntax/value';

export function valuesAt(value: Value | undefined, [key, ...rest]: TablePath): Value[] {
  if (key === undefined) return value === undefined ? [] : [value];
  if (!isContainer(value)) return [];
  return (key === '*' ? [...value.values()] : [child(value, key)]).flatMap((item) =>
    valuesAt(item, rest),
  );
}

function outlinesAt(outline: Outline, [key, ...rest]: TablePath): Outline[] {
  if (key === undefined) return [outline];
  return (outline.entries ?? [])
    .filter((entry) => key === '*' || entry.key === key)
    .flatMap((entry) => outlinesAt(entry.value, rest));
}

/** Every list and mapping as written, once. */
export function containerOutlines(outline: Outline, found = new Set<Outline>()): Set<Outline> {
  if (outline.entries && !found.has(outline)) {
    found.add(outline);
    for (const { value } of outline.entries) containerOutlines(value, found);
  }
  return found;
}

/** A table that is kept in order, and the name that each of its entries sorts by. */
export interface SortedTable {
  readonly outline: Outline;
  readonly members: readonly {
    readonly name: string;
    readonly span: Span;
    readonly entry: OutlineEntry;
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
  const outlines = new Set(paths.flatMap((path) => outlinesAt(document.outline, path)));
  const byKey = [...outlines].map((outline) => ({
    outline,
    members: (outline.entries ?? []).flatMap((entry) =>
      // What a YAML "<<" brings in is written elsewhere.
      entry.keySpan && entry.keySpan.start >= outline.start
        ? { name: String(entry.key), span: entry.keySpan, entry }
        : [],
    ),
  }));
  if (role !== 'waterfalls') return byKey;

  const members = (document.outline.entries ?? []).flatMap((entry) => {
    const name = child(child(document.value, entry.key), 'name');
    const span = entry.value.entries?.findLast(({ key }) => key === 'name')?.value;
    return typeof name === 'string' && span ? { name, span, entry } : [];
  });
  return [{ outline: document.outline, members }, ...byKey];
}
