// Finds files that are not read because their names are slightly wrong.

import path from 'node:path';
import type { Files } from '../files/files';
import { startOfFile } from '../files/text-file';
import type { Finding } from '../findings/finding';
import { Names } from '../support/nearest';
import { quote } from '../support/wording';

/** Maps each source extension, and each common misspelling of one, to the extension meant. */
const EXTENSIONS: ReadonlyMap<string, string> = new Map([
  ['', '.yaml'],
  ['.yaml', '.yaml'],
  ['.yam', '.yaml'],
  ['.ymal', '.yaml'],
  ['.yml', '.yml'],
  ['.pyl', '.pyl'],
  ['.ply', '.pyl'],
]);

interface NearMiss {
  readonly file: string;
  readonly meant: string;
}

/** Warns of each file that looks like a misnamed source, unless a setting lists it. */
export function unreadFiles(
  files: Files,
  dir: string,
  absent: readonly string[],
  read: ReadonlySet<string>,
): Finding[] {
  return nearMisses(files, dir, absent)
    .filter(({ file }) => !read.has(file))
    .map(({ file, meant }) => ({
      rule: 'unread-file',
      severity: 'warning',
      at: startOfFile(file),
      message: `this file is not read, since its name is not ${quote(meant)}`,
      hint: 'Rename it. As things are, nothing in it has any effect.',
    }));
}

/** Suggests a rename, as the hint of the error for a required source that is missing. */
export function renameHint(files: Files, dir: string, source: string): string | undefined {
  const [miss] = nearMisses(files, dir, [source]);
  return miss && `Rename ${quote(path.basename(miss.file))} to ${quote(miss.meant)}.`;
}

function nearMisses(files: Files, dir: string, sources: readonly string[]): NearMiss[] {
  const bySkeleton = new Map(sources.map((source) => [skeleton(source), source]));
  const skeletons = new Names(bySkeleton.keys());
  return (files.list(dir) ?? []).flatMap((name) => {
    // A leading underscore is a way to switch a file off, and macOS makes files that start with `._`.
    if (/^\.?_|\/$/.test(name)) return [];
    const { name: stem, ext } = path.parse(name.toLowerCase().replace(/\.txt$/, ''));
    const extension = EXTENSIONS.get(ext);
    // Without an extension, a file may as well be a program or a note.
    if (extension === undefined || (!ext && !stem.includes('_'))) return [];
    const bare = skeleton(stem.replace(/\.(?:ya?ml|pyl)$/, ''));
    const source = bySkeleton.get(bare) ?? bySkeleton.get(skeletons.slipFor(bare) ?? '');
    if (source === undefined) return [];
    const meant = source === 'bbgen' ? 'bbgen.yaml' : source + extension;
    return { file: path.join(dir, name), meant };
  });
}

/** Strips plurals and word separators, so that `test-suite` matches `test_suites`. */
function skeleton(name: string): string {
  return name.replace(/s?(?:[-_. ]+|$)/g, '');
}
