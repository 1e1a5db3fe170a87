// The edited text is read again, and held against what the edits intend.

import type { Span } from '../files/text-file';
import type { Place } from '../findings/place';
import type { Document } from '../syntax/document';
import { readDocument } from '../syntax/read-document';
import { ownEntries, type SyntaxNode } from '../syntax/tree';
import { child, equal, isContainer, type Path, type Value } from '../syntax/value';
import type { DraftFile } from './batch';
import type { DraftEntry } from './draft';
import { commentsIn, innerComments, mayHaveComments } from './comment-text';
import { EditRefused } from './refusal';
import { containerOf, textOf, type WrittenEntry, writtenFile } from './written';

const THROUGH_ALIAS =
  'a YAML anchor, alias or "<<" shares this value, so the edit would not change just what it names';

/** Refuses bytes that do not hold the intended value, with every comment on its owner. */
export function prove(draft: DraftFile, intended: Value, bytes: Buffer): void {
  const { document } = draft;
  const { document: result, findings } = readDocument(document.file.path, bytes);
  if (!result) {
    const reason = findings[0]?.message ?? '';
    const orphan = aliasesIn(document.tree).find(({ start, end }) =>
      reason.includes(`"${document.file.text.slice(start, end)}"`),
    );
    if (!orphan) throw new EditRefused(`the edited file could not be read: ${reason}`);
    throw new EditRefused(
      'a YAML alias needs an anchor that the edit moves or removes: write its value out here first',
      document.file.place(orphan),
    );
  }
  if (!equal(result.value, intended)) {
    const place = placeOf(document, firstDifference(intended, result.value));
    throw new EditRefused(
      aliasesIn(document.tree).length
        ? THROUGH_ALIAS
        : 'the edited text would not hold the intended value',
      place,
    );
  }
  proveComments(draft, result);
}

function aliasesIn(node: SyntaxNode): Span[] {
  return ownEntries(node).flatMap(({ alias, value }) => alias ?? aliasesIn(value));
}

function firstDifference(a: Value | undefined, b: Value | undefined): Path {
  if (!isContainer(a) || !isContainer(b)) return [];
  const key = [...a.keys(), ...b.keys()].find((each) => !equal(child(a, each), child(b, each)));
  return key === undefined ? [] : [key, ...firstDifference(child(a, key), child(b, key))];
}

/** The place of the last entry on a path that is written there, and not only through an alias. */
function placeOf(document: Document, path: Path): Place {
  let { root: entry } = writtenFile(document);
  for (const key of path) {
    const next = containerOf(entry)?.entries.findLast(({ syntax }) => syntax.key === key);
    if (!next) break;
    entry = next;
  }
  return document.file.place(entry.syntax.keySpan ?? entry);
}

/** The comments of each entry, under the positions that lead to it. */
type Owners = Map<string, { readonly comments: string[]; readonly written?: WrittenEntry }>;

function proveComments({ written, root }: DraftFile, result: Document): void {
  const expected: Owners = new Map();
  const actual: Owners = new Map();
  const file = writtenFile(result);
  const settled = new Set(untouched(root, file.root, ''));
  listIntended(root, '', commentsIn(written.before, written.after), expected, settled);
  listWritten(file.root, '', commentsIn(file.before, file.after), actual, settled);
  for (const owner of [...expected.keys(), ...actual.keys()]) {
    const [wanted = [], found = []] = [expected, actual].map((owners) =>
      owners.get(owner)?.comments.toSorted(),
    );
    if (wanted.join('\n') === found.join('\n')) continue;
    const comment =
      wanted.find((each) => !found.includes(each)) ??
      found.find((each) => !wanted.includes(each)) ??
      wanted[0];
    const source = expected.get(owner)?.written;
    throw new EditRefused(
      `the comment "${comment ?? ''}" would be lost, or would seem to be about another entry`,
      source?.document.file.place(source.syntax.keySpan ?? source),
    );
  }
}

function listIntended(
  entry: DraftEntry,
  owner: string,
  outer: string[],
  owners: Owners,
  settled: ReadonlySet<string>,
): void {
  const { written, container } = entry;
  if (written && entry.keepsValue && (entry.isAlias || !container)) {
    return listWritten(written, owner, [...outer, ...entry.note], owners, settled);
  }
  const comments = [...outer, ...entry.note, ...(written ? innerComments(written) : [])];
  if (comments.length) owners.set(owner, { comments, written });
  container?.entries.forEach((each, index) =>
    listIntended(each, `${owner}/${index}`, commentsIn(...each.above), owners, settled),
  );
}

function listWritten(
  written: WrittenEntry,
  owner: string,
  outer: string[],
  owners: Owners,
  settled: ReadonlySet<string>,
): void {
  const isOpen = !settled.has(owner) && mayHaveComments(written);
  const comments = [...outer, ...(isOpen ? innerComments(written) : [])];
  if (comments.length) owners.set(owner, { comments, written });
  if (!isOpen) return;
  containerOf(written)?.entries.forEach((each, index) =>
    listWritten(each, `${owner}/${index}`, commentsIn(...each.above), owners, settled),
  );
}

/** The entries whose text is the same in the result, and in which no comment can have changed hands. */
function untouched(entry: DraftEntry, result: WrittenEntry | undefined, owner: string): string[] {
  const { written, container } = entry;
  if (!result) return [];
  if (container)
    return container.entries.flatMap((each, index) =>
      untouched(each, containerOf(result)?.entries[index], `${owner}/${index}`),
    );
  const pieces = (each: WrittenEntry): string[] => [
    each.indent,
    textOf(each),
    each.comma,
    each.beside,
    each.under,
  ];
  return written && entry.keepsValue && equal(pieces(written), pieces(result)) ? [owner] : [];
}
