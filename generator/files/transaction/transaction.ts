// Changes several files as one: under the directory's lock, and with a journal from which a change
// that was cut short is finished or undone.

import fs from 'node:fs';
import path from 'node:path';
import { reasonFor, UsageError } from '../../findings/errors';
import { workingTree } from '../files';
import { folderName } from '../text-file';
import {
  whileWriting,
  clearTemporaryFiles,
  type FileRemoval,
  type FileWrite,
  flushFolders,
  refuseIfChanged,
  refuseIfReadOnly,
  removeFile,
  writeFiles,
} from '../write-files';
import { hasJournal, type JournalEntry, journalPath, readJournal, writeJournal } from './journal';
import { isLocked, type Lock, takeLock } from './lock';
import { settle } from './settle';
import { holdSignals } from './signals';

export type FileUpdate = FileWrite | FileRemoval;

interface TransactionOptions {
  /** Throws if the change no longer fits what is on disk. It is called as late as can be. */
  readonly verify?: () => void;
  /** Signals belong to the program that calls the library. */
  readonly leavesSignals?: boolean;
}

/** Makes every update or none. */
export function transact(
  dir: string,
  updates: readonly FileUpdate[],
  { verify, leavesSignals }: TransactionOptions = {},
): void {
  if (!updates.length) return;
  whileWriting(dir, () => fs.mkdirSync(dir, { recursive: true }));
  const lock = takeLock(dir, leavesSignals ? undefined : holdSignals);
  // Generated files can be made again, so they need no journal, and can do without the lock when
  // they go elsewhere from a read-only directory.
  const isRepeatable = updates.every(({ bytes, isSource }) => bytes && !isSource);
  if (!lock && !isRepeatable) throw readOnlyFolder(dir);
  try {
    if (hasJournal(dir)) {
      throw new UsageError(
        'another change was interrupted while this command ran, so nothing was written',
        'Run the command again.',
      );
    }
    if (isRepeatable) update(updates, lock, verify);
    else updateWithJournal(dir, updates, lock, verify);
  } finally {
    lock?.release();
  }
}

/**
 * Finishes or undoes a change that was cut short, clears what a killed run left, and says what it
 * did to the sources. A command that writes calls this before it reads them.
 */
export function recover(
  dir: string,
  { leavesSignals }: TransactionOptions = {},
): string | undefined {
  if (!workingTree.list(dir)?.some((name) => name.startsWith('.bbgen-'))) return undefined;
  const lock = takeLock(dir);
  if (!lock) {
    if (hasJournal(dir)) throw readOnlyFolder(dir, 'an earlier change was interrupted, and ');
    return undefined;
  }
  try {
    clearTemporaryFiles(dir);
    if (!hasJournal(dir)) return undefined;
    if (!leavesSignals) holdSignals();
    return settle(dir, readJournal(dir)).report;
  } finally {
    lock.release();
  }
}

export function isInterrupted(dir: string): boolean {
  return hasJournal(dir) && !isLocked(dir);
}

function update(updates: readonly FileUpdate[], lock?: Lock, verify?: () => void): void {
  const removals = updates.filter(({ bytes }) => !bytes);
  writeFiles(
    updates.filter((each) => each.bytes !== undefined),
    {
      onProgress: () => lock?.renew(),
      verify() {
        removals.forEach(refuseIfChanged);
        removals.forEach(refuseIfReadOnly);
        verify?.();
      },
    },
  );
  // These come last, so that a source is never missing in both its old form and its new one.
  for (const removal of removals) removeFile(removal.path);
}

function updateWithJournal(
  dir: string,
  updates: readonly FileUpdate[],
  lock?: Lock,
  verify?: () => void,
): void {
  // The journal must not take someone's edit for what the change started from.
  updates.forEach(refuseIfChanged);
  const entries = updates.map(entryFor);
  writeJournal(dir, entries);
  const progress = { hasBegun: false };
  try {
    update(updates, lock, () => {
      verify?.();
      progress.hasBegun = true;
    });
  } catch (thrown) {
    lock?.renew();
    if (progress.hasBegun) undo(dir, entries, thrown);
    removeFile(journalPath(dir));
    throw thrown;
  }
  flushFolders(updates.map((each) => each.path));
  removeFile(journalPath(dir));
}

function entryFor({ path: file, bytes, mode, isSource }: FileUpdate): JournalEntry {
  const before = workingTree.read(file);
  const kept = before ? fs.statSync(file).mode : mode;
  return { path: path.resolve(file), before, after: bytes, mode: kept, isSource };
}

function undo(dir: string, entries: readonly JournalEntry[], cause: unknown): never {
  let result: string;
  try {
    const { goal } = settle(dir, entries, 'before');
    result = goal === 'before' ? 'nothing was changed' : 'the rest was written';
  } catch {
    throw new UsageError(
      `${reasonFor(cause)}; the change is half made`,
      'Once files can be written, "bbgen generate" finishes or undoes it.',
    );
  }
  throw new UsageError(`${reasonFor(cause)}; ${result}`);
}

function readOnlyFolder(dir: string, lead = ''): UsageError {
  return new UsageError(
    `${lead}${folderName(dir)} is read-only, so nothing was written`,
    'Make it writable, and run the command again.',
  );
}
