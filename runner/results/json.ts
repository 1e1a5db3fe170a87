import { displayPath } from '../../generator/files/text-file';
import type { SkippedTest } from '../plan/task';
import { casesThat, type Status, type TaskResult, type Verdict } from './task-result';

interface TaskData {
  readonly id: string;
  readonly waterfall: string;
  readonly bot: string;
  readonly name: string;
  readonly shard: number;
  readonly shards: number;
  readonly experimental: boolean;
  readonly status: Status;
  /** Why it did not simply pass. */
  readonly cause?: string;
  /** Null if a signal ended it, or it never started. */
  readonly exit_code: number | null;
  readonly attempts: number;
  /** Of the last attempt, in seconds. */
  readonly duration: number;
  /** From the current directory. */
  readonly log: string | null;
  readonly cases?: {
    readonly passed: number;
    readonly skipped: number;
    readonly failed: readonly string[];
  };
}

export interface RunResult {
  /** False if a task that is no experiment did not pass. */
  readonly ok: boolean;
  readonly tasks: readonly TaskData[];
  readonly skipped: readonly SkippedTest[];
  readonly warnings: readonly string[];
}

export function verdictData({ ok, tasks, skipped, warnings }: Verdict): RunResult {
  return { ok, tasks: tasks.map(taskData), skipped, warnings };
}

function taskData(result: TaskResult): TaskData {
  const { id, waterfall, bot, name, shard, shards, experimental } = result;
  const { status, cause, exit_code, attempts, duration, log } = result;
  return {
    ...{ id, waterfall, bot, name, shard, shards, experimental },
    ...{ status, exit_code, attempts, duration },
    ...(cause !== undefined && { cause }),
    log: log === null ? null : displayPath(log),
    ...(result.cases && {
      cases: {
        passed: casesThat('passed', result).length,
        skipped: casesThat('skipped', result).length,
        failed: casesThat('failed', result).map((each) => each.name),
      },
    }),
  };
}
