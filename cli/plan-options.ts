// `plan` and `run` take the same words and flags, and make the same plan of them.

import { type Command, InvalidArgumentError } from 'commander';
import { OUTDIR_VARIABLE } from '../checkout/run-settings';
import { homeOf } from '../checkout/bot-source';
import { withBotJoined } from '../checkout/select-bots';
import type { PlanOptions } from '../runner/library-options';
import { type OpenedPlan, openPlan } from '../runner/open-plan';
import {
  botArgument,
  botSetFor,
  type BotSetOptions,
  sourceOf,
  specsOption,
} from './bot-set-options';
import { flagWords, wholeNumber } from './options';

export interface PlanFlags extends BotSetOptions, Omit<PlanOptions, 'bot' | 'tests' | 'variables'> {
  readonly var?: readonly (readonly [string, string])[];
}

/** Adds `[bot] [test...]`, and the flags that describe a build. */
export function withPlanOptions(command: Command): Command {
  return command
    .addArgument(botArgument('[bot]'))
    .argument('[test...]', 'only these tests')
    .option('--try', 'as a try job: with precommit_args, and without ci_only tests')
    .option('--build <number>', "the build's number, which picks the experiments", wholeNumber(0))
    .option('--var <name=value>', 'set a variable of the arguments (may be repeated)', addVariable)
    .option('--build-dir <dir>', 'where the binaries are (default: run.build_dir, or out/Default)')
    .option('--affected <rev>', 'only the tests that GN says the change since then reaches')
    .addOption(specsOption());
}

export function planFor(
  words: readonly string[],
  options: PlanFlags,
  amend = (request: PlanOptions) => request,
): OpenedPlan {
  const botSet = botSetFor(options, options.waterfall === undefined ? words[0] : undefined);
  const [bot, ...tests] = withBotJoined(botSet.bots, words);
  const request = { ...options, bot, tests, variables: Object.fromEntries(options.var ?? []) };
  return openPlan(botSet, homeOf(sourceOf(options)), amend(request), process);
}

/** Repeats the flags that shape a task's command. Those that only choose tasks are left out. */
export function buildFlags(options: PlanFlags): string[] {
  const flags = flagWords({
    '--dir': options.dir,
    '--specs': options.specs,
    '--build-dir': options.buildDir,
    '--build': options.build?.toString(),
    '--var': options.var?.map((pair) => pair.join('=')),
  });
  return options.try ? [...flags, '--try'] : flags;
}

function addVariable(text: string, earlier: PlanFlags['var'] = []): PlanFlags['var'] {
  const [name = '', ...value] = text.split('=');
  if (name === OUTDIR_VARIABLE) throw new InvalidArgumentError('Each task has its own.');
  if (value.length && /^[a-z_]\w*$/i.test(name)) return [...earlier, [name, value.join('=')]];
  throw new InvalidArgumentError('Write NAME=VALUE, with a name of letters, digits and "_".');
}
