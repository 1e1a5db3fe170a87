// A hook names its directories by path, and outlives both moves and switches of branch.

import { USUAL_PLACES } from '../../generator/config/find-directory';
import { holdsSources, likestFolder, TELLING_FILES } from '../../generator/files/git-moves';
import type { Repository } from '../../generator/files/repository';

/** `absent` is for a branch that never had the directory, and `lost` for one that had it. */
type Location = { readonly folder: string } | 'absent' | 'lost';

/** Finds what the next commit has of a directory. Paths are from the top of the repository. */
export function locate(repository: Repository, dir: string): Location {
  const staged = repository.records(['ls-files', '-z', '--', ...TELLING_FILES]);
  const isStaged = (folder: string): boolean => holdsSources(namesIn(staged, folder));
  if (isStaged(dir)) return { folder: dir };

  const earlier = lastFilesWith(repository, dir);
  if (!earlier) {
    // The branch may be from before the directory was moved to where the hook expects it.
    const folder = USUAL_PLACES.find(isStaged);
    return folder === undefined ? 'absent' : { folder };
  }
  const old = new Set(earlier);
  const folder = likestFolder(
    staged.filter((file) => !old.has(file)),
    namesIn(earlier, dir),
  );
  return folder === undefined ? 'lost' : { folder: folder || '.' };
}

/** Lists the files of the newest commit that had the directory. */
function lastFilesWith(repository: Repository, dir: string): string[] | undefined {
  if (repository.tree('HEAD') === undefined) return undefined;
  const sources = ['pyl', 'yaml', 'yml'].map((ending) => `${dir}/waterfalls.${ending}`);
  // If HEAD lacks the directory, the last commit to touch it took it away.
  const search = ['--literal-pathspecs', 'rev-list', '-1', 'HEAD', '--', ...sources];
  const [touched] = wordsOf(repository.run(search));
  if (!touched) return undefined;
  for (const revision of ['HEAD', ...wordsOf(repository.run(['rev-parse', `${touched}^@`]))]) {
    const files = repository.records(['ls-tree', '-r', '-z', '--name-only', revision]);
    if (holdsSources(namesIn(files, dir))) return files;
  }
  return undefined;
}

function wordsOf(output: Buffer): string[] {
  return output.toString().split(/\s+/).filter(Boolean);
}

function namesIn(files: readonly string[], folder: string): string[] {
  const prefix = folder === '.' ? '' : `${folder}/`;
  return files.filter((file) => file.startsWith(prefix)).map((file) => file.slice(prefix.length));
}
