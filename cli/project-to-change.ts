import { isInterrupted, recover } from '../generator/files/transaction/transaction';
import { type LoadOptions, Project } from '../generator/project/project';
import { logLine } from '../generator/support/wording';
import { directoryOf, type GlobalOptions } from './options';
import { stderr } from './terminal';

/** Loads the directory for a command that writes. A dry run leaves even half a change as it is. */
export function projectToChange(
  options: GlobalOptions & { readonly dryRun?: boolean },
  loadOptions?: LoadOptions,
): Project {
  const dir = directoryOf(options);
  if (!options.dryRun) recoverAloud(dir);
  else if (isInterrupted(dir))
    stderr.line(
      `${stderr.style.yellow('warning:')} an earlier change was interrupted, so this may be about half of it; "bbgen generate" finishes or undoes it`,
    );
  return Project.load(dir, loadOptions);
}

/** Even `--quiet` does not hide that the sources were changed. */
export function recoverAloud(dir: string): void {
  const done = recover(dir);
  if (done !== undefined) stderr.line(logLine(done));
}
