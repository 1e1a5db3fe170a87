import { lineEnd, type Span } from '../files/text-file';
import type { Document } from '../syntax/document';
import { ownEntries, type SyntaxNode } from '../syntax/tree';

export interface Comment extends Span {
  /** One line, from its `#`. */
  readonly text: string;
}

/** Every comment of a file, whoever owns it, in order. */
export function allComments({ file: { text }, format, tree }: Document): Comment[] {
  const strings = scalarSpans(tree, text).sort((a, b) => a.start - b.start);
  const comments: Comment[] = [];
  let next = 0;
  for (let start = text.indexOf('#'); start >= 0; start = text.indexOf('#', start + 1)) {
    while ((strings[next]?.end ?? Infinity) <= start) next++;
    const isInString = (strings[next]?.start ?? Infinity) <= start;
    const isInAnchor = format === 'yaml' && /\S/.test(text.charAt(start - 1));
    if (isInString || isInAnchor) continue;
    const end = lineEnd(text, start);
    comments.push({ start, end, text: text.slice(start, end).trimEnd() });
    start = end;
  }
  return comments;
}

/** Where a `#` is text: in keys and scalars, but not on the `|` line of a YAML string. */
function scalarSpans(node: SyntaxNode, text: string): Span[] {
  if (node.pieces) return [...node.pieces];
  if (!node.entries) {
    const hasHeader = /[|>]/.test(text.charAt(node.start));
    return [hasHeader ? { start: lineEnd(text, node.start), end: node.end } : node];
  }
  return [...ownEntries(node), ...(node.lost ?? [])].flatMap(({ keySpan, alias, value }) => [
    ...(keySpan ? [keySpan] : []),
    ...(alias ? [] : scalarSpans(value, text)),
  ]);
}
