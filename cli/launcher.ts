// The code of both executables. It starts the bundle that holds the commands.

import nodeModule from 'node:module';
import { withCommand } from './called-command';
import { cacheFolder } from './compile-cache';
import type { Program } from './main';

/** The build sets this to the executable's name. */
declare const PROGRAM: Program;

// Node has had this since 22.8. It keeps a cache for each of its releases, and checks each entry.
const { enableCompileCache } = nodeModule as { enableCompileCache?: (folder: string) => unknown };
const folder = enableCompileCache && cacheFolder();
if (folder) enableCompileCache(folder);

const isGenerate = PROGRAM === 'bbgen' && withCommand(process.argv.slice(2)).name === 'generate';

// Only a file that is loaded from here on is cached.
void (isGenerate ? import('./main-for-generate') : import('./main')).then(({ start }) =>
  start(PROGRAM),
);
