// Finding the configuration directories of the workspace.

import fs from 'node:fs';
import path from 'node:path';
import { window, workspace } from 'vscode';

const WATERFALLS = ['waterfalls.pyl', 'waterfalls.yaml', 'waterfalls.yml'];
const USUAL_PLACES = ['.', 'testing/buildbot', 'infra/specs'];

function hasWaterfalls(dir: string): boolean {
  return WATERFALLS.some((name) => fs.existsSync(path.join(dir, name)));
}

/** Searching a whole checkout of Chromium is slow, so it is done only if the usual places are empty. */
export async function directories(): Promise<string[]> {
  const usual = (workspace.workspaceFolders ?? [])
    .flatMap(({ uri }) => USUAL_PLACES.map((place) => path.join(uri.fsPath, place)))
    .filter(hasWaterfalls);
  if (usual.length) return usual;
  const found = await workspace
    .findFiles(`**/{${WATERFALLS.join()}}`, '**/node_modules/**')
    .then(undefined, () => []);
  return found.map(({ fsPath }) => path.dirname(fsPath)).sort();
}

/** The active file's directory, or the only one, or the one that the user picks. */
export async function chooseDirectory(): Promise<string | undefined> {
  const active = window.activeTextEditor?.document;
  if (active?.uri.scheme === 'file' && hasWaterfalls(path.dirname(active.fileName)))
    return path.dirname(active.fileName);
  const all = await directories();
  if (all.length > 1) return window.showQuickPick(all, { title: 'Which directory?' });
  if (!all.length) void window.showErrorMessage('This workspace has no waterfalls file.');
  return all[0];
}
