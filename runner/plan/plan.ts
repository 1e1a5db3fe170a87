// From finished tests and the facts of a build to tasks. Nothing here reads a file or the clock.

import type { ListedBot } from '../../checkout/bot-set';
import { targetOf } from '../../checkout/run-settings';
import type { SelectedTest } from '../../checkout/select-bots';
import { UsageError } from '../../generator/findings/errors';
import { groupBy, sorted } from '../../generator/support/order';
import { figure, quote } from '../../generator/support/wording';
import type { Mapping } from '../../generator/syntax/value';
import { HARNESSES } from '../harnesses';
import type { Build } from './build';
import { isPicked } from './experiments';
import { groupId } from './ids';
import { notesOnGn, notesOnSwarming } from './notes';
import { numberAt, type Scheduling, schedulingsOf } from './scheduling';
import { targetCommand, type TargetCommand } from './target-command';
import type { Plan, SkippedTest, Task } from './task';
import { Variables } from './variables';

const MOST_TASKS = 500_000;
const NEED_A_COMMAND = "need Google's labs or recipes, and run.commands has no";

/** A test on one of its dimension sets. */
interface Group extends Scheduling {
  readonly id: string;
}

/** With `areNamed`, the user asked for these very tests, so an experiment among them always runs. */
export function planTests(tests: readonly SelectedTest[], build: Build, areNamed = false): Plan {
  const tasks: Task[] = [];
  const skipped: SkippedTest[] = [];
  const running: Mapping[] = [];
  const unset = new Set<string>();

  for (const [bot, ownTests] of groupBy(tests, (test) => test.bot)) {
    const variables = new Variables(variablesOf(bot, build), unset);
    const groupsOf = grouper(bot);
    for (const test of ownTests) {
      const groups = groupsOf(test);
      const command = targetCommand(test, build);
      const reason = whyLeftOut(test, build, areNamed);
      if (reason !== undefined || !command) {
        const { waterfall, name } = bot;
        skipped.push({
          waterfall,
          bot: name,
          name: nameOf(test),
          reason: reason ?? noCommand(test),
        });
        continue;
      }
      running.push(test.test);
      const args = variables.argumentsOf(test.test, build.isTry);
      for (const group of groups) {
        refuseTooMany(tasks.length + group.shards, test);
        for (const task of tasksOf(test, group, command, args, variables)) tasks.push(task);
      }
    }
  }
  const notes = [...notesOnSwarming(running), ...notesOnGn(tasks, build)];
  return { tasks, skipped, build_dir: build.dir, unset_variables: sorted(unset), notes };
}

/** Differs from the name in a query only for an old isolated script that has no `name`. */
export function nameOf(test: SelectedTest): string {
  return test.test.has('name') ? test.name : targetOf(test);
}

function variablesOf(bot: ListedBot, { number, variables }: Build): Map<string, string> {
  return new Map([
    ['buildername', bot.name],
    ['builder_group', bot.waterfall],
    ...(number === undefined ? [] : [['buildnumber', String(number)] as const]),
    ...variables,
  ]);
}

/** Counts the groups of skipped tests too, so that an id is the same in every build. */
function grouper({ waterfall, name: bot }: ListedBot): (test: SelectedTest) => Group[] {
  const seen = new Map<string, number>();
  return (test) => {
    const [kind, name] = [test.list, nameOf(test)];
    return schedulingsOf(test.test).map((scheduling) => {
      const ordinal = seen.get(`${kind} ${name}`) ?? 0;
      seen.set(`${kind} ${name}`, ordinal + 1);
      return { id: groupId({ waterfall, bot, kind, name, ordinal }), ...scheduling };
    });
  };
}

function whyLeftOut(test: SelectedTest, build: Build, isNamed: boolean): string | undefined {
  if (build.isTry && test.test.get('ci_only') === true) return 'ci_only, and this is a try job';
  if (build.affected && !build.affected(test)) return 'not affected by the change';
  const percentage = numberAt(test.test, 'experiment_percentage');
  if (percentage === undefined || build.number === undefined || isNamed) return undefined;
  return isPicked(percentage, test.bot.name, build.number, nameOf(test))
    ? undefined
    : `an experiment of ${percentage}%, not picked for build ${build.number}`;
}

function noCommand(test: SelectedTest): string {
  return `${test.list} ${NEED_A_COMMAND} ${quote(targetOf(test))}`;
}

/** Whether a test was skipped because nothing here can start it, and not by the build's choice. */
export function lacksCommand({ reason }: SkippedTest): boolean {
  return reason.includes(NEED_A_COMMAND);
}

function refuseTooMany(tasks: number, { name, bot }: SelectedTest): void {
  if (tasks <= MOST_TASKS) return;
  throw new UsageError(
    `the plan passes ${figure(MOST_TASKS)} tasks at ${quote(name)} on ${quote(bot.name)}`,
    'Check the shards of that test, or plan fewer bots at once.',
  );
}

function tasksOf(
  test: SelectedTest,
  group: Group,
  { words, origin, harness, cwd }: TargetCommand,
  args: readonly string[],
  variables: Variables,
): Task[] {
  const { shards } = group;
  const flags = HARNESSES[harness].flags(args);
  return Array.from({ length: shards }, (_, shard) => ({
    id: `${group.id}.${shard}`,
    group: group.id,
    waterfall: test.bot.waterfall,
    bot: test.bot.name,
    kind: test.list,
    name: nameOf(test),
    target: targetOf(test),
    shard,
    shards,
    args,
    command: [
      ...(origin === 'settings' ? variables.fillCommand(words, shard, shards) : words),
      ...flags,
    ],
    command_from: origin,
    harness,
    cwd,
    env: shardEnvironment(shard, shards),
    dimensions: group.dimensions,
    hard_timeout: group.hard_timeout,
    io_timeout: group.io_timeout,
    expiration: group.expiration,
    experimental: numberAt(test.test, 'experiment_percentage') !== undefined,
  }));
}

function shardEnvironment(shard: number, shards: number): Task['env'] {
  return shards > 1 ? { GTEST_SHARD_INDEX: String(shard), GTEST_TOTAL_SHARDS: String(shards) } : {};
}
