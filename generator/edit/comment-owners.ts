// A comment belongs to the entry that it stands beside, inside or directly above. A comment above a
// run of entries that have none of their own heads the run.

import type { Document } from '../syntax/document';
import type { Path } from '../syntax/value';
import { containerOf, textOf, valueStart, type WrittenEntry, writtenFile } from './written';

/** Each comment is one line, from its `#`. */
export interface EntryComments {
  /** Those above it, on its lines, or inside it but on none of its own entries. They go with it. */
  readonly own: readonly string[];
  /** Those that belong to the entries inside it. */
  readonly nested: readonly string[];
  /** The heading of the run that it is part of. */
  readonly heading: readonly string[];
}

const roots = new WeakMap<Document, WrittenEntry>();

/** The comments of the entry at `path`. An entry that is not written there has none. */
export function commentsOf(document: Document, path: Path): EntryComments {
  let entry: WrittenEntry | undefined = roots.get(document) ?? writtenFile(document).root;
  roots.set(document, entry);
  let siblings: readonly WrittenEntry[] = [];
  for (const key of path) {
    siblings = (entry && containerOf(entry)?.entries) ?? [];
    entry = siblings.findLast(({ syntax }) => syntax.key === key);
  }
  if (!entry) return { own: [], nested: [], heading: [] };
  const run = runsIn(siblings).find(({ members }) => members.includes(entry));
  const heading = commentsIn(...(run?.members[0]?.above ?? []));
  const own = [...(run ? [] : commentsIn(...entry.above)), ...innerComments(entry)];
  return { own, nested: nestedComments(entry), heading };
}

function nestedComments(entry: WrittenEntry): string[] {
  return (containerOf(entry)?.entries ?? []).flatMap((each) => [
    ...commentsIn(...each.above),
    ...innerComments(each),
    ...nestedComments(each),
  ]);
}

/** The comments in pieces of text that hold no strings. */
export function commentsIn(...pieces: readonly string[]): string[] {
  return (pieces.join('\n').match(/#[^\n]*/g) ?? []).map((comment) => comment.trimEnd());
}

/** An entry's own comments, apart from those above it. */
export function innerComments(entry: WrittenEntry): string[] {
  const { document, syntax, start, comma, beside, under } = entry;
  if (!mayHaveComments(entry)) return [];
  const head = document.file.text.slice(syntax.keySpan?.end ?? start, valueStart(entry));
  const container = containerOf(entry);
  if (!container) return commentsIn(head, ...blanksInScalar(entry), comma, beside, under);
  const { opening, entries, closing, takesComment } = container;
  const gaps = entries.map(({ lead }) => lead.gap).join('');
  return commentsIn(head, opening, gaps, closing, comma, takesComment ? '' : beside, under);
}

export function mayHaveComments(entry: WrittenEntry): boolean {
  return [textOf(entry), entry.comma, entry.beside, entry.under].some((text) => text.includes('#'));
}

/** A comment can stand between joined .pyl strings, and after the `|` of a YAML string. */
function blanksInScalar(entry: WrittenEntry): string[] {
  const { text } = entry.document.file;
  const { pieces } = entry.syntax.value;
  if (pieces)
    return pieces.map(({ end }, index) => text.slice(end, pieces[index + 1]?.start ?? end));
  return /^[|>][^\n]*/.exec(text.slice(valueStart(entry), entry.end)) ?? [];
}

/** Two or more entries that the comment above the first of them is about. */
export interface Run {
  readonly members: readonly WrittenEntry[];
  /** The index after its last entry. An entry on the way that has its own comment is no member. */
  readonly end: number;
}

/** A run reaches to the next blank line, or to the next entry with a comment above it or inside it. */
export function runsIn(entries: readonly WrittenEntry[]): Run[] {
  return entries.flatMap((first, index) => {
    if (!first.above.length) return [];
    const members = [first];
    let end = index + 1;
    for (let next; (next = entries[end]) && !next.above.length && !next.lead.gap; end++) {
      if (mayHaveComments(next) && nestedComments(next).length) break;
      if (!hasCommentBeside(next)) members.push(next);
    }
    return members.length > 1 ? { members, end } : [];
  });
}

function hasCommentBeside(entry: WrittenEntry): boolean {
  return (
    mayHaveComments(entry) && (entry.beside + (containerOf(entry)?.opening ?? '')).includes('#')
  );
}

/** Any text as comment lines. Whatever a reader might take for a line end starts a new comment. */
export function asComment(text: string): string[] {
  return text
    .split(/[\n\v\f\r\x85\u2028\u2029]/)
    .map((line) => line.replace(/[\p{Cc}\p{Cs}\ufeff\ufffe\uffff]/gu, ' ').trim())
    .filter(Boolean)
    .map((line) => (line.startsWith('# ') ? line : `# ${line}`));
}
