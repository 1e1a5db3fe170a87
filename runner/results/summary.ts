// The words that the text, Markdown and JUnit forms of a verdict share.

import { groupBy } from '../../generator/support/order';
import { count, figure, series, shellWord, shorten } from '../../generator/support/wording';
import type { Case } from '../harnesses/harness';
import { endOfLog } from './log-end';
import {
  casesThat,
  hasPassed,
  type Status,
  STATUSES,
  type TaskName,
  type TaskResult,
  type Verdict,
} from './task-result';

/** One or more shards of a test that went wrong in the same way. */
export type Trouble = readonly [TaskResult, ...TaskResult[]];

const LOG_LINES = 20;
const LONGEST_LINE = 300;

export const STATUS_WORDS: Readonly<Record<Status, string>> = {
  passed: 'passed',
  flaky: 'flaky',
  failed: 'failed',
  timed_out: 'timed out',
  invalid: 'invalid',
  missing: 'missing',
};

/** Those that fail the run come first. */
export function troublesOf({ tasks }: Verdict): Trouble[] {
  const red = tasks.filter((task) => !hasPassed(task));
  const alike = groupBy(red, ({ id, group, status, cause }) =>
    status === 'invalid' || status === 'missing' ? `${group} ${status} ${cause}` : id,
  );
  return [...alike.values()].sort((a, b) => Number(a[0].experimental) - Number(b[0].experimental));
}

/** Writes `shard 1 of 3` or `shards 0 and 2 of 3`, and nothing for a test that has only one. */
export function shardsText(tasks: readonly [TaskName, ...TaskName[]]): string {
  const [{ shards }] = tasks;
  if (shards === 1) return '';
  if (tasks.length === shards) return `all ${figure(shards)} shards`;
  const numbers = series(
    tasks.map(({ shard }) => String(shard)),
    8,
  );
  return `${tasks.length > 1 ? 'shards' : 'shard'} ${numbers} of ${shards}`;
}

export function tasksTally(tasks: readonly TaskResult[]): string {
  const words = ({ status, experimental }: TaskResult): string =>
    STATUS_WORDS[status] + (experimental && !hasPassed({ status }) ? ' as an experiment' : '');
  const inOrder = tasks.toSorted((a, b) => STATUSES.indexOf(a.status) - STATUSES.indexOf(b.status));
  const parts = [...groupBy(inOrder, words)].map(([text, all]) => `${figure(all.length)} ${text}`);
  return parts.join(', ');
}

/** Writes `12 passed, 1 failed`. Gives undefined if no harness reported cases. */
export function casesTally(tasks: readonly TaskResult[]): string | undefined {
  if (!tasks.some(({ cases }) => cases)) return undefined;
  const cases = tasks.flatMap((task) => task.cases ?? []);
  const parts = (['passed', 'failed', 'skipped'] satisfies Case['status'][]).flatMap((status) => {
    const { length } = casesThat(status, { cases });
    return length ? `${figure(length)} ${status}` : [];
  });
  return parts.join(', ') || 'no cases';
}

export function runTally(tasks: readonly TaskResult[]): string {
  const cases = tasks.reduce((sum, task) => sum + (task.cases?.length ?? 0), 0);
  const ofTasks = `${count(tasks.length, 'task')}${tasks.length ? ': ' : ''}${tasksTally(tasks)}`;
  return cases ? `${ofTasks}; ${count(cases, 'case')}: ${casesTally(tasks)}` : ofTasks;
}

export function logExcerpt({ log }: TaskResult): string[] {
  return endOfLog(log)
    .slice(-LOG_LINES)
    .map((line) => shorten(line, LONGEST_LINE));
}

export function rerunCommand(trouble: Trouble): string {
  const [{ group, shards, rerun_flags = [] }] = trouble;
  const ids = shards > 1 && trouble.length === shards ? [group] : trouble.map(({ id }) => id);
  return ['bbgen', 'run', ...ids.flatMap((id) => ['--task', id]), ...rerun_flags]
    .map(shellWord)
    .join(' ');
}
