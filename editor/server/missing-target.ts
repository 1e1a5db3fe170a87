// A fix cannot ask for a target's label, so it makes a guess that its title shows.

import type { Project } from '../../generator/project/project';
import { quote } from '../../generator/support/wording';
import { parseEdits } from '../../refactor/fields/parse';
import { addTarget } from '../../refactor/verbs/add-target';

export function addingTarget(
  project: Project,
  name: string,
): { title: string; make: () => Project } {
  const label = `${folderOfLikeName(project, name) ?? '//TODO'}:${name}`;
  const uses = project.names.uses('target', name);
  const isOnlyCompiled = uses.length > 0 && uses.every(({ scope }) => scope.role === 'waterfalls');
  const fields = [`label=${label}`, ...(isOnlyCompiled ? ['type=additional_compile_target'] : [])];
  return {
    title: `Add ${quote(name)} to the isolate map, with the label ${quote(label)} to check`,
    make: () => addTarget(project, name, parseEdits(fields)).after,
  };
}

/** `net_perftests` most likely stands beside `net_unittests`. */
function folderOfLikeName({ directory }: Project, name: string): string | undefined {
  const words = name.split('_');
  for (let shared = words.length; shared > 0; shared--) {
    const start = `${words.slice(0, shared).join('_')}_`;
    const [, like] =
      [...directory.isolateMap].find(([other]) => `${other}_`.startsWith(start)) ?? [];
    const folder = /^\/\/[^:(]*/.exec(like?.get('label') ?? '')?.[0];
    if (folder) return folder;
  }
  return undefined;
}
