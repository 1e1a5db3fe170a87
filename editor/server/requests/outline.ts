import type { DocumentSymbol, SymbolInformation } from 'vscode-languageserver';
import type { Span } from '../../../generator/files/text-file';
import type { Occurrence } from '../../../generator/project/name-index';
import { spanOf } from '../names';
import { NOUNS, SYMBOL_KINDS } from '../symbol-kinds';
import type { Source } from '../workspace';

interface Heading extends Span {
  readonly occurrence: Occurrence;
}

/** Lists each name that the file defines or files something under, nested as it is written. */
export function outline({ project, document: { file }, buffers }: Source): DocumentSymbol[] {
  const headings = NOUNS.flatMap((noun) => project.names.occurrences(noun))
    .filter(
      ({ document, scope }) =>
        document.file.path === file.path && (scope.isDefinition || scope.isKey),
    )
    .flatMap(headingFor)
    .sort((a, b) => a.start - b.start || b.end - a.end || rank(a) - rank(b));

  const top: DocumentSymbol[] = [];
  let open: { heading: Heading; children: DocumentSymbol[] }[] = [];
  for (const heading of headings) {
    open = open.filter((outer) => outer.heading.end >= heading.end);
    const parent = open.at(-1);
    // An entry that names several things is listed once.
    if (parent?.heading.start === heading.start && parent.heading.end === heading.end) continue;
    const { occurrence } = heading;
    const children: DocumentSymbol[] = [];
    (parent?.children ?? top).push({
      // Editors refuse a whole outline for one blank name.
      name: occurrence.written.trim() || '""',
      detail: occurrence.noun,
      kind: SYMBOL_KINDS[occurrence.noun],
      range: buffers.rangeIn(file, heading),
      selectionRange: buffers.rangeIn(file, spanOf(occurrence)),
      children,
    });
    open.push({ heading, children });
  }
  return top;
}

/** The outline for an editor that cannot nest symbols. */
export function flatOutline(source: Source): SymbolInformation[] {
  const uri = source.buffers.uri(source.document.file.path);
  const flat = (symbols: readonly DocumentSymbol[], containerName?: string): SymbolInformation[] =>
    symbols.flatMap(({ name, kind, range, children = [] }) => [
      { name, kind, location: { uri, range }, containerName },
      ...flat(children, name),
    ]);
  return flat(outline(source));
}

/** A key heads its entry. A waterfall's name is a field, and heads the mapping that it is in. */
function headingFor(occurrence: Occurrence): Heading | [] {
  const { document, ref, scope } = occurrence;
  const name = spanOf(occurrence);
  const entry = scope.isKey
    ? document.entry(ref)
    : document.tree.entries?.find(
        ({ value }) => value.start <= name.start && name.end <= value.end,
      );
  if (!entry) return [];
  const { start, end } = entry.alias ?? entry.value;
  return { occurrence, start: entry.keySpan?.start ?? start, end: Math.max(end, name.end) };
}

/** Of the things that one entry names, its definition comes first, and then its bot. */
function rank({ occurrence: { scope, noun } }: Heading): number {
  return scope.isDefinition ? 0 : noun === scope.noun ? 1 : 2;
}
