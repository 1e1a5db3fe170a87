import fs from 'node:fs';
import path from 'node:path';
import { displayPath } from '../../generator/files/text-file';
import { reasonFor, UsageError } from '../../generator/findings/errors';
import { sorted } from '../../generator/support/order';
import { series } from '../../generator/support/wording';
import { readResultFile, RESULT_FILE } from './result-file';
import type { TaskResult } from './task-result';

export interface Found {
  readonly results: readonly TaskResult[];
  /** The task folders whose result cannot be read. */
  readonly damaged: readonly string[];
}

/** Reads the task folders at any depth, since each machine's may be unpacked into one of its own. */
export function findResults(dirs: readonly string[]): Found {
  const folders = new Set(
    dirs.flatMap((dir) => taskFolders(reading(dir, () => fs.realpathSync(dir)))),
  );
  const results: TaskResult[] = [];
  const damaged: string[] = [];
  for (const folder of folders) {
    const file = reading(folder, readResultFile);
    if (file) results.push(file.result);
    else damaged.push(folder);
  }
  return { results, damaged };
}

export function refuseEmpty(found: Found, dirs: readonly string[]): Found {
  if (found.results.length || found.damaged.length) return found;
  throw new UsageError(`there are no results in ${series(dirs, 5, 'or')}`);
}

function taskFolders(dir: string): string[] {
  const entries = reading(dir, () => fs.readdirSync(dir, { withFileTypes: true }));
  if (entries.some(({ name }) => name === RESULT_FILE)) return [dir];
  const inner = entries.filter((entry) => entry.isDirectory()).map(({ name }) => name);
  return sorted(inner).flatMap((name) => taskFolders(path.join(dir, name)));
}

function reading<T>(dir: string, read: (dir: string) => T): T {
  try {
    return read(dir);
  } catch (thrown) {
    throw new UsageError(`cannot read ${displayPath(dir)}: ${reasonFor(thrown)}`);
  }
}
