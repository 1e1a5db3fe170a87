// Says which exception reaches which job, and which exceptions a step may take away.

import type { Suite, SuiteTest } from '../../../generator/engine/catalog';
import type { Job } from '../../../generator/engine/step';
import { RefMap } from '../../../generator/syntax/ref-map';
import { at } from '../../../generator/syntax/value';
import type { RuleContext } from '../../../presubmit/context';
import {
  exceptionEntries,
  type ExceptionEntry,
} from '../../../presubmit/analysis/exception-entries';
import { touchedByMistakes } from '../../../presubmit/analysis/touched-by-mistakes';
import { compositionsWith } from './suite-followers';
import { entriesOf } from './simplify-step';
import { isTemporary } from './temporary';

/** A test as one basic suite defines it, with every job that comes from there. */
export interface Definition {
  readonly test: SuiteTest;
  readonly suite: Suite;
  readonly jobs: readonly Job[];
}

class ExceptionReach {
  readonly removals = new Map<Job, ExceptionEntry>();
  readonly modifications = new Map<Job, ExceptionEntry>();
  private readonly jobs = new Map<ExceptionEntry, Job[]>();
  private readonly temporary = new Map<ExceptionEntry, boolean>();

  constructor(private readonly context: RuleContext) {
    // YAML aliases can give two tests the very same entry, so each test has an index of its own.
    const indexes = new Map<string, RefMap<ExceptionEntry>>();
    for (const entry of exceptionEntries(context.directory)) {
      const index = indexes.get(entry.test) ?? new RefMap<ExceptionEntry>();
      indexes.set(entry.test, index);
      index.set(entry.ref, entry);
    }
    for (const { job, name, match } of context.lookups) {
      const entry = match && indexes.get(name)?.get(match);
      if (!entry) continue;
      if (entry.body === undefined) this.removals.set(job, entry);
      if (entry.section === 'modifications') this.modifications.set(job, entry);
      const jobs = this.jobs.get(entry) ?? [];
      this.jobs.set(entry, jobs);
      jobs.push(job);
    }
  }

  /**
   * Tells whether a change to these jobs can stand in for the entry. It cannot if the entry reaches
   * other jobs too, is temporary, or is near a mistake that has yet to be mended.
   */
  isReplaceable(entry: ExceptionEntry, jobs: ReadonlySet<Job>): boolean {
    return (
      this.jobsOf(entry).every((job) => jobs.has(job)) &&
      !this.context.shared(touchedByMistakes).includes(entry) &&
      !this.isTemporary(entry)
    );
  }

  jobsOf(entry: ExceptionEntry): readonly Job[] {
    return this.jobs.get(entry) ?? [];
  }

  isTemporary(entry: ExceptionEntry): boolean {
    const known =
      this.temporary.get(entry) ?? (this.hidesAnother(entry) || isTemporary(this.context, entry));
    this.temporary.set(entry, known);
    return known;
  }

  /** A modification that is kept beside a removal is waiting for the test to come back. */
  private hidesAnother(entry: ExceptionEntry): boolean {
    if (entry.body !== undefined) return false;
    const bots = this.jobsOf(entry).flatMap(({ bot }) => [bot.name, bot.fullName]);
    return entriesOf(this.context, entry.test).some(
      ({ bot, body }) => body !== undefined && bots.includes(bot),
    );
  }
}

export function exceptionReach(context: RuleContext): ExceptionReach {
  return new ExceptionReach(context);
}

/** Lists the definitions for which every job is either removed or modified. */
export function exceptedDefinitions(context: RuleContext): Definition[] {
  const { removals, modifications } = context.shared(exceptionReach);
  const byDefinition = new RefMap<Job[]>();
  const groups: [SuiteTest, Job[]][] = [];
  for (const { suiteTest } of [...removals.keys(), ...modifications.keys()]) {
    const ref = at(suiteTest.suite, suiteTest.key);
    if (!byDefinition.get(ref)) groups.push([suiteTest, byDefinition.set(ref, [])]);
  }
  for (const { jobs } of context.bots)
    for (const job of jobs) byDefinition.get(at(job.suiteTest.suite, job.suiteTest.key))?.push(job);

  return groups.flatMap(([test, jobs]) => {
    const suite = context.roster.catalog.suites.get(test.suiteName);
    const isExcepted = jobs.every((job) => removals.has(job) || modifications.has(job));
    return suite && isExcepted && !hasDouble(context, test) ? { test, suite, jobs } : [];
  });
}

/** Whether a composition also gets this key from another suite, so that the two must stay alike. */
function hasDouble(context: RuleContext, { suiteName, key }: SuiteTest): boolean {
  const { suites } = context.roster.catalog;
  const defines = (name: string): boolean =>
    name !== suiteName && suites.get(name)?.definitions?.has(key) === true;
  return compositionsWith(context, suiteName).some(({ members }) => members.some(defines));
}
