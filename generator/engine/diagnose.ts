// Turns the jobs that went wrong into findings at the lines to edit.

import type { Config } from '../config/model';
import { type Finding, isError } from '../findings/finding';
import { quote } from '../support/wording';
import { RefSet } from '../syntax/ref-map';
import { at, EMPTY, type EntryRef } from '../syntax/value';
import type { Fault } from './build';
import { buildTest } from './build-test';
import type { Edition } from './edition';
import { Recorder } from './recorder';
import type { Job } from './step';

interface Diagnosis {
  readonly findings: readonly Finding<EntryRef>[];
  /** The job read faulty input, so these findings may be mere consequences. */
  readonly mayBeKnockOn: boolean;
}

/** One slip can break thousands of jobs. Past this many, one that repeats another is not traced. */
const ALWAYS_TRACED = 100;

export function diagnose(config: Config<Edition>, faults: readonly Fault[]): Diagnosis[] {
  const seen = new RefSet();
  const isNew = ({ job: { suiteTest }, findings }: Fault): boolean =>
    findings
      .map(({ at: ref, message }) =>
        // What the build made is another object for each bot, so the test's definition stands for it.
        seen.add(
          config.sources.documentOf(ref.container) ? ref : at(suiteTest.suite, suiteTest.key),
          message,
        ),
      )
      .includes(true);
  return faults
    .filter((fault, index) => isNew(fault) || index < ALWAYS_TRACED)
    .map(({ job }) => trace(config, job));
}

/** Builds a job again with a recorder, which knows where each of its values was written. */
function trace(config: Config<Edition>, job: Job): Diagnosis {
  const recorder = new Recorder();
  const { draft } = buildTest(config, job, { recorder });
  const related = {
    at: at(job.bot.machine.get('test_suites') ?? EMPTY, job.kindName),
    message: `while building ${quote(job.suiteTest.name)} for ${quote(job.bot.name)}`,
  };
  return {
    findings: (draft.findings ?? []).map((each) => (isError(each) ? { related, ...each } : each)),
    mayBeKnockOn:
      config.unreadable.size > 0 || recorder.applied.some((layer) => config.damaged.has(layer)),
  };
}
