// Runs a task once.

import fs from 'node:fs';
import path from 'node:path';
import { displayPath } from '../../generator/files/text-file';
import { HARNESSES } from '../harnesses';
import { valuesOf } from '../harnesses/flags';
import { InvalidTask, OUTDIR, RESULTS_FILE } from '../harnesses/harness';
import type { Task } from '../plan/task';
import { neverRan, type Status, taskName, type TaskResult } from '../results/task-result';
import { type Children, type Ending, runChild } from './child';
import { badEnding, outcomeOf } from './outcome';
import type { TaskFolder } from './task-folder';

/** What the attempts of one run share. */
export interface Machine {
  readonly root: string;
  readonly env: NodeJS.ProcessEnv;
  /** The user's own arguments, which follow each task's. */
  readonly args: readonly string[];
  readonly children: Children;
  /** The command that a harness has prepared for each group, whose shards all have the same one. */
  readonly prepared: Map<string, Promise<readonly string[]>>;
  readonly onStart?: (task: Task, log: string) => void;
  readonly warn: (message: string) => void;
}

const SHARD_STATUS_FILE = 'shard-status';
const JUNIT_FILE = 'junit.xml';
const LONGEST_LISTING = 64 * 1024 * 1024;

/** A binary that crashes or hangs while it lists its cases would have done so in the run too. */
class NoListing extends InvalidTask {
  constructor(
    readonly status: Status,
    cause: string,
  ) {
    super(cause);
  }
}

export class Attempt {
  private readonly cwd: string;
  private readonly outdir: string;

  constructor(
    private readonly task: Task,
    private readonly folder: TaskFolder,
    private readonly machine: Machine,
  ) {
    this.cwd = path.resolve(machine.root, task.cwd);
    this.outdir = folder.newFolder('out');
  }

  async run(): Promise<TaskResult> {
    try {
      return await this.start(await this.command());
    } catch (thrown) {
      if (!(thrown instanceof InvalidTask)) throw thrown;
      const status = thrown instanceof NoListing ? thrown.status : 'invalid';
      return neverRan(this.task, status, thrown.message);
    }
  }

  private async command(): Promise<readonly string[]> {
    const { task, machine, cwd } = this;
    const planned = this.withResultsHere([...task.command, ...machine.args]);
    const prepared =
      machine.prepared.get(task.group) ??
      HARNESSES[task.harness].prepare?.({
        command: planned,
        cwd,
        env: machine.env,
        outputOf: (command) => this.outputOf(command),
        write: (name, text) => this.folder.write(name, text),
      });
    if (!prepared) return planned;
    machine.prepared.set(task.group, prepared);
    try {
      return await prepared;
    } catch (thrown) {
      // A retry is to try this again too.
      machine.prepared.delete(task.group);
      throw thrown;
    }
  }

  /** The last flag wins. Results outside the task's folder could be old, or another shard's. */
  private withResultsHere(command: string[]): string[] {
    const flag = HARNESSES[this.task.harness].resultsFlag;
    const values = flag === undefined ? [] : valuesOf(command, flag);
    const [last, here] = [values.at(-1), values.findLast((value) => nameInOutdir(value))];
    if (last === here) return command;
    this.machine.warn(`${flag}${last} is overridden, since it names no file in ${OUTDIR}`);
    return [...command, `${flag}${here}`];
  }

  private async start(command: readonly string[]): Promise<TaskResult> {
    const { task, outdir } = this;
    const { confirmsSharding, resultsFlag } = HARNESSES[task.harness];
    const env = { ...task.env };
    if (task.shards > 1) env.GTEST_SHARD_STATUS_FILE = outdir + path.sep + SHARD_STATUS_FILE;
    const { log, ending } = await this.spawn(command, env, 'output', this.machine.onStart);

    const written = this.folder.collect(outdir);
    const named = resultsFlag && nameInOutdir(valuesOf(command, resultsFlag).at(-1));
    const files = [...new Set([named ?? RESULTS_FILE, JUNIT_FILE])]
      .filter((name) => written.includes(name))
      .map((name) => outdir + path.sep + name);
    if (
      !files.length &&
      ending.code === 0 &&
      command.some((word) => nameInOutdir(word) === JUNIT_FILE)
    )
      this.machine.warn(`${task.name} wrote no ${JUNIT_FILE}, although its command names one`);
    const hasConfirmed = written.includes(SHARD_STATUS_FILE);
    return {
      ...taskName(task),
      ...outcomeOf(task, { command, ending, log, files }),
      exit_code: ending.code,
      attempts: 1,
      duration: Math.round(ending.seconds * 1000) / 1000,
      log,
      args: task.args,
      command: task.command,
      confirmed_sharding: hasConfirmed || confirmsSharding ? hasConfirmed : undefined,
    };
  }

  private async outputOf(command: readonly string[]): Promise<string> {
    const { log, ending } = await this.spawn(command, {}, 'listing');
    const bad = badEnding(this.task, command, ending);
    if (bad)
      throw new NoListing(
        bad.status,
        `cannot list its cases: ${bad.cause}; see ${displayPath(log)}`,
      );
    if (fs.statSync(log).size <= LONGEST_LISTING) return fs.readFileSync(log, 'utf8');
    throw new InvalidTask(`cannot list its cases: ${displayPath(log)} is too long to be a list`);
  }

  private async spawn(
    command: readonly string[],
    ownEnv: Task['env'],
    logName: string,
    onStart?: Machine['onStart'],
  ): Promise<{ log: string; ending: Ending }> {
    const { task, cwd, outdir, machine } = this;
    const { file, descriptor } = this.folder.newFile(logName, '.log');
    try {
      onStart?.(task, file);
      const ending = await runChild(
        command.map((word) => word.replaceAll(OUTDIR, () => outdir)),
        {
          cwd,
          env: { ...machine.env, ...ownEnv, ISOLATED_OUTDIR: outdir },
          log: descriptor,
          hard_timeout: task.hard_timeout,
          io_timeout: task.io_timeout,
          children: machine.children,
        },
      );
      return { log: file, ending };
    } finally {
      fs.closeSync(descriptor);
    }
  }
}

function nameInOutdir(value = ''): string | undefined {
  return /\$\{ISOLATED_OUTDIR\}\/([^/]+)$/.exec(value)?.[1];
}
