// The journal exists only while a change is being written. It has a line of JSON that lists the
// files, and then the old and the new bytes of each.

import fs from 'node:fs';
import path from 'node:path';
import { UsageError } from '../../findings/errors';
import { isUnder, realPath } from '../files';
import { displayPath } from '../text-file';
import { flushFolders, writeFiles } from '../write-files';

const NAME = '.bbgen-journal';

/** A file's part in a change. On a side that has no bytes, the file does not exist. */
export interface JournalEntry {
  readonly path: string;
  readonly before?: Buffer;
  readonly after?: Buffer;
  readonly mode?: number;
  readonly isSource?: boolean;
}

interface Header {
  /** The directory's inode, which neither a copy nor a clone of it has. */
  readonly home: number;
  readonly files: readonly (Omit<JournalEntry, 'before' | 'after'> & {
    readonly before?: number;
    readonly after?: number;
  })[];
}

export function journalPath(dir: string): string {
  return path.join(dir, NAME);
}

export function hasJournal(dir: string): boolean {
  return fs.existsSync(journalPath(dir));
}

export function writeJournal(dir: string, entries: readonly JournalEntry[]): void {
  const real = realPath(dir);
  const header: Header = {
    home: fs.statSync(dir).ino,
    files: entries.map((entry) => ({
      ...entry,
      path: path.relative(real, inRealFolder(entry.path)),
      before: entry.before?.length,
      after: entry.after?.length,
    })),
  };
  const bytes = Buffer.concat([
    Buffer.from(`${JSON.stringify(header)}\n`),
    ...entries.flatMap(({ before, after }) => [before ?? [], after ?? []].flat()),
  ]);
  // Nobody may read in the journal what they could not read in a file.
  const mode = entries.reduce((shared, entry) => shared & (entry.mode ?? shared), 0o644);
  writeFiles([{ path: journalPath(dir), bytes, mode, isSource: true }]);
  flushFolders([journalPath(dir)]);
}

export function readJournal(dir: string): JournalEntry[] {
  const bytes = fs.readFileSync(journalPath(dir));
  let offset = bytes.indexOf('\n') + 1;
  const take = (length?: number): Buffer | undefined =>
    length === undefined ? undefined : bytes.subarray(offset, (offset += length));
  try {
    const { home, files } = JSON.parse(bytes.toString('utf8', 0, offset)) as Header;
    const real = realPath(dir);
    const entries = files.map((file) => ({
      ...file,
      path: path.resolve(real, file.path),
      before: take(file.before),
      after: take(file.after),
    }));
    // A journal that came with a copy or a clone must not reach the files around it.
    const isHome = home === fs.statSync(dir).ino;
    if (offset === bytes.length) return entries.filter((each) => isHome || isIn(real, each.path));
  } catch {
    // It is as useless as one of the wrong length.
  }
  throw new UsageError(
    `an earlier change was interrupted, and ${displayPath(journalPath(dir))} is damaged`,
    byHand(dir),
  );
}

/** The way out of a change that can be neither finished nor undone. */
export function byHand(dir: string): string {
  return `See with "git diff" that the sources are as you want them, and then delete ${displayPath(journalPath(dir))}.`;
}

/** The file itself may be a link that the change deletes, so that is not followed. */
function inRealFolder(file: string): string {
  return path.join(realPath(path.dirname(file)), path.basename(file));
}

function isIn(dir: string, file: string): boolean {
  const steps = path.relative(dir, realPath(file)).toLowerCase().split(path.sep);
  return isUnder(dir, realPath(file)) && !steps.includes('.git');
}
