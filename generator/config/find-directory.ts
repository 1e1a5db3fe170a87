import path from 'node:path';
import { type Files, workingTree } from '../files/files';
import { Repository } from '../files/repository';
import { EXTENSIONS } from './input-reader';

export const USUAL_PLACES = ['testing/buildbot', 'infra/specs'];

export function hasWaterfalls(files: Files, dir: string): boolean {
  const names = files.list(dir) ?? [];
  return EXTENSIONS.some((extension) => names.includes(`waterfalls${extension}`));
}

/** Gives `<infra>` for a folder such as `infra/config`. Some projects keep all of it under `global`. */
export function infraDirAt(folder: string, files: Files): string {
  const choices = [folder, path.join(folder, 'global')];
  return choices.find((each) => files.list(path.join(each, 'generated'))) ?? folder;
}

/**
 * Finds the configuration directory for a command run in `start`. That is `start` itself if it has
 * a waterfalls file, or else the nearest usual place here or above. With neither, it is `start`.
 */
export function findDirectory(start: string, files = workingTree): string {
  if (hasWaterfalls(files, start)) return start;
  for (let dir = start; ; dir = path.dirname(dir)) {
    const places = USUAL_PLACES.map((place) => path.join(dir, place));
    const found = places.filter((place) => hasWaterfalls(files, place));
    const own = found.length > 1 ? (ownPlace(start, found) ?? ownPlace(dir, found)) : undefined;
    if (found.length || dir === path.dirname(dir)) return own ?? found[0] ?? start;
  }
}

/**
 * Picks the place that belongs to the same repository as `folder`. A checkout may hold another
 * project's directory beside its own, as WebRTC's holds Chromium's `testing`.
 */
function ownPlace(folder: string, places: readonly string[]): string | undefined {
  const repository = Repository.find(folder);
  if (!repository) return undefined;
  const inside = places.filter((place) => Repository.find(place)?.root === repository.root);
  return inside.length > 1 ? inside.find((place) => repository.tracks(place)) : inside[0];
}
