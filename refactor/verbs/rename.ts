// Renaming something at its definition and at every mention.

import type { Noun } from '../../generator/engine/name-scopes';
import type { Project } from '../../generator/project/project';
import { quote } from '../../generator/support/wording';
import { type Change, NOTHING, type Reach, refactor, type Workbench } from '../change';
import { renameBot } from './rename-bot';
import { renameTarget } from './rename-target';
import { renameTest } from './rename-test';
import { renameWaterfall } from './rename-waterfall';
import { editRenaming, refuseTaken, respelling } from './respell';
import { botNamed, definitionsOf, newBotName, ownUses, requireName } from '../select';

/** A waterfall is renamed only by the command, which takes its JSON file along. */
export const RENAMEABLE = ['test', 'bot', 'suite', 'mixin', 'variant', 'target'] as const;
export type Renameable = (typeof RENAMEABLE)[number];

/** A bot may be given as `NAME WATERFALL`. */
export function rename(project: Project, noun: Noun, from: string, typed: string): Change {
  return refactor(project, (bench) => {
    const bot = noun === 'bot' ? botNamed(project, from) : undefined;
    const to = bot ? newBotName(project, typed, bot.waterfallName) : typed;
    requireName(to);
    if ((bot ?? definitionsOf(project, noun, from)[0]).name === to) {
      bench.note(`The ${noun} is already named ${quote(to)}.`);
      return NOTHING;
    }
    if (bot) return renameBot(bench, bot, to);
    if (noun === 'test') return renameTest(bench, from, to);
    if (noun === 'target') return renameTarget(bench, from, to);
    if (noun === 'waterfall') return renameWaterfall(bench, from, to);
    return renameEverywhere(bench, noun, from, to);
  });
}

/** The name of a suite, a mixin or a variant is not in the output, and means one thing wherever it stands. */
function renameEverywhere(bench: Workbench, noun: Noun, from: string, to: string): Reach {
  const { project } = bench;
  refuseTaken(project, project.names.definitions(noun, to));
  const [definition] = definitionsOf(project, noun, from);
  editRenaming(
    bench,
    [definition, ...ownUses(project, noun, from)].map(({ ref }) => respelling(project, ref, to)),
  );
  return NOTHING;
}
