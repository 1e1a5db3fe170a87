// Git records no moves, so a directory is known again by the names of its sources and its JSON.

import { groupBy } from '../support/order';
import { realPath, workingTree } from './files';
import { type GitObject, type ObjectReader, parseTree } from './git-objects';
import type { Repository } from './repository';

const WATERFALLS = /^waterfalls\.(?:pyl|ya?ml)$/;

/** Git's pathspecs for the files that `likestFolder` goes by. */
export const TELLING_FILES = [':(glob)**/waterfalls.*', ':(glob)**/*.json'];

export function holdsSources(names: readonly string[]): boolean {
  return names.some((name) => WATERFALLS.test(name));
}

/**
 * Picks, of the folders that some files are in, the one that is most like a folder with `names`.
 * Paths have forward slashes, and the top is "". A tie picks none.
 */
export function likestFolder(
  files: readonly string[],
  names: readonly string[],
): string | undefined {
  const wanted = new Set(names.filter(isJson));
  const scores = [...groupBy(files.flatMap(splits), ([folder]) => folder)]
    .map(([folder, group]) => {
      const inside = group.map(([, name]) => name);
      const shared = inside.filter((name) => wanted.has(name)).length;
      // Some projects commit no JSON.
      const lacksJson = !wanted.size || !inside.some((name) => isJson(name) && !name.includes('/'));
      const isAlike = holdsSources(names)
        ? holdsSources(inside) && (shared > 0 || lacksJson)
        : shared * 2 > wanted.size;
      return { folder, shared, isAlike };
    })
    .filter(({ isAlike }) => isAlike)
    .sort((a, b) => b.shared - a.shared);
  const [best, second] = scores;
  return best?.shared === second?.shared ? undefined : best?.folder;
}

/** Where a revision has the files that are now in `dir`, if they have gone from there. */
export function formerPlace(
  repository: Repository,
  revision: string,
  dir: string,
): string | undefined {
  const names = workingTree.list(dir);
  const tree =
    names && repository.relative(realPath(dir)) !== undefined && repository.tree(revision);
  if (!tree) return undefined;
  const args = ['diff-index', '--name-only', '--diff-filter=D', '-z', tree, '--', ...TELLING_FILES];
  return likestFolder(repository.records(args), names);
}

/** Lists the files that one commit has and another lacks. It reads only the folders that differ. */
export async function deletedFiles(
  objects: ObjectReader,
  older: GitObject,
  newer: GitObject,
): Promise<string[]> {
  const deleted: string[] = [];
  const compare = async (prefix: string, ...names: string[]): Promise<void> => {
    const [old, now] = (await objects.read(names)).map((tree) => tree && parseTree(tree));
    for (const [name, { id, isFolder }] of old ?? []) {
      const other = now?.get(name);
      if (!isFolder && !other) deleted.push(prefix + name);
      if (isFolder && id !== other?.id)
        await compare(`${prefix}${name}/`, id, ...(other?.isFolder ? [other.id] : []));
    }
  };
  await compare('', `${older.id}^{tree}`, `${newer.id}^{tree}`);
  return deleted;
}

function isJson(name: string): boolean {
  return name.endsWith('.json');
}

/** Each way to read a path as a folder and a name inside it. */
function splits(file: string): [folder: string, name: string][] {
  const parts = file.split('/');
  return parts.map((_, index) => [parts.slice(0, index).join('/'), parts.slice(index).join('/')]);
}
