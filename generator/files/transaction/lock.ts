// Node has no lock that the system frees when a process dies. So each writer makes an empty file,
// its claim, under a name that says who it is, and holds the lock if it then sees no other living
// claim. No name is used twice, so two writers that both clear away a dead claim cannot harm a third.

import fs from 'node:fs';
import path from 'node:path';
import { systemCode, UsageError } from '../../findings/errors';
import { folderName } from '../text-file';
import { whileWriting, discard } from '../write-files';
import { isRunning, thisProcess } from './owner';

const CLAIM = /^\.bbgen-(.+)-[a-z\d]+\.lock$/;

/** A writer that we cannot see, as in another container, is dead once it has been silent so long. */
const LEASE_MS = 10_000;
/** Longer than the lease, so that only a living writer can outlast it. */
const PATIENCE_MS = 15_000;

export interface Lock {
  /** Shows that we are alive. It throws if another writer has taken us for dead. */
  renew(): void;
  release(): void;
}

/**
 * Waits for a directory's lock. It gives undefined if we may not make files there. Until
 * `beforeClaim` is called, the process can end and leave nothing behind.
 */
export function takeLock(dir: string, beforeClaim?: () => void): Lock | undefined {
  const started = Date.now();
  while (isLocked(dir) && Date.now() - started < PATIENCE_MS) pause();
  beforeClaim?.();
  for (;;) {
    const claim = makeClaim(dir);
    if (claim === undefined) return undefined;
    const rival = livingRival(claim);
    if (rival === undefined) return { renew: () => renew(claim), release: () => discard(claim) };
    discard(claim);
    if (Date.now() - started > PATIENCE_MS) {
      throw new UsageError(
        `another bbgen is writing in ${folderName(dir)}, so nothing was written`,
        `It is process ${parseInt(rival)}. Let it finish, or end it, and run the command again.`,
      );
    }
    pause();
  }
}

/** Two writers that see each other both step back, so each waits for a different time. */
function pause(): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 5 + 45 * Math.random());
}

/** Whether a writer is known to be at work. It changes nothing, and does not wait. */
export function isLocked(dir: string): boolean {
  return fs.readdirSync(dir).some((name) => isRunning(CLAIM.exec(name)?.[1] ?? '') === true);
}

function makeClaim(dir: string): string | undefined {
  const claim = path.join(
    dir,
    `.bbgen-${thisProcess()}-${Math.random().toString(36).slice(2)}.lock`,
  );
  return whileWriting(dir, () => {
    try {
      fs.closeSync(fs.openSync(claim, 'wx'));
      return claim;
    } catch (thrown) {
      if (['EACCES', 'EPERM', 'EROFS'].includes(systemCode(thrown) ?? '')) return undefined;
      throw thrown;
    }
  });
}

function livingRival(claim: string): string | undefined {
  const dir = path.dirname(claim);
  for (const name of fs.readdirSync(dir)) {
    const [other, owner] = [path.join(dir, name), CLAIM.exec(name)?.[1]];
    if (owner === undefined || other === claim) continue;
    // Both times are by the file system's clock, which need not agree with this machine's.
    if (isRunning(owner) ?? Math.abs(touchedAt(claim) - touchedAt(other)) < LEASE_MS) return owner;
    discard(other);
  }
  return undefined;
}

function touchedAt(file: string): number {
  return fs.lstatSync(file, { throwIfNoEntry: false })?.mtimeMs ?? 0;
}

function renew(claim: string): void {
  try {
    fs.truncateSync(claim);
  } catch {
    throw new UsageError(
      `the lock on ${folderName(path.dirname(claim))} was lost, so nothing more was written`,
      'Run the command again.',
    );
  }
}
