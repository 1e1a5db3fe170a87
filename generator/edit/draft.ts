// A source while a batch of edits changes it. Only the containers that an edit reaches are opened;
// the rest stays text.

import type { Placement } from '../findings/edit';
import type { Place } from '../findings/place';
import { child, isContainer, isList, isMapping, type Key, type Value } from '../syntax/value';
import { innerComments } from './comment-text';
import { EditRefused } from './refusal';
import {
  containerOf,
  type Lead,
  SAME_LINE,
  type WrittenContainer,
  type WrittenEntry,
} from './written';

export class DraftEntry {
  /** Its list or mapping, once that is opened. From then on `value` is out of date. */
  container?: DraftContainer;
  /** The value is still the one in `written`, though entries inside it may have changed. */
  keepsValue: boolean;
  /** Its written text cannot be used where it now stands. */
  isRetyped = false;
  /** It was written in another container. */
  isTransplanted = false;
  isRemoved = false;
  /** The entry that a move has made of it. */
  movedTo?: DraftEntry;
  placement?: Placement;
  lead: Lead;
  above: readonly string[];
  beside: string;
  under: string;
  /** Its comments that lost their place when its value was replaced. They go above it. */
  displaced: readonly string[] = [];
  /** The lines of a comment that an edit adds. */
  note: readonly string[] = [];
  isNoteAbove = false;

  constructor(
    /** A list's item has none. */
    public key: string | undefined,
    public value: Value,
    readonly written?: WrittenEntry,
  ) {
    this.keepsValue = written !== undefined;
    this.lead = written?.lead ?? SAME_LINE;
    this.above = written?.above ?? [];
    this.beside = written?.beside ?? '';
    this.under = written?.under ?? '';
  }

  get place(): Place | undefined {
    const { written } = this;
    return written?.document.file.place(written.syntax.keySpan ?? written);
  }

  /** Its written text, if that can still be used. */
  get usable(): WrittenEntry | undefined {
    return this.isRetyped ? undefined : this.written;
  }

  /** An edit inside a YAML alias changes no text: it holds only if the anchor gets the same edit. */
  get isAlias(): boolean {
    return this.keepsValue && this.written?.syntax.alias !== undefined;
  }

  /** Whether this is a YAML `<<`, which brings in another mapping's entries. */
  get isMerge(): boolean {
    const { written } = this;
    return this.key === '<<' && written?.document.file.text[written.start] === '<';
  }

  /** Gives its list or mapping, if the value is one. */
  open(): DraftContainer | undefined {
    const { value, written } = this;
    if (this.container || !isContainer(value)) return this.container;
    const source = written && this.keepsValue && !this.isAlias ? containerOf(written) : undefined;
    if (!source && this.keepsValue && !this.isAlias) {
      throw new EditRefused('this value is not written as a plain list or mapping', this.place);
    }
    if (source?.takesComment) this.beside = '';
    return (this.container = new DraftContainer(value, source));
  }

  /** Gives it a value that has nothing in common with the old one. It keeps its own comments. */
  replace(value: Value): void {
    this.liftComments();
    [this.value, this.container, this.keepsValue] = [value, undefined, false];
  }

  /** Gives up the written text, but not the comments, here and in every entry inside. */
  retype(): void {
    if (this.isRetyped) return;
    this.liftComments();
    this.isRetyped = true;
    const container = this.isAlias ? undefined : this.open();
    if (!container) return;
    container.forgetText();
    for (const entry of [...container.entries, ...container.added]) entry.retype();
  }

  private liftComments(): void {
    if (!this.written || !this.keepsValue || this.isRetyped) return;
    const [first, ...others] = innerComments(this.written);
    const source = containerOf(this.written);
    const own = source?.takesComment ? '' : this.beside;
    const space = [own, source?.opening].map((each) => /^[ \t]+(?=#)/.exec(each ?? '')?.[0]);
    this.beside = first ? (space.find(Boolean) ?? ' ') + first : '';
    [this.displaced, this.under] = [others, ''];
  }

  /** The value that the edits intend. */
  intendedValue(): Value {
    return this.container?.intendedValue() ?? this.value;
  }
}

export class DraftContainer {
  readonly isList: boolean;
  /** Until `arrange` has run, these are the entries from before the batch, removed ones included. */
  entries: DraftEntry[];
  /** New entries, which `arrange` finds a place for. */
  added: DraftEntry[] = [];
  /** The entries that a YAML `<<` brings in. They have no text here. */
  readonly inherited = new Map<Key, DraftEntry>();
  /** Comment lines of its own that stood before entries now removed from its end. */
  leftOver = '';
  sorting?: { readonly by: string | undefined };
  /** It goes if the batch leaves it empty. */
  isPruned = false;
  private readonly original = new Map<Key, DraftEntry[]>();
  private readonly made = new Map<Key, DraftEntry>();

  constructor(
    value: Value,
    public written?: WrittenContainer,
  ) {
    this.isList = isList(value);
    const items: [Key, Value][] = isContainer(value) ? [...value.entries()] : [];
    const make = (key: Key, source?: WrittenEntry): DraftEntry => {
      const entry = new DraftEntry(
        this.isList ? undefined : String(key),
        child(value, key) ?? null,
        source,
      );
      this.original.set(key, [...this.before(key), entry]);
      return entry;
    };
    this.entries =
      written?.entries.map((each) => make(each.syntax.key, each)) ??
      items.map(([key]) => make(key));
    for (const [key, item] of isMapping(value) ? value : []) {
      if (!this.original.has(key)) this.inherited.set(key, new DraftEntry(key, item));
    }
  }

  /** The entries that had this key or index before the batch. A .pyl key can be repeated. */
  before(key: Key): readonly DraftEntry[] {
    return this.original.get(key) ?? [];
  }

  /** The entry that an address means: one from before the batch, or else one that it made. */
  find(key: Key): DraftEntry | undefined {
    const old = this.before(key).at(-1);
    if (old && !old.isRemoved) return old;
    return this.made.get(key) ?? old?.movedTo ?? old ?? this.inherited.get(key);
  }

  /** Later edits of the batch can address the new entry by `key`. */
  add(entry: DraftEntry, key?: Key): DraftEntry {
    this.added.push(entry);
    if (key !== undefined) this.made.set(key, entry);
    return entry;
  }

  /** Lets later edits of the batch address an entry by its new key too. */
  rename(entry: DraftEntry, key: string): void {
    entry.key = key;
    this.made.set(key, entry);
  }

  /** A container that is written anew has no room for repeated keys, and spells out its `<<`. */
  forgetText(): void {
    const last = new Map(this.entries.map((entry) => [entry.key, entry]));
    const stays = (entry: DraftEntry): boolean =>
      this.isList || (last.get(entry.key) === entry && !entry.isMerge);
    const inherited = [...this.inherited.values()].filter(({ key }) => !last.has(key));
    this.entries = [...inherited, ...this.entries.filter(stays)];
    this.entries.forEach(
      (entry, index) => (entry.lead = { ...SAME_LINE, space: index ? ' ' : '' }),
    );
    this.inherited.clear();
    [this.written, this.leftOver] = [undefined, ''];
  }

  intendedValue(): Value {
    const all = [...this.inherited.values(), ...this.entries, ...this.added];
    const entries = all.filter((entry) => !entry.isRemoved && !entry.isMerge);
    if (this.isList) return entries.map((entry) => entry.intendedValue());
    return new Map(entries.map((entry) => [entry.key ?? '', entry.intendedValue()]));
  }
}
