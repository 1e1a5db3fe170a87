// GitHub reads a report's paths from the root of the repository, wherever the command ran.

import path from 'node:path';
import { realPath } from '../../generator/files/files';
import { Repository } from '../../generator/files/repository';
import type { Finding } from '../../generator/findings/finding';
import type { Place } from '../../generator/findings/place';

/** Names the findings' files from the repository's root. A file in no repository keeps its name. */
export function withRepositoryPaths(findings: readonly Finding[]): Finding[] {
  const names = new Map<string, string>();
  const renamed = (place: Place): Place => {
    const file = names.get(place.path) ?? fromRoot(place.path) ?? place.file;
    names.set(place.path, file);
    return { ...place, file };
  };
  return findings.map(({ at, related, ...rest }) => ({
    ...rest,
    at: renamed(at),
    related: related && { ...related, at: renamed(related.at) },
  }));
}

/** The current directory's repository comes first, since the file may be in a submodule of it. */
function fromRoot(file: string): string | undefined {
  const folder = realPath(path.dirname(file));
  const real = path.join(folder, path.basename(file));
  return Repository.find('.')?.relative(real) ?? Repository.find(folder)?.relative(real);
}
