// Runs a plan's tasks side by side on this machine.

import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { whileWriting } from '../../generator/files/write-files';
import { series } from '../../generator/support/wording';
import type { RunOptions } from '../library-options';
import type { Plan, Task } from '../plan/task';
import { judge } from '../results/judge';
import {
  casesThat,
  hasPassed,
  neverRan,
  type TaskResult,
  type Verdict,
} from '../results/task-result';
import { Attempt, type Machine } from './attempt';
import { Children } from './child';
import { endingChildrenOnInterrupt, type Interrupt } from './interrupts';
import { refuseMissingBinaries } from './missing-binaries';
import { INTERRUPTED } from './outcome';
import { TaskFolder } from './task-folder';

export interface Listener {
  readonly onBegin: (jobs: number) => void;
  readonly onStart: (task: Task, log: string) => void;
  /** An attempt has failed, and another follows. */
  readonly onRetry: (result: TaskResult) => void;
  readonly onFinish: (result: TaskResult) => void;
}

interface ExecuteOptions extends RunOptions {
  /** The source root. */
  readonly root: string;
  readonly rerunFlags?: readonly string[];
  readonly listener?: Listener;
}

interface Slot {
  readonly task: Task;
  readonly folder: TaskFolder;
}

const USUAL_RESULTS = '.bbgen-results';

export async function execute(
  { tasks, skipped }: Pick<Plan, 'tasks' | 'skipped'>,
  options: ExecuteOptions,
): Promise<{ verdict: Verdict; interrupt?: Interrupt }> {
  refuseMissingBinaries(tasks, options.root);
  const warnings = new Set<string>();
  const machine = thisMachine(options, (message) => warnings.add(message));
  const results: TaskResult[] = [];

  const interrupt = await endingChildrenOnInterrupt(machine.children, async () => {
    // All old results go before any task starts, so that a run that is killed leaves no mix of both.
    const dir = resultsFolder(options);
    const slots = tasks.map((task) => ({ task, folder: new TaskFolder(path.join(dir, task.id)) }));
    const jobs = Math.min(options.jobs ?? os.availableParallelism(), tasks.length);
    options.listener?.onBegin(jobs);
    await sideBySide(slots, jobs, machine.children, async (slot, index) => {
      const result = {
        ...(await runTask(slot, machine, options)),
        rerun_flags: options.rerunFlags,
      };
      slot.folder.save(result);
      results[index] = result;
      options.listener?.onFinish(result);
    });
  });
  const verdict = judge(results, skipped, [...warnings]);
  return { verdict: { ...verdict, ok: verdict.ok && !interrupt }, interrupt };
}

function thisMachine(
  { root, args = [], listener }: ExecuteOptions,
  warn: Machine['warn'],
): Machine {
  // A task that is not sharded would otherwise run only a part of its cases.
  const inherited = Object.entries(process.env).filter(
    ([name]) => !/^GTEST_(SHARD_|TOTAL_SHARDS$)/.test(name),
  );
  const env = Object.fromEntries(inherited);
  if (env.GTEST_FILTER !== undefined)
    warn('GTEST_FILTER is set, so fewer cases may run than on a bot');
  const onStart = listener?.onStart.bind(listener);
  return { root, env, args, children: new Children(), prepared: new Map(), onStart, warn };
}

function resultsFolder({ results, root }: ExecuteOptions): string {
  const dir = path.resolve(results ?? path.join(root, USUAL_RESULTS));
  const ignore = path.join(dir, '.gitignore');
  whileWriting(dir, () => {
    fs.mkdirSync(dir, { recursive: true });
    if (results === undefined && !fs.existsSync(ignore)) fs.writeFileSync(ignore, '*\n');
  });
  return dir;
}

/** A fault of our own, such as a full disk, ends the other tasks before it is thrown. */
async function sideBySide(
  slots: readonly Slot[],
  jobs: number,
  children: Children,
  work: (slot: Slot, index: number) => Promise<void>,
): Promise<void> {
  const queue = slots.entries();
  const faults: unknown[] = [];
  const worker = async (): Promise<void> => {
    for (const [index, slot] of queue) {
      await work(slot, index).catch((thrown: unknown) => {
        if (faults.push(thrown) === 1) children.stop();
      });
    }
  };
  await Promise.all(Array.from({ length: jobs }, worker));
  if (faults.length) throw faults[0];
}

async function runTask(
  { task, folder }: Slot,
  machine: Machine,
  { try: isTry, retries = isTry ? 1 : 0, listener }: ExecuteOptions,
): Promise<TaskResult> {
  const isStopped = (): boolean => machine.children.isStopped;
  if (isStopped()) return neverRan(task, INTERRUPTED.status, INTERRUPTED.cause);
  const first = await new Attempt(task, folder, machine).run();
  let last = { ...first, attempts: 1 };
  for (let attempts = 2; attempts <= retries + 1; attempts++) {
    if (hasPassed(last) || isStopped()) break;
    listener?.onRetry(last);
    const next = await new Attempt(task, folder, machine).run();
    if (next.status !== 'missing') last = { ...next, attempts };
  }
  return last.attempts > 1 && hasPassed(last) ? asFlaky(last, first) : last;
}

function asFlaky(passed: TaskResult, first: TaskResult): TaskResult {
  const names = casesThat('failed', first).map(({ name }) => name);
  const cause = `at first ${names.length ? `${series(names)} failed` : first.cause}`;
  return { ...passed, status: 'flaky', cause };
}
