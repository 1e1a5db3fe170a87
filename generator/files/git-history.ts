// Walks the history of some folders, through a single git process.

import path from 'node:path';
import { realPath } from './files';
import { type Commit, type GitObject, ObjectReader, parseCommit, parseTree } from './git-objects';
import { Repository } from './repository';

/** Maps each file's path from the top of the repository to the git id of its content. */
export type Snapshot = ReadonlyMap<string, string>;

export interface FolderChange {
  readonly commit: Commit;
  readonly before: Snapshot;
  readonly after: Snapshot;
}

export interface Folder {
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
  private readonly folders: readonly Folder[];
  /** Neighbouring commits share most subfolders, so the latest listing of each is kept. */
  private readonly listings = new Map<string, Listing>();

  constructor(folders: readonly [Folder, ...Folder[]]) {
    const repository = Repository.around(folders[0].dir, 'reading the history');
    this.folders = folders.flatMap(({ dir, isDeep }) => {
      const relative = repository.relative(realPath(dir));
      return relative === undefined ? [] : { dir: relative, isDeep };
    });
    this.objects = new ObjectReader(repository);
  }

  /** Yields the commits that changed a folder, newest first along first parents. */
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
    if (newer?.trees.some(Boolean))
      yield { commit: parseCommit(newer.commit), before: new Map(), after };
  }

  close(): void {
    this.objects.close();
  }

  private async *revisions(): AsyncGenerator<Revision> {
    for (let [start, first] = ['HEAD', 0]; ; first = 1) {
      const names = Array.from({ length: BATCH }, (_, index) => `${start}~${first + index}`);
      const objects = await this.objects.read(
        names.flatMap((name) => [name, ...this.folders.map(({ dir }) => `${name}:${dir}`)]),
      );
      while (objects.length) {
        const [commit, ...folders] = objects.splice(0, 1 + this.folders.length);
        if (!commit) return;
        yield {
          commit,
          trees: folders.map((each) => (each?.type === 'tree' ? each.id : undefined)),
        };
        start = commit.id;
      }
    }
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
