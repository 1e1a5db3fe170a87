// Starts the bundles from V8's code cache, which saves parsing and compiling them at every run.
// The build makes the two together. V8 refuses a cache from another Node, and compiles instead.

import fs from 'node:fs';
import { setFlagsFromString } from 'node:v8';
import { Script } from 'node:vm';

type Bundle = (
  module: { exports: object },
  exports: object,
  require: (name: string) => unknown,
  dirname: string,
) => void;

const FOR_SHORT_RUNS = [
  // Code that is ready early beats code that is perfect.
  '--no-turbo-inlining',
  '--no-baseline-batch-compilation',
  // The output's buffer would start a full collection that frees nothing.
  '--no-incremental-marking',
  // Using a small young generation again is quicker than touching new pages.
  '--semi-space-growth-factor=1',
];

// These are known to help on Node 20's V8; a flag that another V8 lacks would print a complaint.
if (process.versions.v8.startsWith('11.')) setFlagsFromString(FOR_SHORT_RUNS.join(' '));

const loaded = new Map<string, { readonly script: Script; exports: object }>();

/** These are bundles of their own, so that a run which needs neither does not wait for them. */
const APART = ['yaml', 'validators'];

export function load(name: string): unknown {
  const known = loaded.get(name);
  if (known) return known.exports;
  const [filename, cache] = [`${__dirname}/${name}.bundle.js`, `${__dirname}/${name}.cache`];
  const cachedData = fs.existsSync(cache) ? fs.readFileSync(cache) : undefined;
  const script = new Script(fs.readFileSync(filename, 'latin1'), { filename, cachedData });
  const bundle = { script, exports: {} };
  loaded.set(name, bundle);
  (script.runInThisContext() as Bundle)(
    bundle,
    bundle.exports,
    (id) => (APART.includes(id) ? load(id) : module.require(id)),
    __dirname,
  );
  return bundle.exports;
}

/** For the build, once the functions that are worth caching have run. */
export function saveCaches(): void {
  loaded.forEach(({ script }, name) =>
    fs.writeFileSync(`${__dirname}/${name}.cache`, script.createCachedData()),
  );
}
