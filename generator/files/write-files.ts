import fs from 'node:fs';
import path from 'node:path';
import { reasonFor, systemCode, UsageError } from '../findings/errors';
import { realPath } from './files';
import { displayPath } from './text-file';

export interface FileWrite {
  readonly path: string;
  readonly bytes: Buffer;
  /** A new file gets this mode. A file that is replaced keeps its own mode and owner. */
  readonly mode?: number;
  /**
   * A read-only source is refused, since a person protected it. Other files are replaced anyway.
   */
  readonly isSource?: boolean;
  /**
   * The write is refused unless the file still has these bytes. Null means that it must not exist.
   */
  readonly expected?: Buffer | null;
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
export function writeFiles(writes: readonly FileWrite[]): FileWrite[] {
  const folders = new Set(writes.map((write) => path.dirname(write.path)));
  for (const folder of folders) {
    attempt(folder, () => fs.mkdirSync(folder, { recursive: true }));
    clearTemporaryFiles(folder);
  }

  const staged: Staged[] = [];
  try {
    for (const write of writes) attempt(write.path, () => stage(write, staged));
    // Staging takes time, so we look for other people's changes as late as we can.
    for (const write of writes) attempt(write.path, () => refuseIfChanged(write));
    for (const each of staged) attempt(each.write.path, () => commit(each));
  } catch (thrown) {
    for (const { temporary } of staged) discard(temporary);
    throw thrown;
  }
  return staged.map(({ write }) => write);
}

export function removeFile(file: string): void {
  attempt(file, () => fs.unlinkSync(file));
}

/** Deletes the temporary files that a killed run left in a folder. */
export function clearTemporaryFiles(folder: string): void {
  attempt(folder, () => {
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

function attempt(file: string, action: () => void): void {
  try {
    action();
  } catch (thrown) {
    if (thrown instanceof UsageError) throw thrown;
    throw new UsageError(`cannot write ${displayPath(file)}: ${reasonFor(thrown)}`);
  }
}

function refuseIfChanged({ path: file, expected }: FileWrite): void {
  if (expected === undefined) return;
  const isUnchanged =
    expected === null
      ? !fs.lstatSync(file, { throwIfNoEntry: false })
      : fs.existsSync(file) && fs.readFileSync(file).equals(expected);
  if (!isUnchanged) throw new FileChangedError(file);
}

function stage(write: FileWrite, staged: Staged[]): void {
  const isLink = fs.lstatSync(write.path, { throwIfNoEntry: false })?.isSymbolicLink();
  const target = isLink ? realPath(write.path) : write.path;
  const old = isLink === undefined ? undefined : fs.statSync(target, { throwIfNoEntry: false });
  if (old && !old.isFile()) throw new Error('it is not a regular file');
  if (old?.size === write.bytes.length && fs.readFileSync(target).equals(write.bytes)) return;
  if (write.isSource && isReadOnly(target)) {
    throw new UsageError(
      `${displayPath(write.path)} is read-only, so nothing was written`,
      'Make it writable, and run the command again.',
    );
  }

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

function discard(file: string): void {
  try {
    fs.unlinkSync(file);
  } catch {
    // It is gone already, or stays as harmless litter in a folder that we cannot write to.
  }
}
