// Gathers the facts of a build from the checkout, and hands them to the pure plan.

import path from 'node:path';
import { isVariantOf } from '../checkout/bot-map';
import { isolateMapOf, type BotSet, type ListedBot } from '../checkout/bot-set';
import { targetOf } from '../checkout/run-settings';
import {
  distinctBots,
  selectBots,
  type SelectedTest,
  selectedTests,
  suggestions,
  unknownTest,
} from '../checkout/select-bots';
import { isOwnTrybot } from '../checkout/trybots';
import type { RunSettings } from '../generator/config/settings';
import { realPath, workingTree } from '../generator/files/files';
import { Repository } from '../generator/files/repository';
import { UsageError } from '../generator/findings/errors';
import { quote } from '../generator/support/wording';
import { EMPTY } from '../generator/syntax/value';
import { affectedTests, type Process } from './affected';
import { readBuildDirectory } from './build-directory';
import { gnArgumentsOf } from './gn-arguments';
import type { PlanOptions } from './library-options';
import type { Build } from './plan/build';
import { nameOf, planTests } from './plan/plan';
import type { Plan } from './plan/task';

/** A plan, with the absolute paths that it stands on. */
export interface OpenedPlan {
  readonly plan: Plan;
  readonly root: string;
  readonly buildDir: string;
  readonly settings: RunSettings;
}

/** `dir` is where the bots were read from. */
export function openPlan(
  botSet: BotSet,
  dir: string,
  request: PlanOptions,
  process: Process,
): OpenedPlan {
  const settings: RunSettings = botSet.directory?.settings.get('run') ?? EMPTY;
  const repository = Repository.find(dir);
  const root = repository?.root ?? realPath(dir);
  const buildDir = buildDirOf(root, request.buildDir, settings);
  const bots = chosenBots(botSet, request);
  const tests = chosenTests(bots, request);

  const commands = settings.get('commands') ?? EMPTY;
  const built = [...new Set(tests.map(targetOf))].filter((target) => !commands.has(target));
  const isolateMap = isolateMapOf(botSet);
  const build: Build = {
    ...readBuildDirectory(workingTree, root, buildDir, built),
    isTry: request.try ?? false,
    number: request.build,
    variables: new Map([...revisionOf(repository), ...Object.entries(request.variables ?? {})]),
    commands,
    isolateMap,
    hasLauncher: settings.get('launcher') === 'chromium',
    gnArguments: gnArgumentsOf(bots, root, isolateMap.size > 0),
    affected:
      request.affected === undefined
        ? undefined
        : affectedTests(botSet, tests, { since: request.affected, root, buildDir, process }),
  };
  const plan = planTests(tests, build, Boolean(request.tests?.length));
  const notes = [...notesOnTrybot(botSet, request), ...plan.notes];
  return { plan: { ...plan, notes }, root, buildDir, settings };
}

function notesOnTrybot(botSet: BotSet, { bot, try: isTry, waterfall }: PlanOptions): string[] {
  if (bot === undefined || isTry || waterfall !== undefined) return [];
  const { isTrybot, bots } = selectBots(botSet, bot);
  if (!isTrybot && !bots.some(isOwnTrybot)) return [];
  return [`${quote(bot)} is a trybot, whose builds are try jobs: for those, add --try.`];
}

/** A path on the command line starts here if it can, and otherwise where the setting's does. */
function buildDirOf(root: string, given: string | undefined, settings: RunSettings): string {
  if (given !== undefined && workingTree.list(given)) return path.resolve(given);
  return path.resolve(root, given ?? settings.get('build_dir') ?? 'out/Default');
}

function chosenBots(botSet: BotSet, { bot, waterfall }: PlanOptions): readonly ListedBot[] {
  const isOnWaterfall = (each: ListedBot): boolean =>
    waterfall === undefined || each.waterfall === waterfall;
  const bots = botSet.bots.filter(isOnWaterfall);
  if (waterfall !== undefined && !bots.length) {
    const known = [...new Set(botSet.bots.map((each) => each.waterfall))];
    throw new UsageError(
      `there is no waterfall ${quote(waterfall)}`,
      suggestions(waterfall, known),
    );
  }
  if (bot === undefined) return distinctBots(bots);
  const isThere = waterfall !== undefined && bots.some(({ name }) => name === bot);
  const chosen = selectBots(botSet, isThere ? `${bot} ${waterfall}` : bot).bots;
  if (chosen.length && !chosen.some(isOnWaterfall))
    throw new UsageError(`${quote(bot)} is not on the waterfall ${quote(waterfall ?? '')}`);
  return chosen.filter(isOnWaterfall);
}

/** A name stands for the test that has it, else for its variants, else for those of that target. */
function chosenTests(
  bots: readonly ListedBot[],
  { bot, tests: names }: PlanOptions,
): SelectedTest[] {
  const all = selectedTests({ bots });
  if (!names?.length) return all;
  const chosen = new Set(
    names.flatMap((name) => {
      const found = [
        all.filter((test) => nameOf(test) === name),
        all.filter((test) => isVariantOf(test, name)),
        all.filter((test) => targetOf(test) === name),
      ].find((tests) => tests.length);
      if (found) return found;
      throw unknownTest(name, all.map(nameOf), bot === undefined ? '' : ` on ${quote(bot)}`);
    }),
  );
  return all.filter((test) => chosen.has(test));
}

function revisionOf(repository: Repository | undefined): [string, string][] {
  const head = repository?.answer(['rev-parse', '--verify', 'HEAD']);
  return head === undefined ? [] : [['got_revision', head]];
}
