import type { Case } from '../harnesses/harness';
import type { SkippedTest, Task } from '../plan/task';

export const STATUSES = ['passed', 'flaky', 'failed', 'timed_out', 'invalid', 'missing'] as const;
export type Status = (typeof STATUSES)[number];

export type TaskName = Pick<
  Task,
  'id' | 'group' | 'waterfall' | 'bot' | 'name' | 'shard' | 'shards' | 'experimental'
>;

/** How a task ended. But for `attempts` and a flaky task's `cause`, it describes the last attempt. */
export interface TaskResult extends TaskName {
  readonly status: Status;
  /** Why it did not simply pass. */
  readonly cause?: string;
  readonly exit_code: number | null;
  readonly attempts: number;
  /** In seconds. */
  readonly duration: number;
  /** Absolute. */
  readonly log: string | null;
  readonly cases?: readonly Case[];
  /** The planned arguments, by which a result from another plan is known. */
  readonly args?: readonly string[];
  /** The planned command, to compare with the other shards'. */
  readonly command?: readonly string[];
  /** Whether it touched `GTEST_SHARD_STATUS_FILE`. Unset if it did not, and its harness never does. */
  readonly confirmed_sharding?: boolean;
  /** What `bbgen run` needs, besides the id, to repeat it. */
  readonly rerun_flags?: readonly string[];
}

/** The judgement on a whole run. */
export interface Verdict {
  readonly ok: boolean;
  readonly tasks: readonly TaskResult[];
  readonly skipped: readonly SkippedTest[];
  readonly warnings: readonly string[];
}

export function taskName(task: TaskName): TaskName {
  const { id, group, waterfall, bot, name, shard, shards, experimental } = task;
  return { id, group, waterfall, bot, name, shard, shards, experimental };
}

export function neverRan(task: TaskName, status: Status, cause: string): TaskResult {
  return { ...taskName(task), status, cause, exit_code: null, attempts: 0, duration: 0, log: null };
}

export function hasPassed({ status }: Pick<TaskResult, 'status'>): boolean {
  return status === 'passed' || status === 'flaky';
}

export function casesThat(
  status: Case['status'],
  { cases = [] }: Pick<TaskResult, 'cases'>,
): Case[] {
  return cases.filter((each) => each.status === status);
}

/** It passed, and reported that each case was skipped, or that it had none. */
export function ranNoCase(result: TaskResult): boolean {
  return hasPassed(result) && (result.cases?.every(({ status }) => status === 'skipped') ?? false);
}
