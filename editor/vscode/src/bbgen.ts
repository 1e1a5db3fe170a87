// Finding a bbgen, and running it on the editor's own Node.

import { execFile } from 'node:child_process';
import { createRequire } from 'node:module';
import path from 'node:path';
import { type ExtensionContext, workspace } from 'vscode';
import { directories } from './directories';

const LAUNCHER = 'dist/bbgen.js';

export interface Outcome {
  readonly succeeded: boolean;
  readonly stdout: string;
  readonly stderr: string;
}

/** The project's own bbgen gives the same findings as its CI, but it is the workspace's code. */
export async function findLauncher(context: ExtensionContext): Promise<string> {
  const folders = workspace.isTrusted ? await directories() : [];
  for (const launcher of new Set(folders.flatMap(installedFor))) {
    // Release 0.1.0 has no language server.
    const { stdout } = await run(launcher, ['lsp', '--help']);
    if (stdout.includes('--stdio')) return launcher;
  }
  return context.asAbsolutePath(path.join('server', LAUNCHER));
}

function installedFor(folder: string): string[] {
  try {
    const manifest = createRequire(folder + path.sep).resolve('bbgen/package.json');
    return [path.join(path.dirname(manifest), LAUNCHER)];
  } catch {
    return [];
  }
}

export function run(launcher: string, args: readonly string[], cwd?: string): Promise<Outcome> {
  const options = { cwd, env: { ...process.env, ELECTRON_RUN_AS_NODE: '1' }, maxBuffer: Infinity };
  return new Promise((resolve) => {
    execFile(process.execPath, [launcher, ...args], options, (error, stdout, stderr) =>
      resolve({ succeeded: !error, stdout, stderr: stderr || (error?.message ?? '') }),
    );
  });
}
