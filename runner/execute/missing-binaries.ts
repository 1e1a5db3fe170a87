import fs from 'node:fs';
import path from 'node:path';
import { displayPath } from '../../generator/files/text-file';
import { UsageError } from '../../generator/findings/errors';
import { groupBy } from '../../generator/support/order';
import { count, shellWord } from '../../generator/support/wording';
import type { Task } from '../plan/task';

/** Names all that is not built at once, so that one build is enough. */
export function refuseMissingBinaries(tasks: readonly Task[], root: string): void {
  const built = tasks.filter(({ command_from }) => command_from !== 'settings');
  const missing = [...groupBy(built, ({ target }) => target).values()].flatMap(([task]) => {
    const cwd = path.resolve(root, task.cwd);
    const file = programsOf(task)
      .map((word) => path.resolve(cwd, word))
      .find((each) => !fs.existsSync(each) && !fs.existsSync(`${each}.exe`));
    return file === undefined ? [] : { target: task.target, file, cwd };
  });
  const [first] = missing;
  if (!first) return;
  const targets = missing.map(({ target }) => shellWord(target)).join(' ');
  const hint = [
    ...missing.map(({ file }) => displayPath(file)),
    `Build ${missing.length > 1 ? 'these targets' : 'this target'} in ${displayPath(first.cwd)}: ${targets}`,
    'If they are built elsewhere, give --build-dir. If they need no build, set run.commands.',
  ];
  throw new UsageError(
    `${count(missing.length, 'binary is', 'binaries are')} missing, so nothing was run`,
    hint.join('\n'),
  );
}

/** An `.isolate` file's command may have wrappers, found on PATH, before the target's own binary. */
function programsOf({ command, target }: Task): string[] {
  const own = [`./${target}`, `bin/run_${target}`];
  return command.filter((word, index) => (index ? own.includes(word) : word.includes('/')));
}
