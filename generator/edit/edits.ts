// Changes to a source's text that leave the rest of it, comments included, as it was.

import type { SyntaxNode, SyntaxEntry } from '../syntax/tree';
import { lineStart, type Span } from '../files/text-file';
import type { Extent, Layout } from './layout';

export interface Edit extends Span {
  readonly text: string;
}

/** Of two edits that overlap, the one that starts first is made. */
export function applyEdits(text: string, edits: readonly Edit[]): string {
  let [result, done] = ['', 0];
  for (const edit of edits.toSorted((a, b) => a.start - b.start || b.end - a.end)) {
    if (edit.start < done) continue;
    result += text.slice(done, edit.start) + edit.text;
    done = edit.end;
  }
  return result + text.slice(done);
}

/** Cuts entries out of a table. The comments inside them stay behind. */
export function deletions(
  layout: Layout,
  table: SyntaxNode,
  doomed: ReadonlySet<SyntaxEntry>,
): Edit[] {
  const extents = layout.extents(table);
  const lastKept = extents.findLastIndex(({ entry }) => !doomed.has(entry));
  return extents.flatMap((extent, index) => {
    if (!doomed.has(extent.entry)) return [];
    if (extent.lines) return deleteLines(layout, extent, extent.lines);
    const previous = extents[index - 1];
    const next = extents[index + 1];
    // At the end of a line of items, the separator to take along is the one before.
    const takesPrevious =
      previous !== undefined && index > lastKept && !previous.lines && lastKept >= 0;
    const start = takesPrevious ? previous.end : extent.start;
    const isFollowed =
      !takesPrevious && next && !layout.text.slice(extent.end, next.start).includes('\n');
    const end = takesPrevious
      ? extent.end
      : isFollowed
        ? next.start
        : (extent.comma ?? extent.end - 1) + 1;
    const indent = ' '.repeat(extent.start - lineStart(layout.text, extent.start));
    const comments = layout.commentsIn({ start, end }).map(({ text }) => ` ${text}\n${indent}`);
    return { start, end, text: comments.join('') };
  });
}

function deleteLines(layout: Layout, extent: Extent, lines: Span): Edit {
  const { text } = layout;
  const indent = text.slice(lines.start, extent.start);
  const comments = layout.commentsIn(lines).map((comment) => `${indent}${comment.text}\n`);
  const isBetweenBlanks =
    /^\n?\n$|^$/.test(text.slice(Math.max(0, lines.start - 2), lines.start)) &&
    text[lines.end] === '\n';
  return {
    ...lines,
    end: lines.end + Number(isBetweenBlanks && !comments.length),
    text: comments.join(''),
  };
}

/** Puts entries in a new order, each with the comments above it and beside it. */
export function reordering(
  layout: Layout,
  table: SyntaxNode,
  order: readonly SyntaxEntry[],
): Edit[] {
  const { text } = layout;
  const wanted = new Set(order);
  const extents = layout.extents(table).filter(({ entry }) => wanted.has(entry));
  const byEntry = new Map(extents.map((extent) => [extent.entry, extent]));
  const isByLines = extents.every(({ lines }) => lines);
  const spanOf = (extent: Extent): Span =>
    isByLines && extent.lines
      ? { start: layout.commentsAbove(extent.lines.start), end: extent.lines.end }
      : extent;
  const textOf = (extent: Extent): string => {
    const { start, end } = spanOf(extent);
    const needsComma = isByLines && layout.isBracketed(table) && extent.comma === undefined;
    return needsComma
      ? `${text.slice(start, extent.end)},${text.slice(extent.end, end)}`
      : text.slice(start, end);
  };
  return extents.map((place, index) => {
    const { start, end } = spanOf(place);
    return { start, end, text: textOf(byEntry.get(order[index] ?? place.entry) ?? place) };
  });
}
