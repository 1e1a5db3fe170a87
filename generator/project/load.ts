import path from 'node:path';
import type { Config } from '../config/model';
import { readConfig, type ReadOptions } from '../config/read-config';
import type { Edition } from '../engine/edition';
import { EDITIONS } from '../engine/editions';

/** A configuration directory, read in its edition. */
export type Directory = Config<Edition>;

export function loadDirectory(dir: string, options?: ReadOptions): Directory {
  return readConfig(dir, EDITIONS, options);
}

/** Whether a source is this project's to edit: not generated, borrowed or outside the directory. */
export function isOwn({ dir, infraDir, inputs }: Directory, file: string): boolean {
  const isUnder = (folder: string): boolean => file.startsWith(folder + path.sep);
  const isBorrowed = inputs.some(
    ({ document, borrowed }) => borrowed && document.file.path === file,
  );
  return isUnder(dir) && !isUnder(path.join(infraDir, 'generated')) && !isBorrowed;
}
