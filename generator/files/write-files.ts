import fs from 'node:fs';
import path from 'node:path';
import { reasonFor, systemCode, UsageError } from '../findings/errors';
import { realPath } from './files';
import { displayPath } from './text-file';

export interface FileWrite {
  readonly path: string;
  readonly bytes: Buffer;
  /** For a new file. One that is replaced keeps its own. */
  readonly mode?: number;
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
  for (const folder of folders) attempt(folder, () => prepare(folder));

  const staged: Staged[] = [];
  try {
    for (const write of writes) attempt(write.path, () => stage(write, staged));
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

function attempt(file: string, action: () => void): void {
  try {
    action();
  } catch (thrown) {
    if (thrown instanceof UsageError) throw thrown;
    throw new UsageError(`cannot write ${displayPath(file)}: ${reasonFor(thrown)}`);
  }
}

/** Makes the folder, and clears away what a killed run left in it. */
function prepare(folder: string): void {
  fs.mkdirSync(folder, { recursive: true });
  for (const name of fs.readdirSync(folder))
    if (TEMPORARY.test(name)) discard(path.join(folder, name));
}

function stage(write: FileWrite, staged: Staged[]): void {
  const isLink = fs.lstatSync(write.path, { throwIfNoEntry: false })?.isSymbolicLink();
  const target = isLink ? realPath(write.path) : write.path;
  const old = isLink === undefined ? undefined : fs.statSync(target, { throwIfNoEntry: false });
  if (old && !old.isFile()) throw new Error('it is not a regular file');
  if (old?.size === write.bytes.length && fs.readFileSync(target).equals(write.bytes)) return;

  const temporary = path.join(
    path.dirname(target),
    `.bbgen-${Math.random().toString(36).slice(2)}.tmp`,
  );
  staged.push({ write, temporary, target });
  const descriptor = fs.openSync(temporary, 'wx');
  try {
    const mode = old?.mode ?? write.mode;
    if (mode !== undefined) fs.fchmodSync(descriptor, mode & 0o7777);
    fs.writeFileSync(descriptor, write.bytes);
  } finally {
    fs.closeSync(descriptor);
  }
}

function commit({ write, temporary, target }: Staged, triesLeft = 20): void {
  try {
    fs.renameSync(temporary, target);
  } catch (thrown) {
    // Another run that started meanwhile took our file for a leftover.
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
