import fs from 'node:fs';
import path from 'node:path';
import { displayPath } from '../../generator/files/text-file';
import { reasonFor, UsageError } from '../../generator/findings/errors';
import { sorted } from '../../generator/support/order';
import { series } from '../../generator/support/wording';
import { TASK_ID } from '../plan/ids';
import { readResultFile, RESULT_FILE } from './result-file';
import type { Status, TaskResult } from './task-result';

export interface Found {
  readonly results: readonly TaskResult[];
  /** The task folders whose result is absent, or cannot be read. */
  readonly damaged: readonly { id: string; status: Status; cause: string }[];
}

/** Reads the task folders at any depth, since each machine's may be unpacked into one of its own. */
export function findResults(dirs: readonly string[]): Found {
  const folders = new Set(
    dirs.flatMap((dir) => taskFolders(reading(dir, () => fs.realpathSync(dir)))),
  );
  const results: TaskResult[] = [];
  const damaged: Found['damaged'][number][] = [];
  for (const folder of folders) {
    const [id, file] = [path.basename(folder), displayPath(path.join(folder, RESULT_FILE))];
    const isThere = fs.existsSync(file);
    const read = isThere && reading(folder, readResultFile);
    if (read) results.push(read.result);
    else if (isThere)
      damaged.push({ id, status: 'invalid', cause: `${file} is cut short, or is not a result` });
    else damaged.push({ id, status: 'missing', cause: `its run ended before it wrote ${file}` });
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
  const found = sorted(inner).flatMap((name) => taskFolders(path.join(dir, name)));
  // A run that was killed leaves folders with no result. An artifact may be named for a task too.
  return !found.length && TASK_ID.test(path.basename(dir)) ? [dir] : found;
}

function reading<T>(dir: string, read: (dir: string) => T): T {
  try {
    return read(dir);
  } catch (thrown) {
    throw new UsageError(`cannot read ${displayPath(dir)}: ${reasonFor(thrown)}`);
  }
}
