import { Lexer } from 'yaml';
import { lineEnd, lineStart, type Span } from '../../files/text-file';
import type { Document } from '../../syntax/document';
import { readString } from '../../syntax/pyl/literals';

export interface Comment extends Span {
  /** The text starts at the `#`, and has no trailing space. */
  readonly text: string;
  readonly column: number;
  /** Something else stands before it on its line. */
  readonly isTrailing: boolean;
}

/** The `yaml` lexer emits these markers, which are not in the text and so must not be counted. */
const [DOCUMENT, FLOW_END, SCALAR] = ['\x02', '\x18', '\x1f'];

export function allComments({ file: { text }, format }: Document): Comment[] {
  return [...(format === 'yaml' ? yamlComments(text) : pylComments(text))].map((start) => {
    const from = lineStart(text, start);
    const end = lineEnd(text, start);
    const isTrailing = /\S/.test(text.slice(from, start));
    return { start, end, text: text.slice(start, end).trimEnd(), column: start - from, isTrailing };
  });
}

/** Checks that every comment from before an edit is still there after it. */
export function keepsComments(before: Document, after: Document): boolean {
  const left = new Map<string, number>();
  for (const { text } of allComments(after)) left.set(text, (left.get(text) ?? 0) + 1);
  return allComments(before).every(({ text }) => {
    const remaining = left.get(text) ?? 0;
    left.set(text, remaining - 1);
    return remaining > 0;
  });
}

function* pylComments(text: string): Iterable<number> {
  const next = /#|r?['"]/gi;
  for (let found; (found = next.exec(text));) {
    if (found[0] === '#') yield found.index;
    next.lastIndex =
      found[0] === '#' ? lineEnd(text, found.index) : readString(text, found.index).end;
  }
}

function* yamlComments(text: string): Iterable<number> {
  let [offset, previous] = [0, ''];
  for (const lexeme of new Lexer().lex(text)) {
    const isContent = previous === SCALAR;
    if (!isContent && lexeme.startsWith('#')) yield offset;
    if (isContent || ![DOCUMENT, FLOW_END, SCALAR].includes(lexeme)) offset += lexeme.length;
    previous = isContent ? '' : lexeme;
  }
}
