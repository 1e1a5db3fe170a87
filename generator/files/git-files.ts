import { createHash } from 'node:crypto';
import path from 'node:path';
import { UsageError } from '../findings/errors';
import { sorted } from '../support/order';
import { type Files, isUnder, realPath, workingTree } from './files';
import { Repository } from './repository';

interface Blob {
  readonly file: string;
  readonly id: string;
  readonly mode: string;
}

/** Gives files as git has them, at a revision or in the index. */
export interface KeptFiles extends Files {
  /** Tells whether git has the file. `read` cannot tell, since it also gives ignored files. */
  keeps(file: string): boolean;
  /** Tells whether git has the file with just these bytes. It compares ids, and fetches nothing. */
  keepsAs(file: string, bytes: Buffer): boolean;
}

/** Lists every entry under a path from the top of the repository. */
type Lister = (pathspec: string) => readonly Blob[];

const [LINK, SUBMODULE] = ['120000', '160000'];
const MOST_LINKS = 40;
/** Of the files that git ignores, only these are listed: other JSON must not fail a check. */
const INPUT = /\.(?:pyl|ya?ml)$|^autoshard_exceptions\.json$/;
/** After this many files of one extension, the others beside them are fetched in one go. */
const SINGLE_READS = 2;
const SHA1_DIGITS = 40;

/** Gives the files of the repository around `dir`, as a revision has them. */
export function filesAtRevision(dir: string, revision: string): KeptFiles {
  const repository = Repository.around(dir, 'comparing with a revision');
  const records = (pathspec: string): string[] => {
    try {
      return repository.records(['ls-tree', '-r', '-z', '--end-of-options', revision, pathspec]);
    } catch (thrown) {
      // Resolving the revision first would cost more processes, so it serves only to explain a failure.
      if (repository.tree(revision) === undefined) return [];
      throw thrown;
    }
  };
  return new GitFiles(repository, (pathspec) =>
    records(pathspec).map((record) => {
      const [[mode = '', , id = ''], file] = fieldsOf(record);
      return { file, id, mode };
    }),
  );
}

/** Gives the files as the next commit would have them. */
export function stagedFiles(dir: string): Files {
  const repository = Repository.around(dir, '--staged');
  return new GitFiles(repository, (pathspec) =>
    repository.records(['ls-files', '--stage', '-z', '--', pathspec]).map((record) => {
      const [[mode = '', id = '', stage], file] = fieldsOf(record);
      if (stage === '0') return { file, id, mode };
      throw new UsageError(`${file} is not merged yet`, 'Resolve the conflict and "git add" it.');
    }),
  );
}

function fieldsOf(record: string): [fields: string[], file: string] {
  const tab = record.indexOf('\t');
  return [record.slice(0, tab).split(' '), record.slice(tab + 1)];
}

function isContentOf({ id }: Blob, bytes: Buffer): boolean {
  const hash = createHash(id.length === SHA1_DIGITS ? 'sha1' : 'sha256');
  return hash.update(`blob ${bytes.length}\0`).update(bytes).digest('hex') === id;
}

/** Most files are as git has them, and hashing one takes less time than starting git. */
function sameOnDisk(file: string, blob: Blob): Buffer | undefined {
  try {
    const bytes = workingTree.read(file);
    return bytes && isContentOf(blob, bytes) ? bytes : undefined;
  } catch {
    // Git still has a file that cannot be read from the disk.
    return undefined;
  }
}

/** Holds one folder and all below it, as one call to git lists them. Paths are absolute. */
class Subtree {
  readonly blobs = new Map<string, Blob>();
  readonly folders = new Map<string, Set<string>>();
  readonly reads = new Map<string, number>();

  constructor(
    readonly dir: string,
    root: string,
    listed: readonly Blob[],
  ) {
    for (const blob of listed) {
      const file = path.join(root, blob.file);
      if (blob.mode === SUBMODULE || !this.covers(path.dirname(file))) continue;
      this.blobs.set(file, blob);
      this.enter(file, path.basename(file));
    }
  }

  covers(dir: string): boolean {
    return dir === this.dir || isUnder(this.dir, dir);
  }

