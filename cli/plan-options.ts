// `plan` and `run` take the same words and flags, and make the same plan of them.

import { type Command, InvalidArgumentError } from 'commander';
import { OUTDIR_VARIABLE } from '../checkout/run-settings';
import { homeOf } from '../checkout/bot-source';
import { withBotJoined } from '../checkout/select-bots';
import { type OpenedPlan, openPlan, type PlanRequest } from '../runner/open-plan';
import {
  botArgument,
  botSetFor,
  type BotSetOptions,
  sourceOf,
  specsOption,
} from './bot-set-options';

export interface PlanOptions extends BotSetOptions {
  readonly waterfall?: string;
  readonly try?: boolean;
  readonly build?: number;
  readonly var?: readonly (readonly [string, string])[];
  readonly buildDir?: string;
  readonly affected?: string;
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
  options: PlanOptions,
  amend = (request: PlanRequest) => request,
): OpenedPlan {
  const botSet = botSetFor(options, options.waterfall === undefined ? words[0] : undefined);
  const [bot, ...tests] = withBotJoined(botSet.bots, words);
  return openPlan(
    botSet,
    homeOf(sourceOf(options)),
    amend({
      bot,
      tests,
      waterfall: options.waterfall,
      isTry: options.try,
      build: options.build,
      variables: new Map(options.var),
      buildDir: options.buildDir,
      affected: options.affected,
    }),
    process,
  );
}

/** Repeats the flags that shape a task's command. Those that only choose tasks are left out. */
export function buildFlags(options: PlanOptions): string[] {
  const valued = {
    '--dir': options.dir,
    '--specs': options.specs,
    '--build-dir': options.buildDir,
    '--build': options.build?.toString(),
    '--var': options.var?.map((pair) => pair.join('=')),
  };
  const flags = Object.entries(valued).flatMap(([flag, values = []]) =>
    [values].flat().flatMap((value) => [flag, value]),
  );
  return options.try ? [...flags, '--try'] : flags;
}

export function wholeNumber(least: number): (text: string) => number {
  return (text) => {
    if (/^\d{1,15}$/.test(text) && Number(text) >= least) return Number(text);
    throw new InvalidArgumentError(`Give a whole number, ${least} or more.`);
  };
}

function addVariable(text: string, earlier: PlanOptions['var'] = []): PlanOptions['var'] {
  const [name = '', ...value] = text.split('=');
  if (name === OUTDIR_VARIABLE) throw new InvalidArgumentError('Each task has its own.');
  if (value.length && /^[a-z_]\w*$/i.test(name)) return [...earlier, [name, value.join('=')]];
  throw new InvalidArgumentError('Write NAME=VALUE, with a name of letters, digits and "_".');
}
