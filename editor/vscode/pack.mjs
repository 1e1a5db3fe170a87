// npm run vsix [file]: packs the extension, with a freshly built bbgen inside it as its server.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import process from 'node:process';
import { fileURLToPath, URL } from 'node:url';
import { build } from 'esbuild';
import { licencesOf } from '../../scripts/chunks.mjs';

const here = fileURLToPath(new URL('.', import.meta.url));
const root = path.join(here, '../..');
const manifestIn = (dir) => JSON.parse(fs.readFileSync(path.join(dir, 'package.json'), 'utf8'));
const { version, files: shipped } = manifestIn(root);
const vsix = path.resolve(process.env.INIT_CWD ?? '.', process.argv[2] ?? `bbgen-${version}.vsix`);

function node(args, cwd) {
  execFileSync(process.execPath, args, { cwd, stdio: 'inherit' });
}

/** The extension's tools are installed only here, so that `npm install` at the top needs none. */
function installTools() {
  if (fs.existsSync(path.join(here, 'node_modules/@vscode/vsce'))) return;
  if (!process.env.npm_execpath) throw new Error('Run this as "npm run vsix".');
  node([process.env.npm_execpath, 'ci', '--prefix', here, '--ignore-scripts', '--no-audit'], here);
}

async function assemble(stage) {
  for (const name of ['README.md', 'pyl'])
    fs.cpSync(path.join(here, name), path.join(stage, name), { recursive: true });
  const filter = (file) => !/\.(map|d\.ts)$/.test(file);
  for (const name of ['package.json', ...shipped])
    fs.cpSync(path.join(root, name), path.join(stage, 'server', name), { recursive: true, filter });

  const { metafile } = await build({
    absWorkingDir: here,
    entryPoints: ['src/extension.ts'],
    outdir: stage,
    bundle: true,
    minify: true,
    metafile: true,
    platform: 'node',
    target: 'node20',
    external: ['vscode'],
  });
  const bundled = Object.keys(metafile.inputs).map((file) => `${here}${file}`);
  fs.writeFileSync(path.join(stage, 'licenses.txt'), licencesOf(bundled));

  const files = fs.readdirSync(stage);
  const manifest = { ...manifestIn(here), version, files, devDependencies: undefined };
  fs.writeFileSync(path.join(stage, 'package.json'), JSON.stringify(manifest, null, 2));
}

installTools();
node(['build.mjs'], root);
const stage = fs.mkdtempSync(path.join(os.tmpdir(), 'bbgen-vsix-'));
try {
  await assemble(stage);
  const vsce = path.join(here, 'node_modules/@vscode/vsce/vsce');
  const flags = ['--no-dependencies', '--allow-missing-repository', '--skip-license'];
  node([vsce, 'package', ...flags, '--out', vsix], stage);
} finally {
  fs.rmSync(stage, { recursive: true });
}
