import { error, type Finding, type Place } from '../findings/finding';
import type { SyntaxNode, SyntaxEntry } from './tree';
import type { Span, TextFile } from '../files/text-file';
import {
  child,
  type Container,
  containersIn,
  isContainer,
  type Key,
  type EntryRef,
  type Value,
} from './value';

export type Format = 'pyl' | 'yaml' | 'json';

type EntryIndex = Map<Container, Map<Key, SyntaxEntry>>;

/** A parsed file. Its values are plain; where one stands is worked out when first asked. */
export class Document {
  private cachedOutline?: SyntaxNode;
  private containers?: ReadonlySet<Container>;
  private index?: EntryIndex;

  constructor(
    readonly file: TextFile,
    readonly format: Format,
    readonly value: Value,
    private readonly makeOutline: () => SyntaxNode,
  ) {}

  get tree(): SyntaxNode {
    return (this.cachedOutline ??= this.makeOutline());
  }

  holds(container: Container): boolean {
    return (this.containers ??= containersIn(this.value)).has(container);
  }

  /** Where a ref is written. Of a repeated key, that is the last. */
  entry({ container, key }: EntryRef): SyntaxEntry | undefined {
    this.index ??= indexEntries(this.value, this.tree, new Map());
    return this.index.get(container)?.get(key);
  }

  /** A scalar is shown at its value, a container at its key. With no ref: the file's value. */
  place(ref?: EntryRef): Place {
    const entry = ref && this.entry(ref);
    if (!entry) return this.file.place(this.tree);
    const { keySpan, value } = entry;
    const showKey = ref.onKey ?? (value.entries !== undefined || value.start === value.end);
    return this.file.place(showKey ? (keySpan ?? value) : value);
  }
}

function indexEntries(
  value: Value | undefined,
  outline: SyntaxNode,
  index: EntryIndex,
): EntryIndex {
  if (!isContainer(value) || index.has(value)) return index;
  const entries = new Map<Key, SyntaxEntry>();
  outline.entries?.forEach((entry) => entries.set(entry.key, entry));
  index.set(value, entries);
  entries.forEach((entry, key) => {
    if (entry.value.entries) indexEntries(child(value, key), entry.value, index);
  });
  return index;
}

/** The finding for a key that one mapping has twice. */
export function repeatedKey(file: TextFile, shownKey: string, first: Span, again: Span): Finding {
  return error('duplicate-key', file.place(again), `the key ${shownKey} is written twice`, {
    related: { ...file.place(first), message: 'first written here' },
    hint: 'Merge the two, or delete one.',
  });
}
