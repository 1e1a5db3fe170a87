// Decides an attempt's status from how its process ended and what it reported.

import { reasonFor } from '../../generator/findings/errors';
import { count, series } from '../../generator/support/wording';
import { HARNESSES } from '../harnesses';
import { type Case, InvalidTask } from '../harnesses/harness';
import type { Task } from '../plan/task';
import { endOfLog } from '../results/log-end';
import { casesThat, type TaskResult } from '../results/task-result';
import type { Ending } from './child';
import { readCases } from './read-cases';

type Outcome = Pick<TaskResult, 'status' | 'cause' | 'cases'>;

interface Attempt {
  readonly command: readonly string[];
  readonly ending: Ending;
  readonly log: string;
  /** The results files that it wrote. */
  readonly files: readonly string[];
}

export const INTERRUPTED = { status: 'missing', cause: 'the run was interrupted' } as const;

export function outcomeOf(task: Task, { command, ending, log, files }: Attempt): Outcome {
  const { cases, flaw } = reported(files);
  const failures = casesThat('failed', { cases }).length;
  const bad = badEnding(task, command, ending);
  if (bad) {
    const isPlain = failures && ending.code !== null && !ending.stopped;
    const cause = isPlain ? `${count(failures, 'case')} failed` : bad.cause + casesInLog(log);
    return { status: bad.status, cause, cases };
  }
  if (failures) {
    const cause = `${count(failures, 'case')} failed, although it exited with 0`;
    return { status: 'failed', cause, cases };
  }
  if (flaw !== undefined) return { status: 'invalid', cause: flaw };
  const { resultsFlag, whyNoResults } = HARNESSES[task.harness];
  if (cases || resultsFlag === undefined) return { status: 'passed', cases };
  if (files.length) return { status: 'invalid', cause: 'its results are in no known format' };
  const why = whyNoResults?.(command);
  const cause = `it exited with 0 but wrote no results${why ? `: ${why}` : ''}${casesInLog(log)}`;
  return { status: 'invalid', cause };
}

/** Gives undefined for a process that exited with 0 by itself. */
export function badEnding(
  task: Task,
  [program]: readonly string[],
  { code, signal, stopped, error }: Ending,
): Required<Pick<Outcome, 'status' | 'cause'>> | undefined {
  if (stopped === 'interrupted') return INTERRUPTED;
  if (stopped) {
    const what = stopped === 'hard_timeout' ? 'ran past' : 'printed nothing for';
    return { status: 'timed_out', cause: `it ${what} its ${stopped} of ${task[stopped]} s` };
  }
  if (error !== undefined)
    return { status: 'invalid', cause: `cannot start ${program}: ${reasonFor(error)}` };
  if (signal) return { status: 'failed', cause: `it was killed by ${signal}` };
  return code ? { status: 'failed', cause: `it exited with ${code}` } : undefined;
}

/** Two files describe the same cases, so one is enough: one with a failure, if there is such. */
function reported(files: readonly string[]): { cases?: Case[]; flaw?: string } {
  let flaw: string | undefined;
  const lists = files.flatMap((file) => {
    try {
      const cases = readCases(file);
      return cases ? [cases] : [];
    } catch (thrown) {
      if (!(thrown instanceof InvalidTask)) throw thrown;
      flaw ??= thrown.message;
      return [];
    }
  });
  return { cases: lists.find((cases) => casesThat('failed', { cases }).length) ?? lists[0], flaw };
}

/**
 * A crash or a hang leaves no results, and those of --gtest_repeat cover only the last round. But
 * googletest has logged which cases failed, and which it began last.
 */
function casesInLog(log: string): string {
  const marks = endOfLog(log).flatMap((line) => {
    const [, mark, name = ''] = /\[ +(RUN|OK|FAILED|SKIPPED) +\] ([^\s,:]+)/.exec(line) ?? [];
    return mark && !/^\d+$/.test(name) ? { mark, name } : [];
  });
  const last = marks.at(-1);
  const failed = new Set(marks.filter(({ mark }) => mark === 'FAILED').map(({ name }) => name));
  return (
    (last?.mark === 'RUN' ? `, in ${last.name}` : '') +
    (failed.size ? `, after ${series([...failed])} failed` : '')
  );
}
