import { groupBy } from '../../generator/support/order';
import type { TaskSource } from '../../integrations/swarming/task-sources';
import { nameOf } from '../plan/plan';
import type { TaskResult } from './task-result';

/** Offers results to `timeouts` as Swarming's tasks, where a run that failed is still a whole run. */
export function fromResults(results: readonly TaskResult[], limit = Infinity): TaskSource {
  const keyOf = (...names: string[]): string => JSON.stringify(names);
  const measured = results.filter(({ status }) => status !== 'missing' && status !== 'invalid');
  const byTest = groupBy(measured, ({ waterfall, bot, name }) => keyOf(waterfall, bot, name));
  return (test) => {
    const own = byTest.get(keyOf(test.bot.waterfall, test.bot.name, nameOf(test))) ?? [];
    return Promise.resolve(
      own.slice(0, limit).map(({ status, duration }) => ({
        state: status === 'timed_out' ? 'TIMED_OUT' : 'COMPLETED',
        duration,
        isDeduplicated: false,
        isInternalFailure: false,
        tags: [],
      })),
    );
  };
}
