import type { Span } from '../files/text-file';
import type { Key, Value } from './value';

/** Where a value is written. It mirrors the value, for findings and for edits. */
export interface SyntaxNode extends Span {
  /** A container's entries as written, repeated keys included. */
  readonly entries?: readonly SyntaxEntry[];
  /** For a YAML mapping with a `<<`: the entries that it has itself, that one included. */
  readonly ownEntries?: readonly SyntaxEntry[];
  /** After a syntax error: the entries that could not be read, with what was typed of them. */
  readonly lost?: readonly SyntaxEntry[];
  /** After a syntax error: its closing bracket is missing, so it ends where the indentation does. */
  readonly isUnclosed?: boolean;
  /** The adjacent .pyl literals that one string was joined from, if there are several. */
  readonly pieces?: readonly StringPiece[];
  /** A YAML number or boolean as it was typed. */
  readonly typed?: string;
}

export interface SyntaxEntry {
  /** A mapping's key, or the index of a list's item. */
  readonly key: Key;
  readonly keySpan?: Span;
  readonly value: SyntaxNode;
  /** Where the YAML alias stands, if the value is one. `value` is then at the anchor. */
  readonly alias?: Span;
}

export interface StringPiece extends Span {
  readonly text: string;
}

/** A value, and where it is written. */
export interface Parsed {
  readonly value: Value;
  readonly outline: SyntaxNode;
}

/** A container's entries without those that a YAML `<<` brings in from elsewhere. */
export function ownEntries(node: SyntaxNode): readonly SyntaxEntry[] {
  return node.ownEntries ?? node.entries ?? [];
}

/** A YAML block ends with its last value. The comments after that may be about the next entry. */
export function blockNode(start: number, entries: readonly SyntaxEntry[]): SyntaxNode {
  const last = entries.at(-1);
  return { start, end: last ? (last.alias ?? last.value).end : start, entries };
}
