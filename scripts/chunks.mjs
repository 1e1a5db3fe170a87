// A chunk is a file in dist/chunks that holds one package, or one large generated module. It is
// read when a module that imports it first runs, so it costs nothing to any other command.
import fs from 'node:fs';
import { isBuiltin } from 'node:module';
import path from 'node:path';
import { build } from 'esbuild';

const PACKAGE = /^(@[^/]+\/)?[^./][^/]*/;
const LARGE_MODULE = /\/(ajv|page)\.generated$/;

export class Chunks {
  /**
   * The modules that each chunk offers, by the chunk's name. All that are imported from one
   * package share a chunk, so that the package's classes exist once.
   */
  #modules = new Map();

  /** An esbuild plugin that leaves the chunks' code out of a bundle. `keeps` exempts a package. */
  plugin(keeps = () => false) {
    const setup = (bundler) => {
      bundler.onResolve({ filter: LARGE_MODULE }, ({ path: name, resolveDir }) => {
        const file = path.relative('.', path.join(resolveDir, name)).replaceAll(path.sep, '/');
        return this.#add(LARGE_MODULE.exec(name)[1], `./${file}`);
      });
      bundler.onResolve({ filter: PACKAGE }, ({ path: name, kind }) => {
        if (kind === 'entry-point' || isBuiltin(name)) return undefined;
        const [owner] = PACKAGE.exec(name);
        return keeps(owner) ? { external: true } : this.#add(owner.replace('/', '-'), name);
      });
      bundler.onResolve({ filter: /./, namespace: 'chunk' }, () => ({ external: true }));
      bundler.onLoad({ filter: /./, namespace: 'chunk' }, ({ path: name, pluginData: chunk }) => ({
        contents: `module.exports = require('./chunks/${chunk}.js')['${name}']();`,
      }));
    };
    return { name: 'chunks', setup };
  }

  #add(chunk, name) {
    this.#modules.set(chunk, (this.#modules.get(chunk) ?? new Set()).add(name));
    return { path: name, namespace: 'chunk', pluginData: chunk };
  }

  /** Writes the chunks that the bundles asked for, and the licences of the packages in them. */
  async write(options) {
    const builds = [...this.#modules].map(([chunk, names]) => {
      const lines = [...names]
        .sort()
        .map((name) => `exports['${name}'] = () => require('${name}');`);
      return build({
        ...options,
        stdin: { contents: lines.join('\n'), resolveDir: '.' },
        outfile: `dist/chunks/${chunk}.js`,
        metafile: true,
      });
    });
    const results = await Promise.all(builds);
    const inputs = results.flatMap(({ metafile }) => Object.keys(metafile.inputs));
    fs.writeFileSync('dist/licenses.txt', licencesOf(inputs));
  }
}

export function licencesOf(files) {
  const folders = files.flatMap((file) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(file) ?? []);
  const licences = [...new Set(folders)].sort().map((folder) => {
    const name = folder.split('node_modules/').at(-1);
    const file = fs.readdirSync(folder).find((each) => /^licen[cs]e/i.test(each));
    if (!file) throw new Error(`${name} has no licence file to ship with its code`);
    return `${name}\n\n${fs.readFileSync(`${folder}/${file}`, 'utf8')}`;
  });
  return licences.join('\n\n');
}
