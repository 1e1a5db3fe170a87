import path from 'node:path';
import { type Files, workingTree } from '../files/files';
import { EXTENSIONS } from './input-reader';

const USUAL_PLACES = ['testing/buildbot', 'infra/specs'];

export function hasWaterfalls(files: Files, dir: string): boolean {
  const names = files.list(dir) ?? [];
  return EXTENSIONS.some((extension) => names.includes(`waterfalls${extension}`));
}

/** `start` if it has a waterfalls file; else a usual place in it or in a parent; else `start`. */
export function findDirectory(start: string, files = workingTree): string {
  if (hasWaterfalls(files, start)) return start;
  for (let dir = start; ; dir = path.dirname(dir)) {
    const places = USUAL_PLACES.map((place) => path.join(dir, place));
    const found = places.find((place) => hasWaterfalls(files, place));
    if (found !== undefined || dir === path.dirname(dir)) return found ?? start;
  }
}
