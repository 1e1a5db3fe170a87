// Proof that a change to the sources changes no output.

import { refuseErrors } from '../findings/errors';
import { isError } from '../findings/finding';
import { equal, type Mapping } from '../syntax/value';
import type { Project } from './project';

/** An edit can be proved only against sources that build. */
export function requireNoErrors(project: Project): void {
  refuseErrors(project.findings());
}

/** Whether `after` builds, and gives the same files with the same bytes as `before`. */
export function hasSameOutput(before: Project, after: Project): boolean {
  return !after.findings().some(isError) && equal(outputOf(before), outputOf(after));
}

/** Equal values print as equal bytes, and the specs that two versions share compare at once. */
function outputOf(project: Project): Map<string, Map<string, Mapping>> {
  const files = new Map(
    project.directory.waterfalls.map((each) => [
      each.get('name') ?? '',
      new Map<string, Mapping>(),
    ]),
  );
  for (const { bot, spec } of project.bots) files.get(bot.waterfallName)?.set(bot.name, spec);
  return files;
}
