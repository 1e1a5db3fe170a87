// npm runs this after `npm ci`, before `npm pack`, and to install from git. It builds everything.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import process from 'node:process';

const TOOLS = ['ajv', 'esbuild', 'typescript'];

/** Whoever called npm may read its stdout, so a program's output goes to stderr. */
function node(...args) {
  const { status } = spawnSync(process.execPath, args, { stdio: ['ignore', 2, 2] });
  if (status !== 0) process.exit(status ?? 1);
}

// A global install from git runs this in a clone that has no development dependencies. The flags
// undo the settings that such an npm hands down, and keep this script from running itself.
if (!TOOLS.every((name) => fs.existsSync(`node_modules/${name}`))) {
  const local = ['--global=false', '--location=project', '--prefix=.', '--dry-run=false'];
  node(process.env.npm_execpath, 'ci', ...local, '--include=dev', '--ignore-scripts');
}
node('build.mjs');
node('node_modules/typescript/bin/tsc', '-p', 'tsconfig.types.json');
