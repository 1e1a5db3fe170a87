import path from 'node:path';
import { OUTDIR_VARIABLE } from '../checkout/run-settings';
import { shellWord } from '../generator/support/wording';
import { withPastableFilter } from './harnesses/googletest-filter';
import { OUTDIR } from './harnesses/harness';
import type { Task } from './plan/task';

/**
 * Writes a task as one line for a POSIX shell that stands in `here`, and leaves that shell as it was.
 * Gives undefined where only `bbgen run` can turn the task's filter files into googletest's filter.
 */
export function shellLine(task: Task, root: string, here: string): string | undefined {
  const cwd = path.resolve(root, task.cwd);
  const command =
    task.harness === 'googletest' ? withPastableFilter(task.command, cwd) : task.command;
  if (!command) return undefined;
  const folder = here === root && !task.cwd.startsWith('-') ? task.cwd : cwd;
  const variables = [
    `${OUTDIR_VARIABLE}="$(mktemp -d)"`,
    ...Object.entries(task.env).map(([name, value]) => `${name}=${shellWord(value)}`),
  ];
  const steps = [
    ...(folder === '.' ? [] : [`cd ${shellWord(folder)}`]),
    `export ${variables.join(' ')}`,
    command.map(wordWithOutdir).join(' '),
  ];
  return `(${steps.join(' && ')})`;
}

function wordWithOutdir(word: string): string {
  const parts = word.split(OUTDIR).map((part) => part && shellWord(part));
  return parts.join(`"${OUTDIR}"`) || "''";
}
