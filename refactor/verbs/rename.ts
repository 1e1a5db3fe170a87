// Renaming something at its definition and at every mention.

import { whyNotOurs } from '../../generator/project/writable-sources';
import type { Project } from '../../generator/project/project';
import { quote } from '../../generator/support/wording';
import { requireName } from './add';
import { type Change, NOTHING, type Reach, refactor, type Workbench } from '../change';
import { renameBot } from './rename-bot';
import { renameTest } from './rename-test';
import { editRenaming, refuseTaken, respelling } from './respell';
import { botNamed, definitionsOf } from '../select';

export const RENAMEABLE = ['test', 'bot', 'suite', 'mixin', 'variant'] as const;
export type Renameable = (typeof RENAMEABLE)[number];

/** A bot may be given as `NAME WATERFALL`. */
export function rename(project: Project, noun: Renameable, from: string, to: string): Change {
  return refactor(project, (bench) => {
    requireName(to);
    const bot = noun === 'bot' ? botNamed(project, from) : undefined;
    if ((bot ?? definitionsOf(project, noun, from)[0]).name === to) {
      bench.note(`The ${noun} is already named ${quote(to)}.`);
      return NOTHING;
    }
    if (bot) return renameBot(bench, bot, to);
    return noun === 'test' ? renameTest(bench, from, to) : renameEverywhere(bench, noun, from, to);
  });
}

/** Gives the version of a project in which something is renamed. */
export function renameIn(project: Project, noun: Renameable, from: string, to: string): Project {
  return rename(project, noun, from, to).after;
}

/** The name of a suite, a mixin or a variant is not in the output, and means one thing wherever it stands. */
function renameEverywhere(bench: Workbench, noun: Renameable, from: string, to: string): Reach {
  const { project } = bench;
  refuseTaken(project, project.names.definitions(noun, to));
  const [definition] = definitionsOf(project, noun, from);
  const uses = project.names
    .uses(noun, from)
    .filter(({ document }) => whyNotOurs(project.directory, document.file.path) !== 'borrowed');
  editRenaming(
    bench,
    [definition, ...uses].map(({ ref }) => respelling(project, ref, to)),
  );
  return NOTHING;
}
