import type { HarnessName } from '../harnesses';

/** Where a target's command was found, in order of preference. */
export type CommandOrigin = 'settings' | 'isolate' | 'wrapper' | 'script' | 'binary';

/** One shard of one test on one bot. This is also its JSON, so the keys are spelt as there. */
export interface Task {
  /** Stable, and safe as the name of a folder, a job or an artifact: `GROUP.SHARD`. */
  readonly id: string;
  /** What the ids of one test's shards share. Each of several `dimension_sets` is a group. */
  readonly group: string;
  readonly waterfall: string;
  readonly bot: string;
  /** The list that the test stands in, such as `gtest_tests`. */
  readonly kind: string;
  readonly name: string;
  readonly target: string;
  /** Counts from 0. */
  readonly shard: number;
  readonly shards: number;
  /** The entry's own arguments, chosen and filled in. */
  readonly args: readonly string[];
  /** The whole argument list. `${ISOLATED_OUTDIR}` stays in it until the task starts. */
  readonly command: readonly string[];
  readonly command_from: CommandOrigin;
  readonly harness: HarnessName;
  /** From the source root, so that a plan means the same in every checkout; absolute outside it. */
  readonly cwd: string;
  readonly env: Readonly<Record<string, string>>;
  /** Empty for a test that is not swarmed. */
  readonly dimensions: Readonly<Record<string, string>>;
  /** In seconds, as are the next two. */
  readonly hard_timeout: number;
  readonly io_timeout: number;
  readonly expiration: number;
  /** No outcome of an experiment fails the build. */
  readonly experimental: boolean;
}

export interface SkippedTest {
  readonly waterfall: string;
  readonly bot: string;
  readonly name: string;
  readonly reason: string;
}

export interface Plan {
  readonly tasks: readonly Task[];
  readonly skipped: readonly SkippedTest[];
  /** Written as a task's `cwd` is. */
  readonly build_dir: string;
  /** Variables that the tasks use and that have no value. */
  readonly unset_variables: readonly string[];
  /** Sentences on what the bots have and this machine will not. */
  readonly notes: readonly string[];
}
