import fs from 'node:fs';
import path from 'node:path';
import { realPath, workingTree } from '../../generator/files/files';
import { Repository } from '../../generator/files/repository';
import { displayPath } from '../../generator/files/text-file';
import { writeFiles } from '../../generator/files/write-files';
import { UsageError } from '../../generator/findings/errors';
import { quote, shellWord } from '../../generator/support/wording';
import {
  checkLine,
  checkLinesOf,
  directoryIn,
  hookScript,
  isOurScript,
  type Launcher,
} from './hook-script';
import { locate } from './locate';

interface Installation {
  readonly hooks: readonly { readonly file: string; readonly outcome: Outcome }[];
  /** Adding this line gives another tool's hook the same effect as ours. */
  readonly lineToAdd: string;
  /** Directories that the hooks named, but that are gone. */
  readonly dropped: readonly string[];
}

/** A `foreign` hook is another tool's, and is never touched. */
export type Outcome = 'installed' | 'updated' | 'unchanged' | 'foreign';

interface Hook {
  readonly file: string;
  readonly existing?: string;
}

/**
 * Adds the directory to bbgen's hooks, and brings them up to date. There are two, because git runs
 * `pre-merge-commit` in place of `pre-commit` for a merge without conflicts.
 */
export function installHooks(dir: string, launcher: Launcher): Installation {
  const repository = Repository.around(dir, 'a hook');
  // git knows of core.hooksPath, and that worktrees share their hooks.
  const folder = repository.run(['rev-parse', '--git-path', 'hooks']).toString().replace(/\n$/, '');
  const onCommit = readHook(path.resolve(repository.root, folder, 'pre-commit'));
  const onMerge = readHook(path.resolve(repository.root, folder, 'pre-merge-commit'));
  const where = repository.relative(realPath(dir)) || '.';
  const lineToAdd = `bbgen check --staged --dir ${shellWord(where)} || exit 1`;

  if (isForeign(onCommit)) {
    throw new UsageError(
      `${displayPath(onCommit.file)} is another tool's hook, and stays as it is`,
      `Add this line to it, and to pre-merge-commit beside it:\n  ${lineToAdd}`,
    );
  }
  // The merge hook checks every directory that the commit hook does.
  const lines = [...checkLinesOf(onCommit.existing ?? ''), checkLine(where)];
  const dropped = lines.filter(
    (line) => line !== checkLine(where) && locate(repository, directoryIn(line)) === 'lost',
  );
  const hooks = [onCommit, onMerge].map((hook) => ({
    file: hook.file,
    outcome: install(hook, hookScript(launcher, lines, dropped, hook.existing)),
  }));
  return { hooks, lineToAdd, dropped: dropped.map(directoryIn) };
}

/** Gives the directory that a hook must check in place of `dir`, if there is anything to check. */
export function directoryToCheck(start: string, dir: string): string | undefined {
  const location = locate(Repository.around(start, 'a hook'), dir);
  if (location !== 'lost') return location === 'absent' ? undefined : location.folder;
  throw new UsageError(
    `the git hook cannot find ${quote(dir)}, so it cannot check this commit`,
    'If the directory has moved, run "bbgen hook install --dir NEW_PLACE".\nIf it is gone for good, delete its line from the pre-commit and pre-merge-commit hooks.',
  );
}

/** A hook in another repository would guard no commit that is made from `start`. */
export function refuseOtherRepository(start: string, dir: string): void {
  const [here, there] = [Repository.find(start), Repository.find(dir)];
  if (!here || !there || here.root === there.root) return;
  throw new UsageError(
    `${displayPath(dir)} belongs to another git repository than this folder`,
    `To install the hooks there all the same, add --dir ${shellWord(displayPath(dir))}.`,
  );
}

function readHook(file: string): Hook {
  if (!fs.lstatSync(file, { throwIfNoEntry: false })) return { file };
  return { file, existing: workingTree.read(file)?.toString() ?? '' };
}

function isForeign({ existing }: Hook): boolean {
  return existing !== undefined && !isOurScript(existing);
}

function install(hook: Hook, script: string): Outcome {
  if (isForeign(hook)) return 'foreign';
  const { file, existing } = hook;
  writeFiles([{ path: file, bytes: Buffer.from(script), mode: 0o755 }]);
  // git passes over a hook that cannot be executed.
  const wasOff = !(fs.statSync(file).mode & 0o100);
  if (wasOff) fs.chmodSync(file, 0o755);
  if (existing === undefined || wasOff) return 'installed';
  return script === existing ? 'unchanged' : 'updated';
}
