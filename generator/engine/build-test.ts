import type { Bot, Config, Test } from '../config/model';
import { EMPTY } from '../syntax/value';
import type { Suite, SuiteTest } from './catalog';
import { Draft, isAbandonment, type Probe } from './draft';
import type { Edition } from './edition';
import type { BuildInputs } from './inputs';
import type { SharedChanges } from './shared-changes';
import type { Job, Step } from './step';

interface TestOutcome {
  readonly draft: Draft;
  /** Whether `draft.test` is a finished test: neither removed from the bot nor abandoned. */
  readonly runs: boolean;
}

/** Runs the steps of a job's kind. Everything that builds a test comes through here. */
export function buildTest(
  inputs: BuildInputs,
  job: Job,
  probe: Probe,
  shared?: SharedChanges,
): TestOutcome {
  const draft = new Draft(inputs, job, probe, shared);
  if (probe.recorder) draft.enterBot();
  try {
    runSteps(draft, job.steps);
    return { draft, runs: !draft.removedBy };
  } catch (thrown) {
    if (isAbandonment(thrown)) return { draft, runs: false };
    throw thrown;
  }
}

function runSteps(draft: Draft, steps: readonly Step[]): void {
  for (let index = 0; index < steps.length && !draft.removedBy; index++) {
    const step = steps[index] as Step;
    draft.recorder?.enter({ name: step.name });
    step.apply(draft);
  }
}

const NO_BOT: Bot = {
  name: '',
  waterfallName: '',
  fullName: '',
  machine: EMPTY,
  waterfall: EMPTY,
  machines: EMPTY,
};

/** Gives a test as its suite defines it, before any bot. */
export function bareDefinition(config: Config<Edition>, suite: Suite, suiteTest: SuiteTest): Test {
  const steps = [config.edition.definition];
  return buildTest(
    config,
    { bot: NO_BOT, kindName: '', kind: { list: '', steps }, steps, suite, suiteTest },
    {},
  ).draft.test;
}
