import fs from 'node:fs';
import path from 'node:path';
import { reasonFor, systemCode, UsageError } from '../findings/errors';
import { LIMITS } from '../support/limits';
import { sorted } from '../support/order';
import { displayPath } from './text-file';

/** Gives files from the working tree, a git revision, the git index or memory. */
export interface Files {
  /** Reads a file by its absolute path. It gives undefined if there is no such file. */
  read(file: string): Buffer | undefined;
  /** Lists a folder's names in order, with `/` after a subfolder's. A missing one gives undefined. */
  list(dir: string): readonly string[] | undefined;
}

function unlessMissing<T>(file: string, action: () => T): T | undefined {
  try {
    return action();
  } catch (thrown) {
    if (['ENOENT', 'ENOTDIR', 'EISDIR'].includes(systemCode(thrown) ?? '')) return undefined;
    throw new UsageError(`cannot read ${displayPath(file)}: ${reasonFor(thrown)}`);
  }
}

/** A file that is larger than every limit is refused for its length. Only its start is read. */
function readOversized(file: string): Buffer {
  const bytes = Buffer.alloc(LIMITS.outputBytes + 1);
  const descriptor = fs.openSync(file, 'r');
  try {
    fs.readSync(descriptor, bytes, 0, LIMITS.sourceBytes, 0);
    return bytes;
  } finally {
    fs.closeSync(descriptor);
  }
}

export const workingTree: Files = {
  read: (file) =>
    unlessMissing(file, () => {
      const stats = fs.statSync(file, { throwIfNoEntry: false });
      if (!stats?.isFile()) return undefined;
      return stats.size > LIMITS.outputBytes ? readOversized(file) : fs.readFileSync(file);
    }),
  list: (dir) =>
    unlessMissing(dir, () =>
      sorted(
        fs
          .readdirSync(dir, { withFileTypes: true })
          .map((entry) => (entry.isDirectory() ? `${entry.name}/` : entry.name)),
      ),
    ),
};

/** Gives `base` with some files replaced or added. A file set to `undefined` is deleted. */
export function overlay(base: Files, changes: ReadonlyMap<string, Buffer | undefined>): Files {
  return {
    read: (file) => (changes.has(file) ? changes.get(file) : base.read(file)),
    list(dir) {
      const listed = base.list(dir);
      const names = new Set(listed);
      for (const [file, bytes] of changes) {
        const [first = '', ...rest] = path.relative(dir, file).split(path.sep);
        if (first === '..') continue;
        if (bytes) names.add(rest.length ? `${first}/` : first);
        else if (!rest.length) names.delete(first);
      }
      return listed || names.size ? sorted(names) : undefined;
    },
  };
}

export const NO_FILES: Files = { read: () => undefined, list: () => undefined };

/** Lists every file under a folder, at any depth, in order of path. It skips `.git`. */
export function filesUnder(files: Files, dir: string): string[] {
  return (files.list(dir) ?? []).flatMap((name) => {
    if (!name.endsWith('/')) return [path.join(dir, name)];
    return name === '.git/' ? [] : filesUnder(files, path.join(dir, name.slice(0, -1)));
  });
}

export function isUnder(folder: string, file: string): boolean {
  return file.startsWith(folder + path.sep);
}

export function isLink(file: string): boolean {
  const stats = unlessMissing(file, () => fs.lstatSync(file, { throwIfNoEntry: false }));
  return stats?.isSymbolicLink() === true;
}

/** Follows the symbolic links in a path, as far as the path exists. */
export function realPath(file: string): string {
  const absolute = path.resolve(file);
  const parent = path.dirname(absolute);
  const real = unlessMissing(absolute, () => fs.realpathSync.native(absolute));
  return (
    real ?? (parent === absolute ? absolute : path.join(realPath(parent), path.basename(absolute)))
  );
}

/** Resolves a path as the system would: `..` leaves the folder that a link points to. */
export function resolveFrom(dir: string, relative: string): string {
  return path.resolve(relative.split(/[\\/]/).includes('..') ? realPath(dir) : dir, relative);
}
