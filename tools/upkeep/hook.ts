import fs from 'node:fs';
import path from 'node:path';
import { writeFiles } from '../../generator/files/write-files';
import { UsageError } from '../../generator/findings/errors';
import { realPath, workingTree } from '../../generator/files/files';
import { Repository } from '../../generator/files/repository';
import { displayPath } from '../../generator/files/text-file';
import { shellWord } from '../../generator/support/wording';

/** The program and the script that run this copy of bbgen. */
export type Launcher = readonly [node: string, script: string];

/** Adds the directory to bbgen's pre-commit hook. Any other hook is left as it is. */
export function installHook(dir: string, launcher: Launcher): { file: string; isNew: boolean } {
  const repository = Repository.around(dir, 'a hook');
  // git knows of core.hooksPath, and that worktrees share their hooks.
  const hooks = repository.run(['rev-parse', '--git-path', 'hooks']).toString().replace(/\n$/, '');
  const file = path.resolve(repository.root, hooks, 'pre-commit');
  const where = shellWord(repository.relative(realPath(dir)) || '.');
  const line = `check ${where}`;

  const existing =
    fs.lstatSync(file, { throwIfNoEntry: false }) && (workingTree.read(file)?.toString() ?? '');
  if (existing !== undefined && !existing.startsWith(HEADER)) {
    const hint = `Add this line to it:\n  bbgen check --staged --dir ${where} || exit 1`;
    throw new UsageError(`${displayPath(file)} is another tool's hook, and stays as it is`, hint);
  }
  // git passes over a hook that cannot be executed.
  const wasOff = existing !== undefined && !(fs.statSync(file).mode & 0o100);
  if (wasOff) fs.chmodSync(file, 0o755);
  if (existing?.includes(`\n${line}\n`)) return { file, isNew: wasOff };
  const script = `${existing ?? preamble(launcher)}${line}\n`;
  writeFiles([{ path: file, bytes: Buffer.from(script), mode: 0o755 }]);
  return { file, isNew: true };
}

const HEADER = '#!/bin/sh\n# Installed by "bbgen hook install".\n';

/** The project's own copy comes first, since the hook may be shared and a path here is not. */
function preamble([node, script]: Launcher): string {
  return `${HEADER}
run() {
  if [ -x node_modules/.bin/bbgen ]; then node_modules/.bin/bbgen "$@"
  elif [ -x ${shellWord(node)} ] && [ -f ${shellWord(script)} ]; then ${shellWord(node)} ${shellWord(script)} "$@"
  else bbgen "$@"
  fi
}

# A branch that does not have the directory has nothing to check.
check() {
  [ -z "$(git --literal-pathspecs ls-files -- "$1/waterfalls.yaml" "$1/waterfalls.yml" "$1/waterfalls.pyl")" ] ||
    run check --staged --quiet --dir="$1" || exit 1
}

`;
}
