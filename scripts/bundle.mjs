// Bundles the library, the commands and their launchers into dist/.
import fs from 'node:fs';
import { build } from 'esbuild';
import { Chunks } from './chunks.mjs';
import { COVERAGE_PLUGINS } from './coverage/instrument.mjs';

const manifest = JSON.parse(fs.readFileSync('package.json', 'utf8'));

/** Node 20 cannot `require` these packages, so the library takes them from chunks too. */
const ES_MODULES = ['string-width'];

const NODE = {
  bundle: true,
  platform: 'node',
  target: 'node20',
  // An `import()` becomes a call that runs the module then, with no need for Node's ES loader.
  supported: { 'dynamic-import': false },
};
const COMPACT = { ...NODE, minifySyntax: true, minifyWhitespace: true, lineLimit: 200 };
const MAPPED = { sourcemap: true, sourcesContent: false };

/** The launcher sends only `generate` to its bundle, so these imports are never reached there. */
const WITHOUT_OTHER_COMMANDS = {
  name: 'without-other-commands',
  setup(bundler) {
    const filter = /^\.\/(commands\/|drop-in$|completion\/helper$)/;
    bundler.onResolve({ filter }, ({ path }) =>
      path === './commands/generate' ? undefined : { external: true },
    );
  },
};

/** The declarations stay, since only `prepare` writes them. */
function clearDist() {
  fs.mkdirSync('dist', { recursive: true });
  for (const name of fs.readdirSync('dist'))
    if (name !== 'types') fs.rmSync(`dist/${name}`, { recursive: true });
}

async function writeLauncher([name, file]) {
  await build({
    ...NODE,
    entryPoints: ['cli/launcher.ts'],
    outfile: file,
    external: ['./main', './main-for-generate'],
    define: { PROGRAM: JSON.stringify(name) },
    banner: { js: '#!/usr/bin/env node' },
    plugins: COVERAGE_PLUGINS,
  });
  fs.chmodSync(file, 0o755);
}

/** A run loads just one of the bundles, so each class exists once and `__dirname` is dist/. */
export async function bundleProgram() {
  clearDist();
  const chunks = new Chunks();
  await Promise.all([
    build({
      ...NODE,
      ...MAPPED,
      entryPoints: ['index.ts'],
      outdir: 'dist',
      plugins: [chunks.plugin((name) => !ES_MODULES.includes(name)), ...COVERAGE_PLUGINS],
    }),
    build({
      ...COMPACT,
      ...MAPPED,
      entryPoints: ['cli/main.ts'],
      outdir: 'dist',
      plugins: [chunks.plugin(), ...COVERAGE_PLUGINS],
    }),
    build({
      ...COMPACT,
      ...MAPPED,
      entryPoints: ['cli/main-for-generate.ts'],
      outdir: 'dist',
      plugins: [WITHOUT_OTHER_COMMANDS, chunks.plugin(), ...COVERAGE_PLUGINS],
    }),
    ...Object.entries(manifest.bin).map(writeLauncher),
  ]);
  await chunks.write(COMPACT);
}
