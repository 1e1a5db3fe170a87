// Walks the history of some folders, through a single git process.

import path from 'node:path';
import { realPath, workingTree } from './files';
import { deletedFiles, formerPlace, holdsSources, likestFolder } from './git-moves';
import {
  type Commit,
  type GitObject,
  namesParent,
  ObjectReader,
  parseCommit,
  parseTree,
} from './git-objects';
import { Repository } from './repository';

/** Maps each file's path from the top of the repository to the git id of its content. */
export type Snapshot = ReadonlyMap<string, string>;

export interface FolderChange {
  readonly commit: Commit;
  readonly before: Snapshot;
  readonly after: Snapshot;
  /** The clone lacks this commit's parent, so `before` is empty only because it is unknown. */
  readonly isCut?: boolean;
}

interface Folder {
  readonly dir: string;
  /** The files of its subfolders are followed too. */
  readonly isDeep: boolean;
}

interface Revision {
  readonly commit: GitObject;
  /** The id of each folder's tree, where the commit has it. */
  readonly trees: readonly (string | undefined)[];
}

interface Listing {
  readonly id: string;
  readonly files: Snapshot;
}

/** Asking for this many commits at once saves most of the waiting for git. */
const BATCH = 128;

export class FolderHistory {
  readonly objects: ObjectReader;
  private readonly repository: Repository;
  /** Where the folders are at the point that the walk has reached. */
  private folders: readonly Folder[];
  /** Neighbouring commits share most subfolders, so the latest listing of each is kept. */
  private readonly listings = new Map<string, Listing>();

  constructor(folders: readonly [Folder, ...Folder[]]) {
    const repository = (this.repository = Repository.around(folders[0].dir, 'reading the history'));
    this.folders = folders.flatMap(({ dir, isDeep }) => {
      const relative = repository.relative(realPath(dir));
      return relative === undefined ? [] : { dir: relative, isDeep };
    });
    this.objects = new ObjectReader(repository);
  }

  /** Yields the commits that changed or moved a folder, newest first along first parents. */
  async *changes(): AsyncGenerator<FolderChange> {
    let newer: Revision | undefined;
    let after: Snapshot = new Map();
    for await (const older of this.revisions()) {
      if (older.trees.some((id, index) => id !== newer?.trees[index])) {
        const before = await this.snapshotOf(older);
        if (newer) yield { commit: parseCommit(newer.commit), before, after };
        after = before;
      }
      newer = older;
    }
    if (!newer) return;
    const isCut = namesParent(newer.commit);
    if (isCut || newer.trees.some(Boolean))
      yield { commit: parseCommit(newer.commit), before: new Map(), after, isCut };
  }

  close(): void {
    this.objects.close();
  }

  private async *revisions(): AsyncGenerator<Revision> {
    let newer: Revision | undefined;
    let batch: Revision[] = [];
    for (;;) {
      if (!batch.length) batch = await this.batchFrom(newer ? `${newer.commit.id}~1` : 'HEAD');
      let older = batch.shift();
      if (older && (await this.followMoves(older, newer)))
        [older, ...batch] = await this.batchFrom(older.commit.id);
      if (!older) return;
      yield (newer = older);
    }
  }

  private async batchFrom(start: string): Promise<Revision[]> {
    const names = Array.from({ length: BATCH }, (_, index) => `${start}~${index}`);
    const objects = await this.objects.read(
      names.flatMap((name) => [name, ...this.folders.map(({ dir }) => `${name}:${dir}`)]),
    );
    return names.flatMap(() => {
      const [commit, ...folders] = objects.splice(0, 1 + this.folders.length);
      const trees = folders.map((each) => (each?.type === 'tree' ? each.id : undefined));
      return commit ? { commit, trees } : [];
    });
  }

  /** Points each folder at where `older` has it, and tells whether any has moved. */
  private async followMoves(older: Revision, newer: Revision | undefined): Promise<boolean> {
    const known = this.folders;
    for (const [index, folder] of known.entries()) {
      const [then, now] = [older.trees[index], newer?.trees[index]];
      if (newer && (!now || then === now)) continue;
      const onDisk = path.join(this.repository.root, folder.dir);
      const names = now ? await this.namesIn(now, folder) : (workingTree.list(onDisk) ?? []);
      const had = then ? await this.namesIn(then, folder) : [];
      // Sources can be moved into a folder that was already there.
      if (!names.length || (then && (holdsSources(had) || !holdsSources(names)))) continue;
      const dir = newer
        ? likestFolder(await deletedFiles(this.objects, older.commit, newer.commit), names)
        : formerPlace(this.repository, 'HEAD', onDisk);
      if (dir !== undefined) this.folders = this.folders.with(index, { ...folder, dir });
    }
    return this.folders !== known;
  }

  private async namesIn(tree: string, { dir, isDeep }: Folder): Promise<string[]> {
    const files = await this.filesOf(tree, dir, isDeep);
    return [...files.keys()].map((file) => (dir ? file.slice(dir.length + 1) : file));
  }

  private async snapshotOf({ trees }: Revision): Promise<Snapshot> {
    const files = new Map<string, string>();
    for (const [index, { dir, isDeep }] of this.folders.entries()) {
      const id = trees[index];
      if (id) (await this.filesOf(id, dir, isDeep)).forEach((blob, file) => files.set(file, blob));
    }
    return files;
  }

  private async filesOf(id: string, subfolder: string, isDeep: boolean): Promise<Snapshot> {
    const known = this.listings.get(subfolder);
    if (known?.id === id) return known.files;
    const files = new Map<string, string>();
    for (const [name, entry] of parseTree({ id, bytes: await this.objects.bytesOf(id) })) {
      const file = path.posix.join(subfolder, name);
      if (!entry.isFolder) files.set(file, entry.id);
      else if (isDeep)
        (await this.filesOf(entry.id, file, true)).forEach((blob, inner) => files.set(inner, blob));
    }
    this.listings.set(subfolder, { id, files });
    return files;
  }
}
