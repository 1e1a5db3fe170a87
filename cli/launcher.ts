// Starts the bundle from V8's code cache, which saves parsing and compiling it at every run.
// The build makes the two together. V8 refuses a cache from another Node, and compiles instead.

import fs from 'node:fs';
import vm from 'node:vm';
import type * as Main from './main';

type Wrapped = (module: { exports?: typeof Main }, load: NodeJS.Require, dirname: string) => void;

export function loadBundle(): { script: vm.Script; main?: typeof Main } {
  const [filename, cache] = [`${__dirname}/cli.js`, `${__dirname}/cli.cache`];
  const cachedData = fs.existsSync(cache) ? fs.readFileSync(cache) : undefined;
  const script = new vm.Script(fs.readFileSync(filename, 'utf8'), { filename, cachedData });
  const module: Parameters<Wrapped>[0] = {};
  (script.runInThisContext() as Wrapped)(module, require, __dirname);
  return { script, main: module.exports };
}
