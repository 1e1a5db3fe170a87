// Builds dist/: compiles the schemas, then bundles the command and the library.
import fs from 'node:fs';
import path from 'node:path';
import Ajv from 'ajv';
import standalone from 'ajv/dist/standalone/index.js';
import { buildSync } from 'esbuild';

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

function bundle(entry, outfile) {
  buildSync({
    entryPoints: [entry],
    outfile,
    bundle: true,
    platform: 'node',
    target: 'node20',
    packages: 'external',
    supported: { 'dynamic-import': false },
    logLevel: 'warning',
  });
}

compileSchemas();
bundle('index.ts', 'dist/index.js');
bundle('cli/bbgen.ts', 'dist/bbgen.js');
