import type { Bot, Config, Test } from '../config/model';
import { type Finding, isError } from '../findings/finding';
import { quote } from '../support/wording';
import { at, EMPTY, type EntryRef, type Mapping, type Value } from '../syntax/value';
import { buildTest } from './build-test';
import type { Lookup, Probe } from './draft';
import type { BuiltTest, Edition } from './edition';
import type { BuildInputs } from './inputs';
import { type Assignment, jobsOf } from './plan';
import { Recorder } from './recorder';
import type { SharedChanges } from './shared-changes';
import type { Job } from './step';

/** What building one bot gave. It has plain values only, so it stays true while its inputs do. */
export interface BotOutcome {
  /** What the JSON has under the bot's name. */
  readonly spec: Mapping;
  /** There is one for each job, in their order. A job whose test does not run has nothing. */
  readonly tests: readonly (Test | undefined)[];
  /** The positions of the jobs that went wrong. `diagnose` says how. */
  readonly faultyJobs: readonly number[];
}

export interface BuildAids {
  readonly shared: SharedChanges;
  /** Hears of each look-up among the exceptions, with the position of its job. */
  readonly onLookup?: (position: number, lookup: Lookup) => void;
}

export function buildBot(
  inputs: BuildInputs & { readonly edition: Edition },
  bot: Bot,
  assignments: readonly Assignment[],
  { shared, onLookup }: BuildAids,
): BotOutcome {
  const tests: (Test | undefined)[] = [];
  const faultyJobs: number[] = [];
  const lists = new Map<string, BuiltTest[]>();
  const probe: Probe = {
    onLookup:
      onLookup &&
      ((lookup) => {
        onLookup(tests.length, lookup);
        return true;
      }),
  };
  for (const assignment of assignments) {
    const list = lists.get(assignment.kind.list) ?? [];
    lists.set(assignment.kind.list, list);
    for (const job of jobsOf(bot, assignment)) {
      const { draft, runs } = buildTest(inputs, job, probe, shared);
      if (draft.findings) faultyJobs.push(tests.length);
      if (runs) list.push({ job, test: draft.test });
      tests.push(runs ? draft.test : undefined);
    }
  }

  const spec = new Map<string, Value>();
  const targets = bot.machine.get('additional_compile_targets');
  if (targets) spec.set('additional_compile_targets', targets);
  lists.forEach((list, name) =>
    spec.set(
      name,
      list.sort(inputs.edition.order(name)).map(({ test }) => test),
    ),
  );
  return { spec, tests, faultyJobs };
}

export interface Diagnosis {
  readonly findings: readonly Finding<EntryRef>[];
  /** The job read faulty input, so these findings may be mere consequences. */
  readonly mayBeKnockOn: boolean;
}

/** Builds a faulty job again with a recorder, which traces each finding to the line to edit. */
export function diagnose(config: Config<Edition>, job: Job): Diagnosis {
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
