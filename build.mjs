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
    keywords: ['hint', 'construct', 'replacedBy', 'lenient'],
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
  const module = `'use strict';
    function append(all, more) { for (const one of more) all.push(one); return all; }
    function define(exports) { ${code}; return exports; }
    let defined;
    exports.validators = () => (defined ??= define({}));`;
  fs.writeFileSync('generator/config/validators.generated.js', module);
  const json = JSON.stringify(JSON.stringify(schemas));
  fs.writeFileSync(
    'generator/config/schemas.generated.js',
    `exports.schemas = JSON.parse(${json});`,
  );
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

/** Takes 5 ms of needless work out of the start. */
const quickBuiltIns = {
  name: 'quick-built-ins',
  setup(bundler) {
    bundler.onResolve({ filter: /^node:(child_process|fs|path)$/ }, ({ path, importer, kind }) => {
      // commander loads this for a kind of subcommand that we do not have.
      if (path.endsWith('process'))
        return /node_modules.commander/.test(importer) ? { path, namespace: 'unused' } : undefined;
      // For each default import, esbuild would copy the whole module.
      return kind === 'import-statement' ? { path, namespace: 'default' } : undefined;
    });
    bundler.onLoad({ filter: /./, namespace: 'unused' }, () => ({ contents: '' }));
    bundler.onLoad({ filter: /./, namespace: 'default' }, ({ path }) => ({
      contents: `export default require('${path}');`,
    }));
  },
};

/** The validators are needed only for input with a mistake or a blank in it. */
const lateValidators = {
  name: 'late-validators',
  setup(bundler) {
    const contents = "export const validators = () => require('validators').validators();";
    bundler.onLoad({ filter: /validators\.generated\.js$/ }, () => ({ contents }));
  },
};

/** The launcher reads bundles as Latin-1, which needs no decoding. esbuild leaves patterns as written. */
function inAscii(code) {
  const escape = (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return code.replace(/[\x80-\uffff]/g, escape);
}

/** The commands, with their dependencies inside: finding and reading those would take 40 ms. */
async function bundleCommands() {
  const options = { ...NODE, minifySyntax: true, minifyWhitespace: true, lineLimit: 200 };
  const parts = {
    cli: await bundled('cli/main.ts', {
      ...options,
      external: ['yaml', 'validators'],
      plugins: [quickBuiltIns, lateValidators],
    }),
    validators: await bundled('generator/config/validators.generated.js', options),
    yaml: await bundled('yaml', options),
  };
  for (const [name, code] of Object.entries(parts)) {
    fs.writeFileSync(
      `dist/${name}.bundle.js`,
      `(function (module, exports, require, __dirname) {${inAscii(code)}})`,
    );
  }
  const licences = Object.keys(manifest.dependencies).map((name) => {
    const file = fs.readdirSync(`node_modules/${name}`).find((each) => /^licen[cs]e/i.test(each));
    return `${name}\n\n${fs.readFileSync(`node_modules/${name}/${file}`, 'utf8')}`;
  });
  fs.writeFileSync('dist/licenses.txt', licences.join('\n\n'));

  const launcher = await bundled('cli/launcher.ts', { ...NODE, plugins: [quickBuiltIns] });
  for (const [name, file] of Object.entries(manifest.bin)) {
    fs.writeFileSync(file, `#!/usr/bin/env node\n${launcher}load('cli').start('${name}');\n`, {
      mode: 0o755,
    });
  }
  return launcher;
}

/** V8 caches only the functions that have run, so generate runs first, on both editions and formats. */
function writeCodeCache(launcher) {
  const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'bbgen-'));
  writeSynthetic(scratch, { bots: 20, tests: 40, exceptions: 20 });
  const warmUp = `${launcher}
    const generate = (dir) => load('cli').start('bbgen', ['--dir', dir, '--output-dir', process.argv[2]]);
    generate(process.argv[2])
      .then(() => generate('testing/buildbot'))
      .then(saveCaches);`;
  fs.writeFileSync('dist/warm-up.js', warmUp);
  // A mistake in the example is for the presubmit to report, not for the build.
  spawnSync(process.execPath, ['dist/warm-up.js', scratch], { stdio: 'ignore' });
  fs.rmSync('dist/warm-up.js');
  fs.rmSync(scratch, { recursive: true });
}

fs.mkdirSync('dist', { recursive: true });
for (const name of ['cli', 'validators', 'yaml']) fs.rmSync(`dist/${name}.cache`, { force: true });
compileSchemas();
await bundlePage();
fs.writeFileSync('dist/index.js', await bundled('index.ts', { ...NODE, packages: 'external' }));
writeCodeCache(await bundleCommands());
