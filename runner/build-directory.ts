// Reads what a plan needs to know of the build directory, which need not exist yet.

import path from 'node:path';
import { type Files, realPath } from '../generator/files/files';
import { displayPath } from '../generator/files/text-file';
import { UsageError } from '../generator/findings/errors';
import { parseJson } from '../generator/syntax/json/parse';
import { ParseError } from '../generator/syntax/parse-error';
import { parsePyl } from '../generator/syntax/pyl/parse';
import { isList, isString, type Value, valueAt } from '../generator/syntax/value';
import type { Build } from './plan/build';

type BuildDirectory = Pick<Build, 'dir' | 'rootFromDir' | 'isolates' | 'wrappers'>;

export function readBuildDirectory(
  files: Files,
  root: string,
  dir: string,
  targets: readonly string[],
): BuildDirectory {
  const [top, bin] = [dir, path.join(dir, 'bin')].map((folder) => new Set(files.list(folder)));
  const isolated = targets.filter((target) => top?.has(`${target}.isolate`));
  const fromRoot = relativePath(root, dir);
  return {
    dir: fromRoot.split('/')[0] === '..' ? dir : fromRoot,
    // `..` leaves the folder that a link points to, and `out` is often a link to another disk.
    rootFromDir: relativePath(realPath(dir), realPath(root)),
    isolates: new Map(
      isolated.map((target) => [
        target,
        isolateCommand(files, path.join(dir, `${target}.isolate`)),
      ]),
    ),
    wrappers: new Set(targets.filter((target) => bin?.has(`run_${target}`))),
  };
}

function relativePath(from: string, to: string): string {
  return path.relative(from, to).split(path.sep).join('/') || '.';
}

function isolateCommand(files: Files, file: string): readonly string[] {
  const command = valueAt(parseIsolate(files.read(file)?.toString() ?? ''), [
    'variables',
    'command',
  ]);
  if (isList(command) && command.length && command.every(isString)) return command;
  throw new UsageError(
    `${displayPath(file)} is damaged, or has no list of words at variables.command`,
    'Have mb write it again, or delete it.',
  );
}

/** `mb` writes JSON today, and wrote a Python literal in older checkouts. */
function parseIsolate(text: string): Value | undefined {
  for (const parse of [parseJson, parsePyl]) {
    try {
      return parse(text);
    } catch (thrown) {
      if (!(thrown instanceof ParseError)) throw thrown;
    }
  }
  return undefined;
}
