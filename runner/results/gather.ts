// Makes one run of the results that several machines left, and accounts for those that they did not.

import { groupBy } from '../../generator/support/order';
import { count, series } from '../../generator/support/wording';
import type { Found } from './find-results';
import { judge } from './judge';
import type { Planned, PlannedTask } from './plan-file';
import { neverRan, type TaskName, taskName, type TaskResult, type Verdict } from './task-result';

const WORST_FIRST = ['failed', 'timed_out', 'invalid', 'flaky', 'passed'];

export function gather({ results, damaged }: Found, plan?: Planned): Verdict {
  const expected = expectedTasks(results, plan);
  const unreadable = damaged.map(({ id, status, cause }) => {
    const task = expected.get(id) ?? unknownTask(id);
    expected.set(id, task);
    return neverRan(task, status, cause);
  });
  const byId = groupBy([...results, ...unreadable], ({ id }) => id);
  const tasks = [...expected.values()].map((task) => resultOf(task, byId.get(task.id) ?? []));

  const planned = new Set(plan?.tasks.map(({ id }) => id));
  const unplanned = plan ? [...byId.keys()].filter((id) => !planned.has(id)) : [];
  const repeated = [...byId].filter(([, all]) => all.filter(hasEnded).length > 1).map(([id]) => id);
  return judge(tasks, plan?.skipped ?? [], [
    ...warning(unplanned, 'not in the plan, and counted all the same'),
    ...warning(repeated, 'with several results, of which the worst counts'),
  ]);
}

/** The planned tasks, and every shard of each other test that was seen. */
function expectedTasks(results: readonly TaskResult[], plan?: Planned): Map<string, PlannedTask> {
  const expected = new Map(plan?.tasks.map((task) => [task.id, task]));
  const unplanned = results.filter(({ id }) => !expected.has(id));
  for (const [group, seen] of groupBy(unplanned, (result) => result.group)) {
    const widest = taskName(seen.reduce((a, b) => (b.shards > a.shards ? b : a)));
    const ids = new Map(seen.map(({ shard, id }) => [shard, id]));
    for (let shard = 0; shard < widest.shards; shard++) {
      const id = ids.get(shard) ?? `${group}.${shard}`;
      if (!expected.has(id)) expected.set(id, { ...widest, id, shard });
    }
    // Two ids may claim one shard, and neither is to be lost.
    for (const result of seen) if (!expected.has(result.id)) expected.set(result.id, result);
  }
  return expected;
}

function unknownTask(id: string): TaskName {
  const nameless = { waterfall: '', bot: '', shard: 0, shards: 1, experimental: false };
  return { ...nameless, id, group: id, name: id };
}

/** Whether a task is an experiment is for the plan to say, and not for its result. */
function resultOf(task: PlannedTask, found: readonly TaskResult[]): TaskResult {
  const ended = found.filter(hasEnded).map((result) => ofThisRun(task, result));
  const worst = WORST_FIRST.flatMap((status) => ended.filter((each) => each.status === status))[0];
  const result = worst ?? found[0] ?? neverRan(task, 'missing', 'it left no result');
  return { ...result, ...taskName(task) };
}

function hasEnded({ status }: TaskResult): boolean {
  return status !== 'missing';
}

/** An id stays the same when its test gets other shards or arguments, but the cases do not. */
function ofThisRun({ shards, args }: PlannedTask, result: TaskResult): TaskResult {
  const stale = (difference: string): TaskResult => {
    const cause = `its result is from another run, which had ${difference}`;
    return { ...result, status: 'invalid', cause, cases: undefined };
  };
  if (result.shards !== shards) return stale(`${count(result.shards, 'shard')} and not ${shards}`);
  const isSame = !args || !result.args || JSON.stringify(args) === JSON.stringify(result.args);
  return isSame ? result : stale("other arguments than the plan's");
}

function warning(ids: readonly string[], text: string): string[] {
  return ids.length ? [`${count(ids.length, 'task')} ${text}: ${series(ids, 3)}`] : [];
}
