// Walks the history of one folder, through a single git process.

import path from 'node:path';
import { realPath } from './files';
import { type Commit, type GitObject, ObjectReader, parseCommit, parseTree } from './git-objects';
import { Repository } from './repository';

/** Maps each file's path within the folder to the git id of its content. */
export type Snapshot = ReadonlyMap<string, string>;

export interface FolderChange {
  readonly commit: Commit;
  readonly before: Snapshot;
  readonly after: Snapshot;
}

interface Revision {
  readonly commit: GitObject;
  readonly folder?: GitObject;
}

interface Listing {
  readonly id: string;
  readonly files: Snapshot;
}

/** Asking for this many commits at once saves most of the waiting for git. */
const BATCH = 128;

export class FolderHistory {
  readonly objects: ObjectReader;
  private readonly folder: string;
  /** Neighbouring commits share most subfolders, so the latest listing of each is kept. */
  private readonly listings = new Map<string, Listing>();

  /** Files in subfolders are followed only if `isDeep` is set. */
  constructor(
    dir: string,
    private readonly isDeep = false,
  ) {
    const repository = Repository.around(dir, 'reading the history');
    this.folder = repository.relative(realPath(dir)) ?? '';
    this.objects = new ObjectReader(repository);
  }

  /** Yields the commits that changed the folder, newest first along first parents. */
  async *changes(): AsyncGenerator<FolderChange> {
    let newer: Revision | undefined;
    let after: Snapshot = new Map();
    for await (const older of this.revisions()) {
      if (older.folder?.id !== newer?.folder?.id) {
        const before = older.folder
          ? await this.filesOf(older.folder.id)
          : new Map<string, string>();
        if (newer) yield { commit: parseCommit(newer.commit), before, after };
        after = before;
      }
      newer = older;
    }
    if (newer?.folder) yield { commit: parseCommit(newer.commit), before: new Map(), after };
  }

  close(): void {
    this.objects.close();
  }

  private async *revisions(): AsyncGenerator<Revision> {
    for (let [start, first] = ['HEAD', 0]; ; first = 1) {
      const names = Array.from({ length: BATCH }, (_, index) => `${start}~${first + index}`);
      const objects = await this.objects.read(
        names.flatMap((name) => [name, `${name}:${this.folder}`]),
      );
      for (let index = 0; index < objects.length; index += 2) {
        const [commit, folder] = [objects[index], objects[index + 1]];
        if (!commit) return;
        yield { commit, folder: folder?.type === 'tree' ? folder : undefined };
        start = commit.id;
      }
    }
  }

  private async filesOf(id: string, subfolder = ''): Promise<Snapshot> {
    const known = this.listings.get(subfolder);
    if (known?.id === id) return known.files;
    const files = new Map<string, string>();
    for (const [name, entry] of parseTree({ id, bytes: await this.objects.bytesOf(id) })) {
      const file = path.posix.join(subfolder, name);
      if (!entry.isFolder) files.set(file, entry.id);
      else if (this.isDeep)
        (await this.filesOf(entry.id, file)).forEach((blob, inner) => files.set(inner, blob));
    }
    this.listings.set(subfolder, { id, files });
    return files;
  }
}
