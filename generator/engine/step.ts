import type { Bot } from '../config/model';
import type { Suite, SuiteTest } from './catalog';
import type { Draft, Subject } from './draft';
import type { BuildInputs } from './inputs';

export interface Step {
  readonly name: string;
  readonly apply: (draft: Draft) => void;
  readonly when: (bot: Bot, inputs: BuildInputs) => boolean;
}

export function step(name: string, apply: Step['apply'], when: Step['when'] = () => true): Step {
  return { name, apply, when };
}

export function botHas(field: string): Step['when'] {
  return ({ machine }) => machine.has(field);
}

/** A kind is what a bot names under `test_suites`, such as `gpu_telemetry_tests`. */
export interface Kind {
  /** Its tests go to this list of the bot's spec. */
  readonly list: string;
  readonly steps: readonly Step[];
  /** The field that says what a test runs. Where a definition lacks it, the test's key stands in. */
  readonly binaryField?: string;
  /** Gives a suite's tests, for a kind that reads a suite in a way of its own. */
  readonly testsIn?: (suite: Suite) => readonly SuiteTest[];
}

/** A job is one test to build for one bot. */
export interface Job extends Subject {
  readonly kind: Kind;
  readonly steps: readonly Step[];
}
