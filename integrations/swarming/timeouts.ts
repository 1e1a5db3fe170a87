// Sums up measured durations, and suggests the hard_timeout that they call for.

import { reasonFor } from '../../generator/findings/errors';
import type { Value } from '../../generator/syntax/value';
import { swarmingOf } from '../../checkout/swarming-settings';
import type { SelectedTest } from '../../checkout/select-bots';
import type { TaskSource } from './task-sources';
import type { Task } from './tasks';

/** Times are in seconds. */
export interface Timing {
  readonly waterfall: string;
  readonly bot: string;
  readonly name: string;
  readonly runs: number;
  readonly timed_out: number;
  readonly mean: number | null;
  readonly max: number | null;
  /** This is the test's `hard_timeout`, or null if it sets none. */
  readonly current: Value;
  readonly suggested: number | null;
  /** This says why the query for the test's tasks failed. */
  readonly error?: string;
}

const AT_ONCE = 8;
/** The suggestion allows this many seconds for each minute of the longest run. */
const TIMEOUT_PER_MINUTE = 120;

/** Gives one timing for each swarmed test, in order. If one query fails, the others still count. */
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
      timings[index] = await source(test).then(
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
    suggested: max === null ? null : TIMEOUT_PER_MINUTE * Math.max(1, Math.round(max / 60)),
  };
}
