// Finds where a command's bots are: a configuration directory, Starlark's JSON, or both.

import path from 'node:path';
import {
  findDirectory,
  hasWaterfalls,
  infraDirAt,
  USUAL_PLACES,
} from '../generator/config/find-directory';
import { type Files, workingTree } from '../generator/files/files';
import { Repository } from '../generator/files/repository';

export interface BotSource {
  /** The configuration directory. Missing where there is only JSON. */
  readonly dir?: string;
  /** Folders of JSON that the user has named. */
  readonly specs?: readonly string[];
  /** The top of a checkout whose bots all count, Starlark's too. */
  readonly root?: string;
}

/** Covers the directory that belongs to `start`, if there is one, and the bots that Starlark writes. */
export function findCheckout(start: string, files = workingTree): BotSource {
  const dir = findDirectory(start, files);
  const root = ancestorsOf(start).find((each) => hasStarlarkBots(infraDirOf(each, files), files));
  if (root === undefined) return { dir, root: path.resolve(dir, '../..') };
  // A checkout may hold Chromium's `testing` as a dependency, or be a dependency of Chromium.
  const isOwn =
    hasWaterfalls(files, dir) &&
    (ancestorsOf(start).includes(dir) ||
      (ancestorsOf(dir).includes(root) &&
        Repository.find(dir)?.root === Repository.find(root)?.root));
  return isOwn ? { dir, root } : { root };
}

/** Where a checkout has its directory, or may have had one at another revision. */
export function directoryPlaces({ dir, root }: BotSource): string[] {
  if (dir !== undefined) return [dir];
  return root === undefined ? [] : USUAL_PLACES.map((place) => path.join(root, place));
}

/** Where a checkout has Starlark's bots, or may have had them at another revision. */
export function builderPlaces({ root }: BotSource, infraDir?: string): string[] {
  if (root === undefined) return [];
  const usual = ['infra/config', 'infra/config/global'].map((place) => path.join(root, place));
  return [...new Set([infraDir ?? [], usual].flat().map(buildersDirOf))];
}

export function infraDirOf(root: string, files: Files): string {
  return infraDirAt(path.join(root, 'infra', 'config'), files);
}

/** Finds the `<infra>` that holds a folder of JSON, or else that of the checkout around it. */
export function infraDirAround(folder: string, files = workingTree): string | undefined {
  const ancestors = ancestorsOf(folder);
  const top = ancestors.indexOf(Repository.find(folder)?.root ?? '');
  return ancestors
    .slice(0, top < 0 ? undefined : top + 1)
    .flatMap((each) => [infraDirAt(each, files), infraDirOf(each, files)])
    .find((infraDir) => files.list(path.join(infraDir, 'generated')));
}

export function buildersDirOf(infraDir: string): string {
  return path.join(infraDir, 'generated', 'builders');
}

/** The folder that names a source for people. */
export function homeOf({ dir, specs, root }: BotSource): string {
  return dir ?? specs?.[0] ?? root ?? path.resolve();
}

function hasStarlarkBots(infraDir: string, files: Files): boolean {
  return files.list(buildersDirOf(infraDir)) !== undefined;
}

/** Starts with the folder itself. */
function ancestorsOf(folder: string): string[] {
  const parent = path.dirname(folder);
  return parent === folder ? [folder] : [folder, ...ancestorsOf(parent)];
}
