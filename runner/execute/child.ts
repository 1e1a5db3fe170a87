// Runs one process under a task's two timeouts.

import { type ChildProcess, spawn } from 'node:child_process';
import fs from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Task } from '../plan/task';
import { HAS_GROUPS, ProcessTree } from './process-tree';

interface ChildOptions extends Pick<Task, 'hard_timeout' | 'io_timeout'> {
  readonly cwd: string;
  readonly env: NodeJS.ProcessEnv & { readonly ISOLATED_OUTDIR: string };
  /**
   * The descriptor of the file that takes both stdout and stderr. The child writes to it directly,
   * so the two stay in order, and no amount of output costs this process any memory.
   */
  readonly log: number;
  readonly children: Children;
}

type StopReason = 'hard_timeout' | 'io_timeout' | 'interrupted';

export interface Ending {
  readonly code: number | null;
  readonly signal: NodeJS.Signals | null;
  /** Set if bbgen ended it. */
  readonly stopped?: StopReason;
  /** Set if it could not start. */
  readonly error?: unknown;
  readonly seconds: number;
}

const POLL_MS = 100;
/** How long a child has to clean up after SIGTERM. */
const GRACE_MS = 2000;

/** The processes that are running. Once they have been stopped, no new one starts. */
export class Children {
  readonly running = new Set<Child>();
  isStopped = false;

  /** A second call does not wait for them to clean up. */
  stop(): void {
    for (const child of this.running) {
      if (this.isStopped) child.kill();
      else child.stop('interrupted');
    }
    this.isStopped = true;
  }
}

class Child {
  private grace?: NodeJS.Timeout;
  private isKilled = false;
  stopped?: StopReason;

  constructor(private readonly tree: ProcessTree) {}

  stop(reason: StopReason): void {
    if (this.stopped) return;
    this.stopped = reason;
    this.tree.signalAll('SIGTERM');
    this.grace = setTimeout(() => this.kill(), GRACE_MS);
  }

  kill(): void {
    this.isKilled = true;
    this.tree.signalAll('SIGKILL');
  }

  /** What it left running would write into a log that has been judged, and outlive the run. */
  async endLeftovers(): Promise<void> {
    if (!this.stopped) return void this.tree.signalKnown('SIGKILL');
    // A wrapper often ends at once, while the test under it is still cleaning up.
    while (!this.isKilled && this.tree.signalKnown(0)) await sleep(POLL_MS);
    clearTimeout(this.grace);
    this.kill();
  }
}

export function runChild(command: readonly string[], options: ChildOptions): Promise<Ending> {
  const { cwd, env, log, children } = options;
  const [program = '', ...args] = command;
  const unstarted = { code: null, signal: null, seconds: 0 };
  if (children.isStopped) return Promise.resolve({ ...unstarted, stopped: 'interrupted' });

  return new Promise((resolve) => {
    const start = process.uptime();
    let started: ChildProcess;
    try {
      started = spawn(program, args, {
        cwd,
        env,
        stdio: ['ignore', log, log],
        detached: HAS_GROUPS,
      });
    } catch (error) {
      return resolve({ ...unstarted, error });
    }
    started.on('error', (error) => resolve({ ...unstarted, error }));
    if (started.pid === undefined) return;

    const child = new Child(
      new ProcessTree(started.pid, log, `ISOLATED_OUTDIR=${env.ISOLATED_OUTDIR}`),
    );
    const watch = watchTimeouts(options, start, (reason) => child.stop(reason));
    children.running.add(child);
    started.on('exit', (code, signal) => {
      const seconds = process.uptime() - start;
      clearInterval(watch);
      const { stopped } = child;
      void child.endLeftovers().then(() => {
        children.running.delete(child);
        resolve({ code, signal, stopped, seconds });
      });
    });
  });
}

function watchTimeouts(
  { log, hard_timeout, io_timeout }: ChildOptions,
  start: number,
  stop: (reason: StopReason) => void,
): NodeJS.Timeout {
  const stateOfLog = (): string => {
    // Writing to /dev/stderr by name starts the log afresh, so its size may stay the same.
    const { size, mtimeMs } = fs.fstatSync(log);
    return `${size} ${mtimeMs}`;
  };
  let [seen, lastOutput] = [stateOfLog(), start];
  return setInterval(() => {
    const now = process.uptime();
    const state = stateOfLog();
    if (state !== seen) [seen, lastOutput] = [state, now];
    if (now - start > hard_timeout) stop('hard_timeout');
    else if (now - lastOutput > io_timeout) stop('io_timeout');
  }, POLL_MS);
}