  private enter(file: string, name: string): void {
    const parent = path.dirname(file);
    const names = this.folders.get(parent);
    this.folders.set(parent, (names ?? new Set<string>()).add(name));
    if (!names && parent !== this.dir) this.enter(parent, `${path.basename(parent)}/`);
  }
}

/** Reads files from git, and from the working tree what git does not keep, such as a dependency. */
class GitFiles implements KeptFiles {
  private readonly subtrees: Subtree[] = [];
  private readonly listings = new Map<string, readonly string[] | undefined>();
  private readonly contents = new Map<string, Buffer>();

  constructor(
    private readonly repository: Repository,
    private readonly lister: Lister,
  ) {}

  read(file: string, links = 0): Buffer | undefined {
    const { real, subtree, blob } = this.locate(file);
    if (!subtree || !blob) return this.unkept(real, workingTree.read(real));
    if (blob.mode !== LINK) return sameOnDisk(real, blob) ?? this.content(blob, subtree);
    if (links > MOST_LINKS) return undefined;
    const target = String(this.content(blob, subtree));
    return this.read(path.resolve(path.dirname(real), target), links + 1);
  }

  keeps(file: string): boolean {
    return this.locate(file).blob !== undefined;
  }

  keepsAs(file: string, bytes: Buffer): boolean {
    const { blob } = this.locate(file);
    return blob !== undefined && isContentOf(blob, bytes);
  }

  list(folder: string): readonly string[] | undefined {
    const dir = realPath(folder);
    if (!this.listings.has(dir)) this.listings.set(dir, this.listing(dir));
    return this.listings.get(dir);
  }

  private locate(file: string): { real: string; subtree?: Subtree; blob?: Blob } {
    const dir = realPath(path.dirname(file));
    const real = path.join(dir, path.basename(file));
    const subtree = this.subtree(dir);
    return { real, subtree, blob: subtree?.blobs.get(real) };
  }

  private listing(dir: string): readonly string[] | undefined {
    const kept = this.subtree(dir)?.folders.get(dir);
    const onDisk = workingTree.list(dir);
    if (!kept) return this.unkept(dir, onDisk);
    const stemOf = (name: string): string => path.parse(name).name;
    const inputs = new Set([...kept].filter((name) => INPUT.test(name)).map(stemOf));
    const others = (onDisk ?? []).filter((name) => INPUT.test(name) && !inputs.has(stemOf(name)));
    const ignored = this.repository.ignored(others.map((name) => path.join(dir, name)));
    return sorted([...kept, ...ignored.map((file) => path.basename(file))]);
  }

  private unkept<T>(file: string, onDisk: T | undefined): T | undefined {
    return onDisk && this.repository.disowns(file) ? onDisk : undefined;
  }

  private subtree(dir: string): Subtree | undefined {
    const known = this.subtrees.find((subtree) => subtree.covers(dir));
    const relative = this.repository.relative(dir);
    if (known || relative === undefined) return known;
    const listed = this.lister(relative ? `:(literal)${relative}` : '.');
    const subtree = new Subtree(dir, this.repository.root, listed);
    this.subtrees.push(subtree);
    return subtree;
  }

  private content(blob: Blob, subtree: Subtree): Buffer | undefined {
    if (!this.contents.has(blob.id)) {
      const extension = path.extname(blob.file);
      const reads = (subtree.reads.get(extension) ?? 0) + 1;
      subtree.reads.set(extension, reads);
      const isAlike = ({ file }: Blob): boolean => path.extname(file) === extension;
      this.fetch(reads > SINGLE_READS ? [...subtree.blobs.values()].filter(isAlike) : [blob]);
    }
    return this.contents.get(blob.id);
  }

  private fetch(blobs: readonly Blob[]): void {
    const ids = [...new Set(blobs.map(({ id }) => id))].filter((id) => !this.contents.has(id));
    const output = this.repository.run(['cat-file', '--batch'], `${ids.join('\n')}\n`);
    let offset = 0;
    for (const id of ids) {
      const start = output.indexOf('\n', offset) + 1;
      const size = Number(output.toString('latin1', offset, start).split(' ')[2]);
      if (Number.isNaN(size)) throw new UsageError(`git has lost the object ${id}`);
      this.contents.set(id, output.subarray(start, start + size));
      offset = start + size + 1;
    }
  }
}
