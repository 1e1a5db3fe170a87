import os from 'node:os';
import { chooseTasks, notesOnSystem, toPlan } from '../../runner/execute/choose-tasks';
import { execute } from '../../runner/execute/execute';
import { notesOf } from '../../runner/plan/text';
import { verdictData } from '../../runner/results/json';
import { warn } from '../bot-set-options';
import {
  type Define,
  formatOption,
  type Formatted,
  onRun,
  repeatable,
  wholeNumber,
} from '../options';
import { buildFlags, planFor, type PlanFlags, withPlanOptions } from '../plan-options';
import { fail } from '../run';
import { RunProgress } from '../run-progress';
import { stdout } from '../terminal';

interface Options extends PlanFlags, Formatted {
  readonly shard?: number;
  readonly task?: readonly string[];
  readonly jobs?: number;
  readonly retries?: number;
  readonly results?: string;
}

const EXAMPLES = `
Whatever follows "--" is added to each task's command.

Examples:
  bbgen run 'Linux Tests' --build-dir out/Release
  bbgen run 'Linux Tests' net_unittests --shard 2 -- --gtest_repeat=10`;

export const define: Define = (command) => {
  withPlanOptions(command)
    .description("run a bot's tests here, with their shards side by side")
    .usage('[options] [bot] [test...] [-- arg...]')
    .option('--shard <index>', 'only this shard of each test, counting from 0', wholeNumber(0))
    .option(
      '--task <id>',
      'only this task, or group of tasks, of the plan (may be repeated)',
      repeatable,
    )
    .option('-j, --jobs <count>', 'how many tasks at once (default: one per core)', wholeNumber(1))
    .option('--retries <times>', 'after a failure (default: 0, or 1 with --try)', wholeNumber(0))
    .option('--results <dir>', 'where logs and results go (default: .bbgen-results)')
    .addOption(formatOption())
    .addHelpText('after', EXAMPLES);

  onRun<Options>(command, async (operands, options) => {
    // Commander does not say where the "--" stood.
    const dashes = process.argv.indexOf('--');
    const args = dashes < 0 ? [] : process.argv.slice(dashes + 1);
    const words = operands.slice(0, operands.length - args.length);
    await runTasks(words, args, options);
  });
};

async function runTasks(
  words: readonly string[],
  args: readonly string[],
  options: Options,
): Promise<void> {
  const choice = { tasks: options.task, shard: options.shard };
  const opened = planFor(words, options, (request) => toPlan({ ...request, ...choice }));
  const plan = chooseTasks(opened.plan, choice);
  for (const note of notesOnSystem(plan.tasks, process.platform)) warn(note, options);

  // A plan for --task covers every bot, so its notes may be about other tasks.
  const notes = words.length ? notesOf(plan) : [];
  // A trybot may have its own copy of a bot's tests, which an id alone would not find.
  const trybot = words.slice(0, 1).filter((name) => plan.tasks.some(({ bot }) => bot !== name));
  const progress = new RunProgress(plan.tasks, notes, options);
  const { verdict, interrupt } = await execute(plan, {
    ...options,
    root: opened.root,
    args,
    rerunFlags: [...trybot, ...buildFlags(options), ...(args.length ? ['--', ...args] : [])],
    listener: progress,
  }).finally(() => progress.end());

  for (const warning of verdict.warnings) warn(warning, options);
  if (options.format === 'json') stdout.json(verdictData(verdict));
  else progress.printSummary(verdict, interrupt !== undefined);
  if (interrupt) process.exitCode = 128 + os.constants.signals[interrupt.signal];
  else if (!verdict.ok) fail();
}
