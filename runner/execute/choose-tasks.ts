// From what the user asked for to the tasks that run here.

import { suggestions } from '../../checkout/select-bots';
import { UsageError } from '../../generator/findings/errors';
import { sorted } from '../../generator/support/order';
import { quote, series } from '../../generator/support/wording';
import { platformNamed } from '../../integrations/gn/platform';
import type { PlanOptions, RunOptions } from '../library-options';
import { lacksCommand } from '../plan/plan';
import type { Plan, Task } from '../plan/task';

/** A task that is asked for by its id runs even if the build would not pick its experiment. */
export function toPlan(options: RunOptions): PlanOptions {
  const { bot, tasks: ids = [], build, variables } = options;
  if (!ids.length && bot === undefined)
    throw new UsageError('give a bot, or a task', '"bbgen plan" lists them.');
  if (!ids.length || build === undefined) return options;
  return { ...options, build: undefined, variables: { buildnumber: String(build), ...variables } };
}

export function chooseTasks(plan: Plan, { tasks: ids = [], shard }: RunOptions): Plan {
  const named = ids.length ? tasksWithIds(plan.tasks, ids) : plan.tasks;
  const isWanted = (task: Task): boolean => shard === undefined || task.shard === shard;
  const tasks = named.filter(isWanted);
  if (named.length && !tasks.length) throw noSuchShard(named, shard);
  const dropped = named.find((task) => !isWanted(task) && ids.includes(task.id));
  if (dropped) throw new UsageError(`${dropped.id} is not shard ${shard}`);
  const unrunnable = plan.skipped.filter(lacksCommand);
  if (!tasks.length && unrunnable.length) {
    const reasons = unrunnable.map(({ name, reason }) => `${name}: ${reason}`);
    throw new UsageError('none of these tests can run here', reasons.join('\n'));
  }
  const tooShort = named
    .filter((task) => task.shard === 0 && task.shards <= (shard ?? 0))
    .map(({ waterfall, bot, name }) => ({ waterfall, bot, name, reason: `no shard ${shard}` }));
  return { ...plan, tasks, skipped: [...(ids.length ? [] : plan.skipped), ...tooShort] };
}

/** The id of a group stands for all its shards. */
function tasksWithIds(tasks: readonly Task[], ids: readonly string[]): Task[] {
  const wanted = new Set(ids);
  const chosen = tasks.filter(({ id, group }) => wanted.has(id) || wanted.has(group));
  const found = new Set(chosen.flatMap(({ id, group }) => [id, group]));
  const unknown = ids.find((id) => !found.has(id));
  if (unknown === undefined) return chosen;
  const nearest = suggestions(
    unknown,
    tasks.map(({ id }) => id),
  );
  throw new UsageError(
    `the plan has no task ${quote(unknown)}`,
    [nearest, '"bbgen plan" with the same flags lists the tasks.'].filter(Boolean).join('\n'),
  );
}

function noSuchShard(tasks: readonly Task[], shard?: number): UsageError {
  const last = tasks.reduce((most, task) => Math.max(most, task.shard), 0);
  return new UsageError(
    `there is no shard ${shard}`,
    `Shards count from 0, and the last is ${last}.`,
  );
}

export function notesOnSystem(tasks: readonly Task[], platform: string): string[] {
  const [here = platform] = platformNamed(platform);
  const asked = new Set(tasks.flatMap(({ dimensions }) => dimensions.os ?? []));
  const others = [...asked].filter((os) => {
    const platforms = os.split('|').flatMap(platformNamed);
    return platforms.length && !platforms.includes(here);
  });
  if (!others.length) return [];
  return [
    `the bot runs on ${series(sorted(others))}, and this is ${here}; dimensions are not enforced here`,
  ];
}
