// Measured durations, and the hard_timeout that they call for.

import { reasonFor } from '../../generator/findings/errors';
import { groupBy } from '../../generator/support/order';
import type { Value } from '../../generator/syntax/value';
import { swarmingOf } from '../query/capacity';
import type { SelectedTest } from '../query/select-bots';
import type { SwarmingClient } from './client';
import { tagOf, type Task } from './tasks';

/** Gives the tasks of a test on a bot. */
export type TaskSource = (bot: string, test: string) => Promise<readonly Task[]>;

/** Times are in seconds. */
export interface Timing {
  readonly waterfall: string;
  readonly bot: string;
  readonly name: string;
  readonly runs: number;
  readonly timed_out: number;
  readonly mean: number | null;
  readonly max: number | null;
  /** Null if the test sets none. */
  readonly current: Value;
  readonly suggested: number | null;
  /** Why its tasks could not be had. */
  readonly error?: string;
}

const AT_ONCE = 8;
const SECONDS_A_MINUTE = 120;

export function fromServer(client: SwarmingClient, limit: number): TaskSource {
  return async (bot, test) => {
    const tasks = await client.list([`waterfall_buildername:${bot}`, `test_suite:${test}`], limit);
    // To the server, a "|" in a name separates alternatives.
    return (bot + test).includes('|')
      ? tasks.filter((task) => ownerOf(task) === keyOf(bot, test))
      : tasks;
  };
}

export function fromListing(tasks: readonly Task[], limit = Infinity): TaskSource {
  const byOwner = groupBy(tasks, ownerOf);
  return (bot, test) => Promise.resolve(byOwner.get(keyOf(bot, test))?.slice(0, limit) ?? []);
}

function keyOf(bot?: string, test?: string): string {
  return JSON.stringify([bot, test]);
}

function ownerOf(task: Task): string {
  return keyOf(
    tagOf(task, 'waterfall_buildername') ?? tagOf(task, 'buildername'),
    tagOf(task, 'test_suite') ?? tagOf(task, 'name'),
  );
}

/** One timing for each swarmed test, in their order. A failed query spoils only its own. */
export async function measure(
  tests: readonly SelectedTest[],
  source: TaskSource,
  onProgress: (done: number, total: number) => void,
): Promise<Timing[]> {
  const swarmed = tests.filter(({ test }) => swarmingOf(test));
  const timings: Timing[] = [];
  const queue = swarmed.entries();
  let done = 0;
  const work = async (): Promise<void> => {
    for (const [index, test] of queue) {
      timings[index] = await source(test.bot.name, test.name).then(
        (tasks) => timingOf(test, tasks),
        (thrown: unknown) => ({ ...timingOf(test, []), error: reasonFor(thrown) }),
      );
      onProgress(++done, swarmed.length);
    }
  };
  await Promise.all(Array.from({ length: AT_ONCE }, work));
  return timings;
}

function timingOf({ bot, name, test }: SelectedTest, tasks: readonly Task[]): Timing {
  const durations = tasks.flatMap((task) =>
    task.state === 'COMPLETED' && !task.isDeduplicated && !task.isInternalFailure
      ? (task.duration ?? [])
      : [],
  );
  const max = durations.length ? durations.reduce((a, b) => Math.max(a, b)) : null;
  return {
    waterfall: bot.waterfall,
    bot: bot.name,
    name,
    runs: durations.length,
    timed_out: tasks.filter(({ state }) => state === 'TIMED_OUT').length,
    mean: max === null ? null : durations.reduce((a, b) => a + b) / durations.length,
    max,
    current: swarmingOf(test)?.get('hard_timeout') ?? null,
    suggested: max === null ? null : SECONDS_A_MINUTE * Math.max(1, Math.round(max / 60)),
  };
}
