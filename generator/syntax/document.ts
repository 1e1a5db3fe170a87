import type { Span, TextFile } from '../files/text-file';
import { error, type Finding } from '../findings/finding';
import type { Place } from '../findings/place';
import { type Cursor, cursorAt } from './cursor';
import type { SyntaxEntry, SyntaxNode } from './tree';
import {
  child,
  type Container,
  entriesOf,
  type EntryRef,
  isContainer,
  type Key,
  type Path,
  type Value,
} from './value';

export type Format = 'pyl' | 'yaml' | 'json';

type Parents = Map<Container, Container | undefined>;
type EntryIndex = Map<Container, Map<Key, SyntaxEntry>>;

/** A document is a parsed file. Its values carry no positions, which are worked out on first use. */
export class Document {
  private cachedTree?: SyntaxNode;
  private parents?: Parents;
  private index?: EntryIndex;

  constructor(
    readonly file: TextFile,
    readonly format: Format,
    readonly value: Value,
    private readonly makeTree: () => SyntaxNode,
    /** The containers that lost an entry to a syntax error, or hold one that did. */
    readonly damaged: ReadonlySet<Container> = new Set(),
    /** The value as the file has it. `value` differs from it only after `withValue`. */
    readonly written: Value = value,
  ) {}

  /** Gives the same file and tree with another value of the same shape, which may lack some keys. */
  withValue(value: Value): Document {
    const damaged = counterparts(this.damaged, this.value, value, new Set());
    return new Document(this.file, this.format, value, () => this.tree, damaged, this.written);
  }

  /** Says what is at an offset. In a recovered document, that can be an entry that was lost. */
  at(offset: number): Cursor {
    return cursorAt(this.file.text, this.tree, this.format === 'yaml', offset);
  }

  get tree(): SyntaxNode {
    return (this.cachedTree ??= this.makeTree());
  }

  holds(container: Container): boolean {
    return (this.parents ??= parentsIn(this.value)).has(container);
  }

  /** Gives the keys that lead to a container. If YAML aliases share it, the first path is given. */
  pathTo(container: Container): Path | undefined {
    if (!this.holds(container)) return undefined;
    const parent = this.parents?.get(container);
    if (!parent) return [];
    const [key] = [...entriesOf(parent)].find(([, item]) => item === container) ?? [''];
    return [...(this.pathTo(parent) ?? []), key];
  }

  /** Finds where a ref is written. For a repeated key, that is its last entry. */
  entry({ container, key }: EntryRef): SyntaxEntry | undefined {
    this.index ??= indexEntries(this.value, this.tree, new Map());
    return this.index.get(container)?.get(key);
  }

  /**
   * Gives the place to show for a ref: a scalar's value, or a container's key. Without a ref, it is
   * the place of the file's whole value.
   */
  place(ref?: EntryRef): Place {
    const entry = ref && this.entry(ref);
    if (!entry) return this.file.place(this.tree);
    const { keySpan, value } = entry;
    const showKey = ref.onKey ?? (value.entries !== undefined || value.start === value.end);
    return this.file.place(showKey ? (keySpan ?? value) : value);
  }
}

/** Finds the containers of `after` that stand where those of `wanted` stand in `before`. */
function counterparts(
  wanted: ReadonlySet<Container>,
  before: Value | undefined,
  after: Value | undefined,
  found: Set<Container>,
): Set<Container> {
  if (isContainer(before) && wanted.has(before) && isContainer(after) && !found.has(after)) {
    found.add(after);
    for (const [key, item] of entriesOf(before))
      counterparts(wanted, item, child(after, key), found);
  }
  return found;
}

function parentsIn(value: Value, parent?: Container, parents: Parents = new Map()): Parents {
  if (isContainer(value) && !parents.has(value)) {
    parents.set(value, parent);
    value.forEach((item: Value) => typeof item === 'object' && parentsIn(item, value, parents));
  }
  return parents;
}

function indexEntries(value: Value | undefined, tree: SyntaxNode, index: EntryIndex): EntryIndex {
  if (!isContainer(value) || index.has(value)) return index;
  const entries = new Map<Key, SyntaxEntry>();
  tree.entries?.forEach((entry) => entries.set(entry.key, entry));
  index.set(value, entries);
  entries.forEach((entry, key) => {
    if (entry.value.entries) indexEntries(child(value, key), entry.value, index);
  });
  return index;
}

export function repeatedKey(file: TextFile, shownKey: string, first: Span, again: Span): Finding {
  return error('duplicate-key', file.place(again), `the key ${shownKey} is written twice`, {
    related: { at: file.place(first), message: 'first written here' },
    hint: 'Merge the two, or delete one.',
  });
}
