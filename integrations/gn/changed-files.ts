// Lists the files of a change. GN knows only files, so a submodule is opened up into its own.

import fs from 'node:fs';
import path from 'node:path';
import { Repository } from '../../generator/files/repository';
import { displayPath } from '../../generator/files/text-file';
import { UsageError } from '../../generator/findings/errors';
import { sorted } from '../../generator/support/order';

/** Paths start at the source root, which is the current directory. */
export interface ChangedFiles {
  readonly files: readonly string[];
  /** Submodules that changed, but git cannot say how: they are not checked out, or lack a commit. */
  readonly unreadable: readonly string[];
}

interface ChangedEntry {
  readonly file: string;
  readonly isSubmodule?: boolean;
  /** A submodule that is not new was at this commit before the change. */
  readonly before?: string;
}

const SUBMODULE_MODE = '160000';
const OUTSIDE = /^\.\.(\/|$)/;

/** Finds the files under the current directory that differ from a revision, or are untracked. */
export function changedSince(revision: string): ChangedFiles {
  const repository = Repository.around('.', 'finding the changed files');
  const entries = changedEntries(repository, repository.tree(revision));
  const { files, unreadable } = opened(entries.filter(({ file }) => !OUTSIDE.test(file)));
  return { files: sorted(new Set(files)), unreadable };
}

/** Takes the files from the command line. There, a submodule stands for everything in it. */
export function namedFiles(names: readonly string[]): ChangedFiles {
  const entries = names.map((name): ChangedEntry => {
    const file = displayPath(name.replace(/^\/\//, ''));
    if (!OUTSIDE.test(file)) return { file, isSubmodule: isCheckout(file) };
    throw new UsageError(`${name} is outside the source root`, 'Run analyze in the source root.');
  });
  return opened(entries);
}

/** With no tree to compare with, every file is new. */
function changedEntries(repository: Repository, tree: string | undefined): ChangedEntry[] {
  const shown = (name: string): string => displayPath(path.join(repository.root, name));
  const added = repository
    .records(['ls-files', '-z', '--others', '--exclude-standard', ...(tree ? [] : ['--cached'])])
    .map(shown)
    .map((file) => ({ file, isSubmodule: isCheckout(file) }));
  if (!tree) return added;

  const flags = ['--raw', '-z', '--no-abbrev', '--no-renames', '--ignore-submodules=none'];
  const records = repository.records(['diff', ...flags, tree, '--']);
  // Each change is two records: ":OLD_MODE NEW_MODE OLD_ID NEW_ID STATUS", and then the path.
  const changed = records.flatMap((record, index) => {
    if (index % 2) return [];
    const [oldMode, newMode, oldId] = record.slice(1).split(' ');
    return {
      file: shown(records[index + 1] ?? ''),
      isSubmodule: [oldMode, newMode].includes(SUBMODULE_MODE),
      before: oldMode === SUBMODULE_MODE ? oldId : undefined,
    };
  });
  return [...changed, ...added];
}

/** A submodule's own name stays in the list, since an exclusion may match it. */
function opened(entries: readonly ChangedEntry[]): ChangedFiles {
  const inner = entries.filter(({ isSubmodule }) => isSubmodule).map(changesInside);
  return {
    files: [...entries.map(({ file }) => file), ...inner.flatMap(({ files }) => files)],
    unreadable: inner.flatMap(({ unreadable }) => unreadable),
  };
}

function changesInside({ file, before }: ChangedEntry): ChangedFiles {
  const unknown = { files: [], unreadable: [file] };
  if (!isCheckout(file)) return unknown;
  try {
    const repository = Repository.around(file, 'finding the changed files');
    return opened(changedEntries(repository, before && repository.tree(before)));
  } catch (thrown) {
    if (thrown instanceof UsageError) return unknown;
    throw thrown;
  }
}

/** A symbolic link to a checkout is only a file to git, and following it could go round in circles. */
function isCheckout(folder: string): boolean {
  return fs.existsSync(path.join(folder, '.git')) && fs.lstatSync(folder).isDirectory();
}
