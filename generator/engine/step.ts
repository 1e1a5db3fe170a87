import type { Bot } from '../config/model';
import type { Suite, SuiteTest } from './catalog';
import type { Draft, Subject } from './draft';
import type { BuildInputs } from './inputs';

/** One named step in the building of a test. */
export interface Step {
  readonly name: string;
  readonly apply: (draft: Draft) => void;
  /** Says whether the step applies to a bot at all. */
  readonly when: (bot: Bot, inputs: BuildInputs) => boolean;
}

export function step(name: string, apply: Step['apply'], when: Step['when'] = () => true): Step {
  return { name, apply, when };
}

export function botHas(field: string): Step['when'] {
  return ({ machine }) => machine.has(field);
}

/** A kind of test that a bot can name, such as `gpu_telemetry_tests`. */
export interface Kind {
  /** The list of the bot's spec that its tests go to. */
  readonly list: string;
  readonly steps: readonly Step[];
  /** The field that says what a test runs. Where a definition lacks it, the test's key stands in. */
  readonly binaryField?: string;
  /** Gives a suite's tests, for a kind that reads a suite in a way of its own. */
  readonly testsIn?: (suite: Suite) => readonly SuiteTest[];
}

/** One test to build for one bot. */
export interface Job extends Subject {
  readonly kind: Kind;
  /** Those of the kind's steps that apply to this bot. */
  readonly steps: readonly Step[];
}
