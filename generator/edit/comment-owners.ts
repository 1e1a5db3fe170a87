// A comment belongs to the entry that it stands beside, inside or directly above, unless it heads a run.

import { lineStart, type Span } from '../files/text-file';
import type { Document } from '../syntax/document';
import type { Key, Path } from '../syntax/value';
import { commentsIn, innerComments, nestedComments } from './comment-text';
import { runsIn } from './headings';
import { containerOf, type WrittenEntry, writtenFile } from './written';

/** Each comment is one line, from its `#`. */
export interface EntryComments {
  /** Those above it, on its lines, or inside it but on none of its own entries. They go with it. */
  readonly own: readonly string[];
  /** Those that belong to the entries inside it. */
  readonly nested: readonly string[];
  /** The heading of the run that it is part of. */
  readonly heading: readonly string[];
}

/** One list or mapping, prepared for questions about each of its entries. */
interface Siblings {
  readonly byKey: ReadonlyMap<Key, WrittenEntry>;
  /** The first entry of the run that an entry is part of. */
  readonly heads: ReadonlyMap<WrittenEntry, WrittenEntry | undefined>;
  /** The nearest entry, at or above each, that has a comment or a blank line before it. */
  readonly tops: ReadonlyMap<WrittenEntry, WrittenEntry | undefined>;
}

const prepared = new WeakMap<WrittenEntry, Siblings>();

function entriesIn(parent: WrittenEntry): Siblings {
  let siblings = prepared.get(parent);
  if (siblings) return siblings;
  const entries = containerOf(parent)?.entries ?? [];
  let top: WrittenEntry | undefined;
  siblings = {
    byKey: new Map(entries.map((entry) => [entry.syntax.key, entry])),
    heads: new Map(
      runsIn(entries).flatMap(({ members }) => members.map((each) => [each, members[0]])),
    ),
    tops: new Map(
      entries.map((entry) => [entry, (top = entry.above.length || entry.lead.gap ? entry : top)]),
    ),
  };
  prepared.set(parent, siblings);
  return siblings;
}

function entryAt(document: Document, path: Path): { entry?: WrittenEntry; siblings?: Siblings } {
  let entry: WrittenEntry | undefined = writtenFile(document).root;
  let siblings: Siblings | undefined;
  for (const key of path) {
    siblings = entry && entriesIn(entry);
    entry = siblings?.byKey.get(key);
  }
  return { entry, siblings };
}

/** An entry that is not written there has none. */
export function commentsOf(document: Document, path: Path): EntryComments {
  const { entry, siblings } = entryAt(document, path);
  if (!entry) return { own: [], nested: [], heading: [] };
  const head = siblings?.heads.get(entry);
  const own = [...(head ? [] : commentsIn(...entry.above)), ...innerComments(entry)];
  return { own, nested: nestedComments(entry), heading: commentsIn(...(head?.above ?? [])) };
}

/** The nearest comment above an entry with no blank line between, which a reader takes to be about it. */
export function commentOver(
  document: Document,
  path: Path,
): { lines: string[]; isDirect: boolean } {
  const { entry, siblings } = entryAt(document, path);
  const top = entry && siblings?.tops.get(entry);
  return { lines: commentsIn(...(top?.above ?? [])), isDirect: top === entry };
}

/** The whole lines above an entry, and the ends of its first and last line, that hold comments. */
export function commentSpans(document: Document, path: Path): { above: Span[]; beside: Span[] } {
  const { entry } = entryAt(document, path);
  if (!entry) return { above: [], beside: [] };
  const span = (start: number, text = ''): Span[] =>
    text.includes('#') ? [{ start, end: start + text.length }] : [];
  const above = entry.above.map((line) => `${line}\n`).join('');
  const container = containerOf(entry);
  const opensAt = container?.isBlock ? entry.headEnd : entry.syntax.value.start + 1;
  return {
    above: span(lineStart(document.file.text, entry.start) - above.length, above),
    beside: [
      ...span(opensAt, container?.opening),
      ...(container?.takesComment ? [] : span(entry.end + entry.comma.length, entry.beside)),
    ],
  };
}
