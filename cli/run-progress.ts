// What `run` shows while its tasks run.

import { truncate } from '../generator/support/terminal/width';
import { count, logLine, printable, series } from '../generator/support/wording';
import type { Listener } from '../runner/execute/execute';
import { LogFollower } from '../runner/execute/log-follower';
import type { Task } from '../runner/plan/task';
import { hasPassed, type TaskResult, type Verdict } from '../runner/results/task-result';
import { RunText } from '../runner/results/text';
import type { Formatted } from './options';
import { CLEAR_LINE, stderr, stdout } from './terminal';

const REDRAW_MS = 100;
/** A CI log gets a line this often, so that a long task does not look like a stuck build. */
const HEARTBEAT_MS = 60_000;
const BAR_WIDTH = 16;
/** A task that has run this many seconds has its time shown. */
const SLOW = 5;

export class RunProgress implements Listener {
  /** JSON has stdout to itself. */
  private readonly out: typeof stdout;
  private readonly text: RunText;
  private readonly isSilent: boolean;
  private readonly live: 'output' | 'count' | undefined;
  private readonly start = process.uptime();
  private readonly running = new Map<string, { task: Task; since: number }>();
  private readonly tally = { done: 0, red: 0 };
  private follower?: LogFollower;
  private timer?: NodeJS.Timeout;
  private hasCountLine = false;

  constructor(
    private readonly tasks: readonly Task[],
    private readonly notes: readonly string[],
    private readonly options: Formatted,
  ) {
    this.out = options.format === 'text' ? stdout : stderr;
    this.text = new RunText(tasks, this.out.style);
    const { isTerminal } = this.out;
    this.isSilent = Boolean(options.quiet) || (this.out === stderr && !isTerminal);
    if (this.isSilent || !isTerminal) return;
    if (tasks.length === 1) this.live = 'output';
    else if (process.env.TERM !== 'dumb') this.live = 'count';
  }

  onBegin(jobs: number): void {
    if (!this.tasks.length) return;
    const bots = series([...new Set(this.tasks.map(({ bot }) => bot))], 3);
    const pace = this.tasks.length > 1 ? `, ${jobs} at a time` : '';
    const what = `${count(this.tasks.length, 'task')} of ${bots}${pace}`;
    for (const note of this.notes) this.print(this.text.labelled('Note', 'cyan', logLine(note)));
    this.print(this.text.labelled('Starting', 'green', logLine(what)));
    this.timer = this.live
      ? setInterval(() => this.redraw(), REDRAW_MS)
      : setInterval(() => this.print(this.countLine()), HEARTBEAT_MS);
  }

  onStart(task: Task, log: string): void {
    this.running.set(task.id, { task, since: process.uptime() });
    if (this.live === 'output') this.follower = new LogFollower(log);
  }

  onRetry(result: TaskResult): void {
    this.endOutput();
    this.print(this.text.retryLine(result));
  }

  onFinish(result: TaskResult): void {
    this.endOutput();
    this.running.delete(result.id);
    this.tally.done++;
    if (!hasPassed(result) && !result.experimental) this.tally.red++;
    // After Ctrl-C, the summary counts the tasks that did not finish.
    if (!this.isSilent && result.status !== 'missing') this.print(this.text.taskLine(result));
  }

  end(): void {
    clearInterval(this.timer);
    this.endOutput();
    if (this.hasCountLine) this.out.write(CLEAR_LINE);
    this.hasCountLine = false;
  }

  printSummary(verdict: Verdict, isInterrupted: boolean): void {
    if (this.options.quiet && verdict.ok) return;
    const seconds = process.uptime() - this.start;
    const showsLogs = this.live !== 'output';
    const gap = this.isSilent || !this.tasks.length ? '' : '\n';
    stdout.line(gap + this.text.summary(verdict, { seconds, isInterrupted, showsLogs }));
  }

  private print(line: string): void {
    if (this.isSilent) return;
    this.out.write(`${this.hasCountLine ? CLEAR_LINE : ''}${line}\n`);
    if (this.hasCountLine) this.redraw();
  }

  private redraw(): void {
    if (this.live === 'output') return this.out.write(this.follower?.next() ?? '');
    this.out.write(CLEAR_LINE + this.countLine());
    this.hasCountLine = true;
  }

  private endOutput(): void {
    this.out.write(this.follower?.close() ?? '');
    this.follower = undefined;
  }

  private countLine(): string {
    const { done, red } = this.tally;
    const now = process.uptime();
    const bar = '='.repeat(Math.floor((BAR_WIDTH * done) / this.tasks.length)).padEnd(BAR_WIDTH);
    const names = [...this.running.values()].map(({ task, since }) => {
      const time = now - since < SLOW ? '' : ` for ${Math.floor(now - since)}s`;
      return printable(task.name) + (task.shards > 1 ? ` ${task.shard}` : '') + time;
    });
    const failed = red ? `, ${red} failed` : '';
    const time = `[${String(Math.floor(now - this.start)).padStart(7)}s]`;
    const line = `${time} [${bar}] ${done}/${this.tasks.length}${failed}: ${names.join(', ')}`;
    // A line that wrapped could not be erased.
    const room = Math.max(1, Math.min(this.out.width, 200) - 11);
    return this.text.labelled('Running', red ? 'red' : 'cyan', truncate(line, room));
  }
}
