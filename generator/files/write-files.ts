import fs from 'node:fs';
import path from 'node:path';
import { reasonFor, systemCode, UsageError } from '../findings/errors';
import { realPath, workingTree } from './files';
import { displayPath } from './text-file';

export interface FileWrite {
  readonly path: string;
  readonly bytes: Buffer;
  /** A new file gets this mode. A file that is replaced keeps its own mode and owner. */
  readonly mode?: number;
  /**
   * The file cannot be generated again. So it is flushed to the disk, and refused if a person has
   * made it read-only.
   */
  readonly isSource?: boolean;
  /** The write is refused unless the file still has these bytes. Null means that it must not exist. */
  readonly expected?: Buffer | null;
}

export type FileRemoval = Omit<FileWrite, 'bytes'> & { readonly bytes?: undefined };

interface WriteHooks {
  /** Called before each file is staged or renamed. */
  readonly onProgress?: () => void;
  /** The last word before the first rename. */
  readonly verify?: () => void;
}

/** A file no longer has its `expected` bytes, so writing it would lose someone's change. */
export class FileChangedError extends UsageError {
  constructor(readonly file: string) {
    super(
      `${displayPath(file)} changed on disk after it was read, so nothing was written`,
      'Run the command again.',
    );
  }
}

interface Staged {
  readonly write: FileWrite;
  readonly temporary: string;
  readonly target: string;
}

const TEMPORARY = /^\.bbgen-[a-z\d]+\.tmp$/;

/**
 * Replaces each file whose bytes differ, and gives those. All are first written under other names
 * and then renamed, so that a full disk changes nothing and a kill leaves every file whole.
 */
export function writeFiles(
  writes: readonly FileWrite[],
  { onProgress, verify }: WriteHooks = {},
): FileWrite[] {
  const folders = new Set(writes.map((write) => path.dirname(write.path)));
  for (const folder of folders) {
    whileWriting(folder, () => fs.mkdirSync(folder, { recursive: true }));
    clearTemporaryFiles(folder);
  }

  const staged: Staged[] = [];
  try {
    for (const write of writes) {
      onProgress?.();
      whileWriting(write.path, () => stage(write, staged));
    }
    // Staging takes time, so we look for other people's changes as late as we can.
    writes.forEach(refuseIfChanged);
    verify?.();
    for (const each of staged) {
      onProgress?.();
      whileWriting(each.write.path, () => commit(each));
    }
  } catch (thrown) {
    for (const { temporary } of staged) discard(temporary);
    throw thrown;
  }
  return staged.map(({ write }) => write);
}

export function removeFile(file: string): void {
  whileWriting(file, () => fs.unlinkSync(file));
}

/** Deletes the temporary files that a killed run left in a folder. */
export function clearTemporaryFiles(folder: string): void {
  whileWriting(folder, () => {
    for (const name of fs.readdirSync(folder))
      if (TEMPORARY.test(name)) discard(path.join(folder, name));
  });
}

/** Tells whether a file exists and is read-only. We honour its mode even for root, who need not. */
export function isReadOnly(file: string): boolean {
  try {
    fs.accessSync(file, fs.constants.W_OK);
    return !(fs.statSync(file).mode & 0o200);
  } catch {
    return fs.existsSync(file);
  }
}

/** Makes the renames and removals of some files outlast a power cut. */
export function flushFolders(files: readonly string[]): void {
  for (const folder of new Set(files.map((file) => path.dirname(file)))) {
    try {
      const descriptor = fs.openSync(folder, 'r');
      flush(descriptor);
      fs.closeSync(descriptor);
    } catch {
      // Windows cannot open a folder.
    }
  }
}

function flush(descriptor: number): void {
  try {
    fs.fsyncSync(descriptor);
  } catch (thrown) {
    if (!['EINVAL', 'ENOTSUP', 'EPERM'].includes(systemCode(thrown) ?? '')) throw thrown;
  }
}

/** Turns a failed system call into a message about a file. */
export function whileWriting<T>(file: string, action: () => T): T {
  try {
    return action();
  } catch (thrown) {
    throw thrown instanceof UsageError ? thrown : cannotWrite(file, thrown);
  }
}

export function cannotWrite(file: string, thrown: unknown): UsageError {
  return new UsageError(`cannot write ${displayPath(file)}: ${reasonFor(thrown)}`);
}

export function refuseIfChanged({ path: file, expected }: FileWrite | FileRemoval): void {
  if (expected === undefined) return;
  const isUnchanged =
    expected === null
      ? !fs.lstatSync(file, { throwIfNoEntry: false })
      : workingTree.read(file)?.equals(expected);
  if (!isUnchanged) throw new FileChangedError(file);
}

export function refuseIfReadOnly({ path: file, isSource }: FileWrite | FileRemoval): void {
  if (!isSource || !isReadOnly(file)) return;
  throw new UsageError(
    `${displayPath(file)} is read-only, so nothing was written`,
    'Make it writable, and run the command again.',
  );
}

function stage(write: FileWrite, staged: Staged[]): void {
  const isLink = fs.lstatSync(write.path, { throwIfNoEntry: false })?.isSymbolicLink();
  const target = isLink ? realPath(write.path) : write.path;
  const old = isLink === undefined ? undefined : fs.statSync(target, { throwIfNoEntry: false });
  if (old && !old.isFile()) throw new Error('it is not a regular file');
  if (old?.size === write.bytes.length && fs.readFileSync(target).equals(write.bytes)) return;
  refuseIfReadOnly(write);

  const temporary = path.join(
    path.dirname(target),
    `.bbgen-${Math.random().toString(36).slice(2)}.tmp`,
  );
  staged.push({ write, temporary, target });
  const descriptor = fs.openSync(temporary, 'wx');
  try {
    if (old) keepOwner(descriptor, old);
    const mode = old?.mode ?? write.mode;
    if (mode !== undefined) fs.fchmodSync(descriptor, mode & 0o7777);
    fs.writeFileSync(descriptor, write.bytes);
    if (write.isSource) flush(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
}

/** Only root may give a file to another user, but any member of its group can keep the group. */
function keepOwner(descriptor: number, { uid, gid }: fs.Stats): void {
  const SAME_USER = -1;
  for (const user of [uid, SAME_USER]) {
    try {
      return fs.fchownSync(descriptor, user, gid);
    } catch {
      // Without the right, or on a file system with no owners, the file is written all the same.
    }
  }
}

function commit({ write, temporary, target }: Staged, triesLeft = 20): void {
  try {
    fs.renameSync(temporary, target);
  } catch (thrown) {
    // If our temporary file is gone, another run deleted it as a leftover, so we write it again.
    if (systemCode(thrown) !== 'ENOENT' || !triesLeft) throw thrown;
    const again: Staged[] = [];
    stage(write, again);
    for (const each of again) commit(each, triesLeft - 1);
  }
}

export function discard(file: string): void {
  try {
    fs.unlinkSync(file);
  } catch {
    // It is gone already, or stays as harmless litter in a folder that we cannot write to.
  }
}
