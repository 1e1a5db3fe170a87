// Turns a plan's tasks into the matrix of a GitHub Actions job.

import { dimensionsText, type MachineDimensions } from '../../checkout/dimensions';
import { runnerFor } from '../../checkout/run-settings';
import type { Table } from '../../generator/config/model';
import { UsageError } from '../../generator/findings/errors';
import { groupBy } from '../../generator/support/order';
import { count, printable, quote, series, shorten } from '../../generator/support/wording';
import type { Task } from '../plan/task';

/** GitHub's limits: on a matrix, on a step's `timeout-minutes`, and on a job's outputs as UTF-16. */
export const MOST_JOBS = 256;
const MOST_MINUTES = 360;
const LONGEST_OUTPUT = (1024 * 1024) / 2;

const LONGEST_NAME = 100;
const MOST_SHOWN = 10;

interface Job {
  readonly name: string;
  readonly runner: string;
  readonly tasks: string;
  readonly minutes: number;
}

interface Limits {
  readonly maxJobs: number;
  /** How often a task may run. */
  readonly attempts: number;
}

export function githubMatrix(
  tasks: readonly Task[],
  runners: Table<MachineDimensions>,
  { maxJobs, attempts }: Limits,
): { line: string; warnings: string[] } {
  const include = shareJobs(tasksByRunner(tasks, runners), maxJobs).flatMap(
    ({ runner, tasks: own, jobs }) => deal(own, jobs).map((hand) => jobOf(hand, runner, attempts)),
  );
  const line = JSON.stringify({ include });
  const slow = new Set(
    tasks.filter((task) => task.hard_timeout > MOST_MINUTES * 60).map(({ name }) => name),
  );
  const warnings = [
    include.length > MOST_JOBS && `GitHub runs at most ${MOST_JOBS} jobs of a matrix`,
    line.length > LONGEST_OUTPUT &&
      "the matrix is past GitHub's 1 MB for a job's outputs; plan one waterfall at a time",
    slow.size > 0 &&
      `GitHub ends a step after ${MOST_MINUTES} minutes, before the hard_timeout of ${series([...slow])}`,
  ];
  return { line, warnings: warnings.filter((warning) => warning !== false) };
}

function tasksByRunner(
  tasks: readonly Task[],
  runners: Table<MachineDimensions>,
): Map<string, Task[]> {
  const byRunner = groupBy(tasks, ({ dimensions }) => runnerFor(dimensions, runners));
  const homeless = byRunner.get(undefined);
  if (!homeless) return byRunner as Map<string, Task[]>;
  const sets = [...groupBy(homeless, ({ dimensions }) => dimensionsText(dimensions))];
  const lines = sets
    .slice(0, MOST_SHOWN)
    .map(
      ([set, [{ name, bot }]]) =>
        `  ${printable(set || 'any machine')}, for ${quote(name)} on ${quote(bot)}`,
    );
  throw new UsageError(
    `no runner in run.runners matches ${count(homeless.length, 'task')}`,
    [
      'They ask for:',
      ...lines,
      ...(sets.length > MOST_SHOWN ? [`  and ${sets.length - MOST_SHOWN} more`] : []),
      'In bbgen.yaml, give each runner its dimensions: run: {runners: {ubuntu-24.04: {os: Linux}}}',
    ].join('\n'),
  );
}

interface Share {
  readonly runner: string;
  readonly tasks: readonly Task[];
  jobs: number;
}

/** Each runner has one job. Each further one goes to the runner whose jobs are the fullest. */
function shareJobs(byRunner: Table<readonly Task[]>, maxJobs: number): Share[] {
  const shares = [...byRunner].map(([runner, tasks]) => ({ runner, tasks, jobs: 1 }));
  if (shares.length > maxJobs)
    throw new UsageError(`the tasks need ${shares.length} runners, but --max-jobs is ${maxJobs}`);
  const load = ({ tasks, jobs }: Share): number => tasks.length / jobs;
  for (let jobs = shares.length; jobs < maxJobs && shares.some((each) => load(each) > 1); jobs++)
    shares.reduce((fullest, each) => (load(each) > load(fullest) ? each : fullest)).jobs++;
  return shares;
}

/** Like cards, so that the shards of a long test go to different jobs. */
function deal(tasks: readonly Task[], hands: number): [Task, ...Task[]][] {
  let dealt = 0;
  return [...groupBy(tasks, () => dealt++ % hands).values()];
}

function jobOf(tasks: readonly [Task, ...Task[]], runner: string, attempts: number): Job {
  const [{ bot, name, shard, shards }, ...others] = tasks;
  const which = shards > 1 ? ` ${shard + 1}/${shards}` : '';
  const more = others.length ? ` and ${others.length} more` : '';
  const seconds = tasks.reduce((sum, task) => sum + task.hard_timeout * attempts, 0);
  return {
    name:
      shorten(printable(`${bot}: ${name}`), LONGEST_NAME - (which + more).length) + which + more,
    runner,
    tasks: tasks.map(({ id }) => id).join(' '),
    // The spare minute lets bbgen's own timeout come first, since that one leaves a result.
    minutes: Math.min(Math.ceil(seconds / 60) + 1, MOST_MINUTES),
  };
}
