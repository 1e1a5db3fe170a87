// Finds the bots that name each suite, and which of its tests their exceptions remove.

import type { Bot } from '../../generator/config/model';
import type { Suite } from '../../generator/engine/catalog';
import { groupBy } from '../../generator/support/order';
import type { ExceptionEntry } from '../../presubmit/analysis/exception-entries';
import { exceptionReach } from './steps/exception-reach';
import type { RuleContext } from '../../presubmit/context';

/** A user of a suite is a bot that names it for one kind of test. */
export interface User {
  readonly bot: Bot;
  readonly kindName: string;
  /** Leaving a test out of the suite would make these removals needless. They are keyed by test. */
  readonly removals: ReadonlyMap<string, readonly ExceptionEntry[]>;
}

export function usersBySuite(context: RuleContext): Map<Suite, User[]> {
  const reach = context.shared(exceptionReach);
  const all = context.bots.flatMap(({ bot, jobs }) =>
    (context.roster.assignments.get(bot) ?? []).map(({ kindName, suite }) => {
      const own = jobs.filter((job) => job.kindName === kindName);
      const removals = new Map<string, ExceptionEntry[]>();
      const hasRemovals = own.some((job) => reach.removals.has(job));
      // A key has a job for each of its variants, and can be left out only if all are removed.
      for (const [key, variants] of groupBy(hasRemovals ? own : [], (job) => job.suiteTest.key)) {
        const entries = variants.flatMap((job) => reach.removals.get(job) ?? []);
        const isFree = (entry: ExceptionEntry): boolean =>
          reach.isReplaceable(entry, new Set(variants));
        if (entries.length === variants.length && entries.every(isFree))
          removals.set(key, [...new Set(entries)]);
      }
      return { suite, bot, kindName, removals };
    }),
  );
  return groupBy(all, ({ suite }) => suite);
}

/** Lists the removals that become needless if these users stop getting these tests. */
export function removalsOf(users: readonly User[], keys: readonly string[]): ExceptionEntry[] {
  return users.flatMap(({ removals }) => keys.flatMap((key) => removals.get(key) ?? []));
}

export function botsOf(users: readonly User[]): Bot[] {
  return users.map(({ bot }) => bot);
}
