import type { Span } from '../files/text-file';
import type { Key } from './value';

/** Where a value is written. It mirrors the value, for findings and for edits. */
export interface SyntaxNode extends Span {
  /** A container's entries as written, repeated keys included. */
  readonly entries?: readonly SyntaxEntry[];
  /** For a YAML mapping with a `<<`: the entries that it has itself, that one included. */
  readonly ownEntries?: readonly SyntaxEntry[];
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
