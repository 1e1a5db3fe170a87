import path from 'node:path';
import type { CheckoutFacts } from './checkout-facts';
import { shipped, type StartingFile } from './starting-files';

/** `folder` is the top of a repository, or its folder of workflows. */
export function githubFiles(folder: string, facts: CheckoutFacts, home: string): StartingFile[] {
  const workflows = path.join('.github', 'workflows');
  const dir = folder.endsWith(path.sep + workflows) ? folder : path.join(folder, workflows);
  const pattern = facts.branch.replace(/[!+]/g, '\\$&');
  const text = shipped(home, 'setup/ci/starters/bbgen.yml').replace(
    '[main]',
    () => `[${JSON.stringify(pattern)}]`,
  );
  return [{ path: path.join(dir, 'bbgen.yml'), text: withDirectory(text, facts.unusualDir) }];
}

function withDirectory(workflow: string, dir: string | undefined): string {
  if (dir === undefined) return workflow;
  // GitHub would evaluate what follows a "${{", and only another expression can escape one.
  const value = JSON.stringify(dir.replaceAll('${{', () => "${{ '${{' }}"));
  return workflow
    .replace(/bbgen (check|plan|run)\b/g, (command) => `${command} --dir "$CONFIG_DIR"`)
    .replace(/^env:\n/m, (start) => `${start}  CONFIG_DIR: ${value}\n`);
}
