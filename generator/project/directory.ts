import type { Config } from '../config/model';
import { readConfig, type ReadOptions } from '../config/read-config';
import type { Edition } from '../engine/edition';
import { EDITIONS } from '../engine/editions';

export type Directory = Config<Edition>;

export function loadDirectory(dir: string, options?: ReadOptions): Directory {
  return readConfig(dir, EDITIONS, options);
}
