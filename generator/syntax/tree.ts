import type { Span } from '../files/text-file';
import type { Key, Value } from './value';

/** A node says where a value is written. The tree of nodes has the same shape as the value. */
export interface SyntaxNode extends Span {
  /** A container lists its entries as written, repeated keys included. */
  readonly entries?: readonly SyntaxEntry[];
  /** A YAML mapping with a `<<` lists here the entries written in it, the `<<` included. */
  readonly ownEntries?: readonly SyntaxEntry[];
  /** After a syntax error, these entries could not be read. They keep what was typed of them. */
  readonly lost?: readonly SyntaxEntry[];
  /** The closing bracket is missing, so the container ends where its indentation does. */
  readonly isUnclosed?: boolean;
  /** If Python joined several adjacent literals into this string, they are listed here. */
  readonly pieces?: readonly StringPiece[];
  /** A YAML number or boolean keeps its text here, in case a string is wanted. */
  readonly typed?: string;
}

export interface SyntaxEntry {
  readonly key: Key;
  readonly keySpan?: Span;
  readonly value: SyntaxNode;
  /** If the value is a YAML alias, it is written here, and `value` is at the anchor. */
  readonly alias?: Span;
}

export interface StringPiece extends Span {
  readonly text: string;
}

export interface Parsed {
  readonly value: Value;
  readonly tree: SyntaxNode;
}

/** Gives a container's entries without those that a YAML `<<` brings in from elsewhere. */
export function ownEntries(node: SyntaxNode): readonly SyntaxEntry[] {
  return node.ownEntries ?? node.entries ?? [];
}

/** A YAML block ends with its last value. The comments after that may be about the next entry. */
export function blockNode(start: number, entries: readonly SyntaxEntry[]): SyntaxNode {
  const last = entries.at(-1);
  return { start, end: last ? (last.alias ?? last.value).end : start, entries };
}
