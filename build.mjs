// Builds dist/: compiles the schemas, then bundles the report's page, the library and the commands.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import process from 'node:process';
import Ajv from 'ajv';
import standalone from 'ajv/dist/standalone/index.js';
import { build } from 'esbuild';
import { writeSynthetic } from './test/bench/synthetic.mjs';

const manifest = JSON.parse(fs.readFileSync('package.json', 'utf8'));

/**
 * For editors, a mapping that may be left empty is "object or null" with a default. The loader
 * must hear of each such null to put the default in its place, so here null is a mismatch.
 */
function forLoader(key, schema) {
  if (key === 'description' && typeof schema === 'string') return undefined;
  return schema?.default ? { ...schema, type: 'object' } : schema;
}

/** Loading ajv and compiling would cost 100 ms a run. */
function compileSchemas() {
  const ajv = new Ajv({
    allErrors: true,
    verbose: true,
    messages: false,
    inlineRefs: false,
    strictTypes: false,
    keywords: ['hint', 'construct', 'replacedBy'],
    code: { source: true },
  });
  const [validators, schemas] = [{}, {}];
  for (const file of fs.readdirSync('schemas', { recursive: true }).sort()) {
    if (!file.endsWith('.json')) continue;
    const name = file.replaceAll(path.sep, '/');
    const schema = JSON.parse(fs.readFileSync(`schemas/${file}`, 'utf8'), forLoader);
    schemas[name] = schema;
    ajv.addSchema({ ...schema, $id: `bbgen:/${name}` });
    if (schema.type) validators[name.replace('.json', '')] = `bbgen:/${name}`;
  }
  // ajv copies its list of errors at every $ref, which takes quadratic time.
  const code = standalone(ajv, validators).replaceAll('vErrors.concat(', 'append(vErrors, ');
  const module = [
    code.replaceAll('exports[', 'validators[').replace(/\bexports\./g, 'validators.'),
    'function append(all, more) { for (const one of more) all.push(one); return all; }',
    `let parsed; exports.schemas = () => (parsed ??= JSON.parse(${JSON.stringify(JSON.stringify(schemas))}));`,
  ];
  const preamble = '"use strict"; const validators = (exports.validators = {});';
  fs.writeFileSync('generator/config/validators.generated.js', [preamble, ...module].join('\n'));
}

const NODE = {
  bundle: true,
  platform: 'node',
  target: 'node20',
  supported: { 'dynamic-import': false },
};

async function bundled(entry, options) {
  const { outputFiles } = await build({
    entryPoints: [entry],
    write: false,
    logLevel: 'warning',
    ...options,
  });
  return outputFiles[0].text;
}

async function bundlePage() {
  const minified = {
    bundle: true,
    minify: true,
    target: ['chrome123', 'firefox120', 'safari17.5'],
  };
  const page = {
    script: await bundled('tools/report/page/main.ts', minified),
    style: await bundled('tools/report/page/page.css', minified),
    body: fs.readFileSync('tools/report/page/body.html', 'utf8'),
  };
  const lines = Object.entries(page).map(
    ([name, text]) => `exports.${name} = ${JSON.stringify(text)};\n`,
  );
  fs.writeFileSync('tools/report/page.generated.js', lines.join(''));
}

/** commander loads child_process for a kind of subcommand that we do not have. It takes 3 ms. */
const withoutChildProcess = {
  name: 'without-child-process',
  setup(bundler) {
    bundler.onResolve({ filter: /^node:child_process$/ }, ({ importer }) =>
      /node_modules.commander/.test(importer) ? { path: 'none', namespace: 'empty' } : undefined,
    );
    bundler.onLoad({ filter: /./, namespace: 'empty' }, () => ({ contents: '' }));
  },
};

/** The commands, with their dependencies inside: finding and reading those would take 40 ms. */
async function bundleCommands() {
  const code = await bundled('cli/main.ts', { ...NODE, plugins: [withoutChildProcess] });
  fs.writeFileSync('dist/cli.js', `(function (module, require, __dirname) {${code}})`);
  const licences = Object.keys(manifest.dependencies).map(
    (name) => `${name}\n\n${fs.readFileSync(`node_modules/${name}/LICENSE`, 'utf8')}`,
  );
  fs.writeFileSync('dist/cli.licenses.txt', licences.join('\n\n'));

  const launcher = await bundled('cli/launcher.ts', NODE);
  for (const [name, file] of Object.entries(manifest.bin)) {
    fs.writeFileSync(
      file,
      `#!/usr/bin/env node\n${launcher}loadBundle().main.start('${name}');\n`,
      { mode: 0o755 },
    );
  }
  return launcher;
}

/** V8 caches only the functions that have run, so generate runs first, on both editions and formats. */
function writeCodeCache(launcher) {
  const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'bbgen-'));
  writeSynthetic(scratch, { bots: 20, tests: 40, exceptions: 20 });
  const warmUp = `${launcher}
    const { script, main } = loadBundle();
    const generate = (dir) => main.start('bbgen', ['--dir', dir, '--output-dir', process.argv[2]]);
    generate(process.argv[2])
      .then(() => generate('testing/buildbot'))
      .then(() => require('node:fs').writeFileSync('dist/cli.cache', script.createCachedData()));`;
  fs.writeFileSync('dist/warm-up.js', warmUp);
  // A mistake in the example is for the presubmit to report, not for the build.
  spawnSync(process.execPath, ['dist/warm-up.js', scratch], { stdio: 'ignore' });
  fs.rmSync('dist/warm-up.js');
  fs.rmSync(scratch, { recursive: true });
}

fs.mkdirSync('dist', { recursive: true });
fs.rmSync('dist/cli.cache', { force: true });
compileSchemas();
await bundlePage();
fs.writeFileSync('dist/index.js', await bundled('index.ts', { ...NODE, packages: 'external' }));
writeCodeCache(await bundleCommands());
