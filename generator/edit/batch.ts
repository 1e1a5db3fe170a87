// Carries out edits on drafts. Entries are only marked or queued here, so that every address keeps
// its meaning until the whole batch is in.

import { startOfFile } from '../files/text-file';
import type { Adding, Address, Edit } from '../findings/edit';
import { quote } from '../support/wording';
import type { Document } from '../syntax/document';
import type { Path, Value } from '../syntax/value';
import { addChild, assign } from './assign';
import { type DraftContainer, DraftEntry } from './draft';
import { asComment, commentsIn, innerComments } from './comment-text';
import { runsIn } from './headings';
import { EditRefused } from './refusal';
import { textOf, type WrittenFile, writtenFile } from './written';

type EntryEdit = Exclude<Edit<Value>, { op: 'splice' }>;
type Transfer = Extract<EntryEdit, { op: 'move' | 'copy' }>;

export interface DraftFile {
  readonly document: Document;
  readonly written: WrittenFile;
  readonly root: DraftEntry;
}

/** An entry, and the containers that lead down to it. */
interface Found {
  readonly entry: DraftEntry;
  readonly parents: readonly DraftContainer[];
}

export class Batch {
  readonly files = new Map<string, DraftFile>();

  constructor(private readonly documentAt: (file: string) => Document) {}

  apply(edit: EntryEdit): void {
    const { at } = edit;
    switch (edit.op) {
      case 'set':
        return this.set(at, edit.value, edit);
      case 'insert':
        return describe(this.make(at, true).add(new DraftEntry(undefined, edit.value)), edit);
      case 'rename':
        return this.rename(at, edit.key);
      case 'remove':
        return this.remove(at, edit.prune);
      case 'sort':
        return this.sort(at, edit.by);
      default:
        return this.transfer(edit);
    }
  }

  private set({ file, path }: Address, value: Value, options: Adding): void {
    const key = path.at(-1);
    let entry = this.file(file).root;
    if (key !== undefined) {
      const parent = this.make({ file, path: path.slice(0, -1) }, typeof key === 'number', options);
      const old = parent.find(key);
      entry =
        old && !old.isRemoved && old !== parent.inherited.get(key) ? old : addChild(parent, key);
    }
    assign(entry, value);
    describe(entry, options);
  }

  private rename(at: Address, key: string): void {
    const { entry, parents } = this.find(at);
    const parent = parents.at(-1);
    if (!parent || parent.isList) throw new EditRefused('only a key can be renamed', entry.place);
    for (const each of withRepeats(entry, parent, at.path)) parent.rename(each, key);
  }

  private remove(at: Address, prune = Infinity): void {
    const { entry, parents } = this.find(at);
    const parent = parents.at(-1);
    if (!parent) throw new EditRefused("a file's whole value cannot be removed", entry.place);
    for (const each of withRepeats(entry, parent, at.path)) each.isRemoved = true;
    for (const each of parents.slice(Math.max(prune, 1))) each.isPruned = true;
  }

  private sort(at: Address, by: string | undefined): void {
    const { entry } = this.find(at);
    const container = entry.open();
    if (!container) throw new EditRefused('only a list or a mapping can be sorted', entry.place);
    container.sorting = { by };
  }

  private transfer(edit: Transfer): void {
    const { at, to } = edit;
    const isMove = edit.op === 'move';
    if (isMove && at.file === to.file && at.path.every((key, index) => key === to.path[index])) {
      if (at.path.length < to.path.length)
        throw new EditRefused('an entry cannot move into itself', this.find(at).entry.place);
      if (!edit.placement) return;
    }
    const { entry: source, parents } = this.find(at);
    const last = to.path.at(-1);
    const key = source.key !== undefined && typeof last === 'string' ? last : undefined;
    const namesEntry = key !== undefined || typeof last === 'number';
    const path = namesEntry ? to.path.slice(0, -1) : to.path;
    const target = this.make({ file: to.file, path }, key === undefined);

    const { written } = source;
    const entry = new DraftEntry(
      key,
      source.keepsValue ? source.value : source.intendedValue(),
      isMove || source.keepsValue ? written : undefined,
    );
    if (isMove) {
      Object.assign(entry, source, { key, isRemoved: false });
      this.remove(at, edit.prune);
      source.movedTo = entry;
    }
    entry.isTransplanted = true;
    // A heading stays with the run that it heads, so its own table needs no second one.
    const runs = target === parents.at(-1) ? runsIn(target.written?.entries ?? []) : [];
    if (runs.some(({ members }) => members[0] === written)) entry.above = [];
    if (written?.document.format === 'yaml') {
      const unfit =
        at.file !== to.file ? /(?:^|[\s[,])[&*]\w/ : isMove ? undefined : /(?:^|[\s[,])&\w/;
      if (unfit?.test(textOf(written).replace(/\s#.*/g, ''))) entry.retype();
    }
    target.add(entry, namesEntry ? last : undefined);
    describe(entry, typeof last === 'number' ? { placement: { before: last }, ...edit } : edit);
  }

  private file(path: string): DraftFile {
    let file = this.files.get(path);
    if (!file) {
      const document = this.documentAt(path);
      if (document.damaged.size) {
        throw new EditRefused(
          'this file has a syntax error, which must be mended first',
          startOfFile(path),
        );
      }
      const written = writtenFile(document);
      file = { document, written, root: new DraftEntry(undefined, document.written, written.root) };
      this.files.set(path, file);
    }
    return file;
  }

  private find({ file, path }: Address): Found {
    let entry = this.file(file).root;
    const parents: DraftContainer[] = [];
    for (const key of path) {
      const parent = entry.open();
      const next = parent?.find(key);
      if (!parent || !next)
        throw new EditRefused(`there is no ${quote(String(key))} here`, entry.place);
      parents.push(parent);
      entry = next;
    }
    return { entry, parents };
  }

  /** Gives the container at an address, and makes it and its parents where they are missing. */
  private make(
    { file, path }: Address,
    wantsList: boolean,
    { placement }: Adding = {},
  ): DraftContainer {
    let entry = this.file(file).root;
    for (const key of path) {
      const parent = grow(entry, typeof key === 'number');
      const old = parent.find(key);
      entry = old && !old.isRemoved ? old : addChild(parent, key);
      if (entry !== old && placement !== 'end') entry.placement = placement;
    }
    return grow(entry, wantsList);
  }
}

function grow(entry: DraftEntry, wantsList: boolean): DraftContainer {
  if (entry.value === null) entry.replace(wantsList ? [] : new Map());
  const container = entry.open();
  if (container?.isList === wantsList) return container;
  throw new EditRefused(`this is not a ${wantsList ? 'list' : 'mapping'}`, entry.place);
}

/** A key that a .pyl file repeats is one entry to its reader, so all of its copies are meant. */
function withRepeats(entry: DraftEntry, parent: DraftContainer, path: Path): readonly DraftEntry[] {
  const repeats = parent.before(path.at(-1) ?? '');
  return repeats.includes(entry) ? repeats : [entry];
}

function describe(entry: DraftEntry, { comment = '', isAbove = false, placement }: Adding): void {
  entry.placement = placement ?? entry.placement;
  const { written, above } = entry;
  const note = asComment(comment);
  if (!note.length) return;
  const known = [
    ...commentsIn(...above),
    ...(written ? innerComments(written) : []),
    ...entry.note,
  ];
  if (note.every((line) => known.includes(line))) return;
  [entry.note, entry.isNoteAbove] = [[...entry.note, ...note], isAbove];
  entry.open();
}
