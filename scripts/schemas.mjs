// Compiles the schemas ahead of time, since loading ajv and compiling would cost 100 ms a run.
import fs from 'node:fs';
import path from 'node:path';
import Ajv from 'ajv';
import standalone from 'ajv/dist/standalone/index.js';

/**
 * For editors, a mapping that may be left empty is "object or null" with a default. The loader
 * must hear of each such null to put the default in its place, so here null is a mismatch.
 */
function forLoader(key, schema) {
  if (key === 'description' && typeof schema === 'string') return undefined;
  return schema?.default ? { ...schema, type: 'object' } : schema;
}

/**
 * ajv copies its list of errors at every $ref, so a file with many mistakes takes quadratic time.
 * test/config/many-mistakes.test.ts fails if this stops working, or if ajv stops needing it.
 */
function appendingErrors(code) {
  return `${code.replaceAll('vErrors.concat(', 'append(vErrors, ')}
    function append(all, more) { for (const one of more) all.push(one); return all; }`;
}

export function compileSchemas() {
  const ajv = new Ajv({
    allErrors: true,
    verbose: true,
    messages: false,
    inlineRefs: false,
    strictTypes: false,
    keywords: ['hint', 'construct', 'replacedBy', 'lenient', 'appliesOn'],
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
  const modules = {
    ajv: appendingErrors(standalone(ajv, validators)),
    // Most runs need no validator, so ajv's code is read at the first call.
    validators: "exports.validators = () => require('./ajv.generated');",
    schemas: `exports.schemas = JSON.parse(${JSON.stringify(JSON.stringify(schemas))});`,
  };
  for (const [name, code] of Object.entries(modules))
    fs.writeFileSync(`generator/config/${name}.generated.js`, code);
}
