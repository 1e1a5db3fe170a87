// Reads comments out of an entry's text, and writes text as comments.

import { containerOf, textOf, valueStart, type WrittenEntry } from './written';

export function nestedComments(entry: WrittenEntry): string[] {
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

/** Any text as comment lines. Whatever a reader might take for a line end starts a new comment. */
export function asComment(text: string): string[] {
  return text
    .split(/[\n\v\f\r\x85\u2028\u2029]/)
    .map((line) => line.replace(/[\p{Cc}\p{Cs}\ufeff\ufffe\uffff]/gu, ' ').trim())
    .filter(Boolean)
    .map((line) => (line.startsWith('# ') ? line : `# ${line}`));
}
