// What only a test's shards together can show.

import { groupBy, sorted } from '../../generator/support/order';
import type { SkippedTest } from '../plan/task';
import { hasPassed, ranNoCase, type TaskResult, type Verdict } from './task-result';

type Shards = readonly [TaskResult, ...TaskResult[]];

export function judge(
  results: readonly TaskResult[],
  skipped: readonly SkippedTest[],
  warnings: readonly string[] = [],
): Verdict {
  const groups = [...groupBy(results, ({ group }) => group).values()];
  const idle = new Set(
    groups.filter((shards) => isWhole(shards) && shards.every(ranNoCase)).flat(),
  );
  const tasks = results.map((result) => (idle.has(result) ? asIdle(result) : result));
  return {
    ok: tasks.every((task) => hasPassed(task) || task.experimental),
    tasks,
    skipped,
    warnings: [...warnings, ...groups.flatMap(warningsOn)],
  };
}

function isWhole(shards: Shards): boolean {
  return shards.length === shards[0].shards;
}

function namesRun({ cases = [] }: TaskResult): string[] {
  return sorted(cases.filter(({ status }) => status !== 'skipped').map(({ name }) => name));
}

function asIdle(result: TaskResult): TaskResult {
  const cause =
    'no shard of the test ran a case: a filter matches nothing, or each case is skipped';
  return { ...result, status: 'invalid', cause };
}

function warningsOn(shards: Shards): string[] {
  const test = `${shards[0].name} on ${shards[0].bot}`;
  if (!isWhole(shards) && shards.every(ranNoCase))
    return [`${test} ran no case here; only all its shards together can show whether it ran any`];
  const sign = signOfIgnoredSharding(shards);
  return sign ? [`${test} seems to ignore the sharding: ${sign}`] : [];
}

function signOfIgnoredSharding(shards: Shards): string | undefined {
  if (shards[0].shards === 1) return undefined;
  const ran = shards.filter((result) => hasPassed(result) || result.cases);
  if (ran.some(({ confirmed_sharding }) => confirmed_sharding)) return undefined;
  if (hasTwins(ran.map(namesRun))) return 'two shards ran the same cases';
  if (ran.some(({ confirmed_sharding }) => confirmed_sharding === false))
    return 'it did not touch GTEST_SHARD_STATUS_FILE';
  if (hasTwins(ran.map(({ cases, command = [] }) => (cases ? [] : command))))
    return 'its command has no ${shard_index} or ${shard_number}, and it did not touch GTEST_SHARD_STATUS_FILE';
  return undefined;
}

function hasTwins(lists: readonly (readonly string[])[]): boolean {
  const keys = lists.filter((list) => list.length).map((list) => JSON.stringify(list));
  return new Set(keys).size < keys.length;
}
