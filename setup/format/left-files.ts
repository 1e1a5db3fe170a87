// Says which sources `convert` and `format` leave alone, and why.

import path from 'node:path';
import { isLink, realPath, resolveFrom } from '../../generator/files/files';
import { displayPath } from '../../generator/files/text-file';
import type { Directory } from '../../generator/project/directory';
import { whyNotOurs } from '../../generator/project/writable-sources';
import { at, type EntryRef } from '../../generator/syntax/value';

export interface LeftFile {
  readonly file: string;
  /** The reason is a clause, such as "it is generated". */
  readonly reason: string;
}

/** One name in `mixin_files` or `isolate_map_files`. */
interface ListedFile {
  readonly file: string;
  readonly name: string;
  readonly ref: EntryRef;
}

export function isPyl(file: string): boolean {
  return file.endsWith('.pyl');
}

export function leftLine({ file, reason }: LeftFile): string {
  return `Left ${displayPath(file)} alone: ${reason}.`;
}

export function leftByFormat(directory: Directory): LeftFile[] {
  return [...directory.readings.keys()].flatMap((file) => {
    const why = /\.ya?ml$/.test(file) ? whyNotOurs(directory, file) : undefined;
    return why ? { file, reason: `it is ${why}` } : [];
  });
}

/** Lists the .pyl files that the directory reads or holds, but that are not converted. */
export function leftByConvert(directory: Directory): LeftFile[] {
  return knownFiles(directory)
    .filter(isPyl)
    .flatMap((file) => {
      const reason = directory.paths.has(file)
        ? whyNotReplaced(directory, file)
        : 'bbgen does not read it';
      return reason ? { file, reason } : [];
    });
}

/** Says why a source cannot be replaced by a file of another name, if it cannot. */
export function whyNotReplaced(directory: Directory, file: string): string | undefined {
  const own = whyNotWritten(directory, file);
  if (own) return `it is ${own}`;

  const real = realPath(file);
  const alias = knownFiles(directory).find((other) => other !== file && realPath(other) === real);
  if (alias !== undefined) return `${displayPath(alias)} links to it`;

  const settings = directory.settingsDocument?.file.path;
  if (settings === undefined || !isListed(directory, file)) return undefined;
  const fixed = whyNotWritten(directory, settings);
  return fixed && `${displayPath(settings)} names it, and is ${fixed}`;
}

export function listedFiles({ dir, settings }: Directory): ListedFile[] {
  return [settings.get('mixin_files'), settings.get('isolate_map_files')].flatMap((list = []) =>
    list.map((name, index) => ({ file: resolveFrom(dir, name), name, ref: at(list, index) })),
  );
}

function isListed(directory: Directory, file: string): boolean {
  return listedFiles(directory).some((each) => each.file === file);
}

/**
 * A linked file may also be read under its other name, so converting it could break that reader.
 */
function whyNotWritten(directory: Directory, file: string): string | undefined {
  if (isLink(file)) return 'a symbolic link';
  const { dir } = directory;
  const isDirect = realPath(file) === path.join(realPath(dir), path.relative(dir, file));
  return whyNotOurs(directory, file) ?? (isDirect ? undefined : 'behind a symbolic link');
}

function knownFiles(directory: Directory): string[] {
  const { dir, files, paths } = directory;
  const beside = (files.list(dir) ?? []).map((name) => path.join(dir, name));
  return [...new Set([...paths, ...listedFiles(directory).map(({ file }) => file), ...beside])];
}
