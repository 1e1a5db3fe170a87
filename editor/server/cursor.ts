import type { Position } from 'vscode-languageserver';
import type { Cursor as SyntaxCursor } from '../../generator/syntax/cursor';
import type { SyntaxEntry } from '../../generator/syntax/tree';
import { child, type EntryRef, isContainer, valueAt } from '../../generator/syntax/value';
import type { Source } from './workspace';

export interface Cursor extends SyntaxCursor {
  readonly offset: number;
  /** The entry whose key or value the cursor is on. One that is still half typed has none. */
  readonly ref?: EntryRef;
}

export function cursorAt({ document, buffers }: Source, position: Position): Cursor {
  const offset = buffers.offset(document.file, position);
  const cursor = document.at(offset);
  const [container, key] = [valueAt(document.value, cursor.path.slice(0, -1)), cursor.path.at(-1)];
  const isOnEntry =
    cursor.text !== '' &&
    isContainer(container) &&
    key !== undefined &&
    child(container, key) !== undefined &&
    covers(document.entry({ container, key }), offset);
  return { ...cursor, offset, ref: isOnEntry ? { container, key } : undefined };
}

/** A list's broken item has the same index as the whole one after it. */
function covers(entry: SyntaxEntry | undefined, offset: number): boolean {
  const spans = [entry?.keySpan, entry?.alias ?? entry?.value];
  return spans.some((span) => span && span.start <= offset && offset <= span.end);
}
