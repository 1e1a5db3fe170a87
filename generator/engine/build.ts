import type { Bot, Test } from '../config/model';
import type { Finding } from '../findings/finding';
import type { EntryRef, Mapping, Value } from '../syntax/value';
import { buildTest } from './build-test';
import type { Lookup, Probe } from './draft';
import type { BuiltTest, Edition } from './edition';
import type { BuildInputs } from './inputs';
import { type Assignment, jobsOf } from './roster';
import type { SharedChanges } from './shared-changes';
import type { Job } from './step';

/** A job that went wrong. Its findings may point into the built test: `diagnose` finds their lines. */
export interface Fault {
  readonly job: Job;
  readonly findings: readonly Finding<EntryRef>[];
}

/** What building one bot gave. Without faults it has only plain values, and outlives its sources. */
export interface BotOutcome {
  /** What the JSON has under the bot's name. */
  readonly spec: Mapping;
  /** There is one for each job, in their order. A job whose test does not run has nothing. */
  readonly tests: readonly (Test | undefined)[];
  readonly faults: readonly Fault[];
}

interface BuildAids {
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
  const faults: Fault[] = [];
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
      if (draft.findings) faults.push({ job, findings: draft.findings });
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
  return { spec, tests, faults };
}
