// Sums up measured durations, and suggests the hard_timeout that they call for.

import { reasonFor } from '../../generator/findings/errors';
import { Float, type Value } from '../../generator/syntax/value';
import { swarmingOf } from '../../checkout/swarming-settings';
import type { SelectedTest } from '../../checkout/select-bots';
import { GaveUp } from './query-gate';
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
  /** The test's `hard_timeout`, or null if it sets none. */
  readonly current: Value;
  readonly suggested: number | null;
  /** Why the query for the test's tasks failed. */
  readonly error?: string;
}

/** Chromium's recipes give this to a test that sets no `hard_timeout`. */
export const DEFAULT_TIMEOUT = 3600;
const AT_ONCE = 8;
/** The suggestion allows this many seconds for each minute of the longest run. */
const TIMEOUT_PER_MINUTE = 120;

interface Measured {
  /** One for each swarmed test that was asked about, in order. */
  readonly timings: readonly Timing[];
  /** How many were left when the source gave up. */
  readonly unasked: number;
}

/** If one query fails, the others still count. */
export async function measure(
  tests: readonly SelectedTest[],
  source: TaskSource,
  onProgress: (done: number, total: number) => void,
): Promise<Measured> {
  const swarmed = tests.filter(({ test }) => swarmingOf(test));
  const answers: (Timing | undefined)[] = [];
  const queue = swarmed.entries();
  let done = 0;
  const work = async (): Promise<void> => {
    for (const [index, test] of queue) {
      answers[index] = await source(test).then(
        (tasks) => timingOf(test, tasks),
        (thrown: unknown) =>
          thrown instanceof GaveUp
            ? undefined
            : { ...timingOf(test, []), error: reasonFor(thrown) },
      );
      if (answers[index]) onProgress(++done, swarmed.length);
    }
  };
  await Promise.all(Array.from({ length: AT_ONCE }, work));
  return { timings: answers.filter((each) => each !== undefined), unasked: swarmed.length - done };
}

function timingOf({ bot, name, test }: SelectedTest, tasks: readonly Task[]): Timing {
  const durations = tasks.flatMap((task) =>
    task.state === 'COMPLETED' && !task.isDeduplicated && !task.isInternalFailure
      ? (task.duration ?? [])
      : [],
  );
  const max = durations.length ? durations.reduce((a, b) => Math.max(a, b)) : null;
  const current = swarmingOf(test)?.get('hard_timeout') ?? null;
  const timedOut = tasks.filter(({ state }) => state === 'TIMED_OUT');
  // The limit may have changed since, so a task's own duration is the better witness.
  const limitsHit = timedOut.map(({ duration }) => duration ?? limitOf(current));
  return {
    waterfall: bot.waterfall,
    bot: bot.name,
    name,
    runs: durations.length,
    timed_out: timedOut.length,
    mean: max === null ? null : durations.reduce((a, b) => a + b) / durations.length,
    max,
    current,
    suggested: max === null ? null : suggestion(max, limitsHit),
  };
}

function limitOf(timeout: Value): number {
  const seconds = timeout instanceof Float ? timeout.value : timeout;
  return typeof seconds === 'number' && seconds > 0 ? seconds : DEFAULT_TIMEOUT;
}

function suggestion(longestRun: number, limitsHit: readonly number[]): number {
  const allowance = TIMEOUT_PER_MINUTE * Math.max(1, Math.round(longestRun / 60));
  return limitsHit.reduce((most, limit) => Math.max(most, 60 * Math.ceil(limit / 60)), allowance);
}
