// Fixes for one entry of a source. Each rests on a guess, so none of them is safe.

import type { Span, TextFile } from '../files/text-file';
import type { Address, Edit, Literal } from '../findings/edit';
import type { Fix } from '../findings/fix';
import { quote, series } from '../support/wording';
import type { Sources } from './sources';
import { child, type EntryRef, type Path } from './value';

/** Finding an address takes a search of the file, so the edits are made only when they are read. */
export function guessAt(
  sources: Sources,
  ref: EntryRef,
  title: string,
  editsAt: (at: Address) => Edit[],
): Fix {
  return {
    title,
    isSafe: false,
    get edits() {
      const address = sources.addressOf(ref);
      return address ? editsAt(address) : [];
    },
  };
}

export function setTo(sources: Sources, ref: EntryRef, value: Literal): Fix {
  const shown = typeof value === 'string' ? quote(value) : JSON.stringify(value);
  return guessAt(sources, ref, `Change to ${shown}`, (at) => [{ op: 'set', at, value }]);
}

/** Writes another name as the entry's key or value. There is no fix if that key is taken. */
export function respell(sources: Sources, ref: EntryRef, name: string | undefined): Fix[] {
  if (name === undefined) return [];
  if (!ref.onKey) return [setTo(sources, ref, name)];
  if (child(ref.container, name) !== undefined) return [];
  const title = `Change to ${quote(name)}`;
  return [guessAt(sources, ref, title, (at) => [{ op: 'rename', at, key: name }])];
}

/** Moves a mapping's entry deeper, to a path that starts in the same mapping. */
export function moveInto(sources: Sources, ref: EntryRef, path: Path): Fix {
  return guessAt(sources, ref, `Move under ${quote(String(path[0]))}`, (at) => [
    { op: 'move', at, to: { file: at.file, path: [...at.path.slice(0, -1), ...path] } },
  ]);
}

export function splitItem(sources: Sources, ref: EntryRef, parts: readonly string[]): Fix {
  return guessAt(sources, ref, `Split into ${series(parts.map(quote))}`, (at) => {
    const pieces = sources.documentAt(at.file)?.entry(ref)?.value.pieces ?? [];
    // Adjacent .pyl strings need only their commas, and so keep their lines and comments.
    if (pieces.length === parts.length && pieces.every(({ text }, index) => text === parts[index]))
      return pieces
        .slice(0, -1)
        .map(({ end }) => ({ op: 'splice', file: at.file, start: end, end, text: ',' }));
    const list = { file: at.file, path: at.path.slice(0, -1) };
    return parts.map((value, index) =>
      index
        ? { op: 'insert', at: list, value, placement: { after: ref.key } }
        : { op: 'set', at, value },
    );
  });
}

/** Replaces characters, for a slip in a file's punctuation. */
export function retype(title: string, file: TextFile, { start, end }: Span, text: string): Fix {
  return { title, isSafe: false, edits: [{ op: 'splice', file: file.path, start, end, text }] };
}
