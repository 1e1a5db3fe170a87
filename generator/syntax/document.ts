import { error, type Finding, type Place } from '../findings/finding';
import type { Outline, OutlineEntry } from './tree';
import type { Span, TextFile } from '../files/text-file';
import {
  child,
  type Container,
  containersIn,
  isContainer,
  type Key,
  type Slot,
  type Value,
} from './value';

export type Format = 'pyl' | 'yaml' | 'json';

type EntryIndex = Map<Container, Map<Key, OutlineEntry>>;

/** A parsed file. Its values are plain; where one stands is worked out when first asked. */
export class Document {
  private cachedOutline?: Outline;
  private containers?: ReadonlySet<Container>;
  private index?: EntryIndex;

  constructor(
    readonly file: TextFile,
    readonly format: Format,
    readonly value: Value,
    private readonly makeOutline: () => Outline,
  ) {}

  get outline(): Outline {
    return (this.cachedOutline ??= this.makeOutline());
  }

  holds(container: Container): boolean {
    return (this.containers ??= containersIn(this.value)).has(container);
  }

  /** Where a slot is written. Of a repeated key, that is the last. */
  entry({ container, key }: Slot): OutlineEntry | undefined {
    this.index ??= indexEntries(this.value, this.outline, new Map());
    return this.index.get(container)?.get(key);
  }

  /** A scalar is shown at its value, a container at its key. With no slot: the file's value. */
  place(slot?: Slot): Place {
    const entry = slot && this.entry(slot);
    if (!entry) return this.file.place(this.outline);
    const { keySpan, value } = entry;
    const showKey = slot.onKey ?? (value.entries !== undefined || value.start === value.end);
    return this.file.place(showKey ? (keySpan ?? value) : value);
  }
}

function indexEntries(value: Value | undefined, outline: Outline, index: EntryIndex): EntryIndex {
  if (!isContainer(value) || index.has(value)) return index;
  const entries = new Map<Key, OutlineEntry>();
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
