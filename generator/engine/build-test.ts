import type { Bot, Config, Test } from '../config/model';
import { EMPTY } from '../source/value';
import { Abandoned, Draft, type Probe } from './draft';
import type { Edition, Entry, Job, Suite } from './edition';

export interface Outcome {
  readonly draft: Draft;
  /** Whether `draft.test` is a finished test: neither removed from the bot nor abandoned. */
  readonly runs: boolean;
}

/** Runs the steps of a job's kind. Everything that builds a test comes through here. */
export function buildTest(config: Config<Edition>, job: Job, probe: Probe): Outcome {
  const draft = new Draft(config, job, probe);
  const { recorder } = probe;
  if (recorder) draft.enterBot();
  try {
    for (const step of job.kind.steps) {
      recorder?.enter({ name: step.name });
      step.apply(draft);
      if (draft.removedBy) return { draft, runs: false };
    }
    return { draft, runs: true };
  } catch (thrown) {
    if (thrown instanceof Abandoned) return { draft, runs: false };
    throw thrown;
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

/** A test as its suite defines it, before any bot. */
export function bareDefinition(config: Config<Edition>, suite: Suite, entry: Entry): Test {
  const kind = { list: '', steps: [config.edition.definition] };
  return buildTest(config, { bot: NO_BOT, kindName: '', kind, suite, entry }, {}).draft.test;
}
