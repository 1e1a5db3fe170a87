// Makes a copy of each source that counts what runs, and hands the copies to esbuild and Jest.
import fs from 'node:fs';
import path from 'node:path';
import process from 'node:process';
import { createRequire } from 'node:module';

const require = createRequire(import.meta.url);
const COPIES = 'coverage/instrumented';

/** Every file that the compiler checks is measured, and the report's page too. */
function sources() {
  const { include } = JSON.parse(fs.readFileSync('tsconfig.json', 'utf8'));
  const filesOf = (name) =>
    fs.statSync(name).isDirectory()
      ? fs.readdirSync(name, { recursive: true }).map((file) => path.join(name, file))
      : [name];
  return include
    .filter((name) => fs.existsSync(name))
    .flatMap(filesOf)
    .filter((file) => /(?<!\.d)\.ts$/.test(file));
}

/** Writes the copies, and gives each file's coverage with every count at zero. */
export function instrumentSources() {
  const instrumenter = require('istanbul-lib-instrument').createInstrumenter({
    esModules: true,
    parserPlugins: ['typescript'],
    coverageGlobalScope: 'globalThis',
    coverageGlobalScopeFunc: false,
  });
  return sources().map((file) => {
    const copy = path.join(COPIES, file);
    const code = instrumenter.instrumentSync(fs.readFileSync(file, 'utf8'), path.resolve(file));
    fs.mkdirSync(path.dirname(copy), { recursive: true });
    fs.writeFileSync(copy, code);
    return instrumenter.lastFileCoverage();
  });
}

/** The text of a source's copy. Tests and packages have none. */
export function instrumented(file) {
  const copy = path.join(COPIES, path.relative('.', file));
  return fs.existsSync(copy) ? fs.readFileSync(copy, 'utf8') : undefined;
}

export const IS_MEASURING = Boolean(process.env.BBGEN_COVERAGE);

/** The esbuild plugins for our own code. There are none in an ordinary build. */
export const COVERAGE_PLUGINS = IS_MEASURING ? [{ name: 'coverage', setup: bundleCopies }] : [];

function bundleCopies(bundler) {
  const options = bundler.initialOptions;
  if (options.platform === 'node') {
    const saveCounts = `require(${JSON.stringify(require.resolve('./counts.cjs'))}).saveAtExit();`;
    options.banner = { js: `${options.banner?.js ?? ''}\n"use strict";\n${saveCounts}` };
  }
  bundler.onLoad({ filter: /\.ts$/ }, ({ path: file }) => ({
    contents: instrumented(file),
    loader: 'ts',
  }));
}
