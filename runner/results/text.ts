// A run on a terminal: a line for each task, then each failure with its output, then the counts.

import { displayPath } from '../../generator/files/text-file';
import { groupBy } from '../../generator/support/order';
import type { Style } from '../../generator/support/terminal/style';
import { count, logLine, series, shorten } from '../../generator/support/wording';
import type { Case } from '../harnesses/harness';
import { plainLines } from './log-end';
import {
  casesTally,
  logExcerpt,
  rerunCommand,
  runTally,
  shardsText,
  type Trouble,
  troublesOf,
} from './summary';
import {
  casesThat,
  hasPassed,
  ranNoCase,
  type Status,
  type TaskName,
  type TaskResult,
  type Verdict,
} from './task-result';

const LABELS: Readonly<Record<Status, string>> = {
  passed: 'PASS',
  flaky: 'FLAKY',
  failed: 'FAIL',
  timed_out: 'TIMEOUT',
  invalid: 'INVALID',
  missing: 'MISSING',
};

const LABEL_WIDTH = 9;
const INDENT = ' '.repeat(LABEL_WIDTH + 1);
/** Past these, a failure is still named, but its output is left in the log. */
const MOST = { logs: 10, messages: 5, messageLines: 8, lineLength: 300 };

/** What only the run itself knows. */
interface Course {
  readonly seconds?: number;
  readonly isInterrupted?: boolean;
  /** False if the user has just watched the output. */
  readonly showsLogs?: boolean;
}

export class RunText {
  private readonly hasSeveralBots: boolean;

  constructor(
    tasks: readonly TaskName[],
    private readonly style: Style,
  ) {
    this.hasSeveralBots = new Set(tasks.map(({ bot }) => bot).filter(Boolean)).size > 1;
  }

  /** Aligns a word on the right of the margin that all lines share. */
  labelled(label: string, paint: keyof Style, text: string): string {
    const margin = ' '.repeat(Math.max(0, LABEL_WIDTH - label.length));
    return `${margin}${this.style.bold(this.style[paint](label))} ${text}`;
  }

  private title(tasks: readonly [TaskName, ...TaskName[]]): string {
    const [{ name, bot, experimental }] = tasks;
    const where = this.hasSeveralBots && bot ? ` on ${bot}` : '';
    const notes = [shardsText(tasks), experimental && 'experiment'].filter(Boolean).join(', ');
    return logLine(name + where) + (notes && ` ${this.style.dim(`(${notes})`)}`);
  }

  taskLine(result: TaskResult): string {
    const time = result.attempts ? clock(result.duration) : `[${'-'.padStart(8)}]`;
    const isExplained = result.status === 'passed' || casesThat('failed', result).length;
    const detail =
      (isExplained && result.status !== 'flaky' && casesTally([result])) || result.cause;
    const text = `${time} ${this.title([result])}${detail ? `  ${logLine(detail)}` : ''}`;
    // Only the other shards can tell whether it was right for this one to run nothing.
    if (ranNoCase(result)) return this.labelled('EMPTY', 'yellow', text);
    return this.labelled(LABELS[result.status], paintOf(result), text);
  }

  retryLine(result: TaskResult): string {
    const text = `${clock(result.duration)} ${this.title([result])}  ${logLine(result.cause ?? '')}`;
    return this.labelled('RETRY', 'yellow', text);
  }

  summary(verdict: Verdict, { seconds, isInterrupted, showsLogs = true }: Course = {}): string {
    const { ok, tasks } = verdict;
    const troubles = troublesOf(verdict)
      .filter(([{ status }]) => !(isInterrupted && status === 'missing'))
      .map((each, index) => this.trouble(each, showsLogs && index < MOST.logs));
    const tallies = runTally(tasks);
    const text = seconds === undefined ? tallies : `${clock(seconds)} ${tallies}`;
    let total = this.labelled(ok ? 'Passed' : 'Failed', ok ? 'green' : 'red', text);
    if (isInterrupted) total = this.labelled('Stopped', 'red', text);
    else if (!tasks.length) total = this.labelled('Nothing', 'yellow', 'to run');
    return [...troubles, [...this.skippedLines(verdict), total].join('\n')].join('\n\n');
  }

  private skippedLines({ skipped }: Verdict): string[] {
    return [...groupBy(skipped, ({ reason }) => reason)].map(([reason, tests]) => {
      const names = series([...new Set(tests.map(({ name }) => name))]);
      return this.labelled('SKIP', 'yellow', logLine(`${names}: ${reason}`));
    });
  }

  private trouble(trouble: Trouble, showsOutput: boolean): string {
    const [result] = trouble;
    const { dim } = this.style;
    const cases = casesThat('failed', result).flatMap((each, index) =>
      this.failedCase(each, showsOutput && index < MOST.messages),
    );
    const excerpt = showsOutput ? logExcerpt(result) : [];
    const log = result.log === null ? undefined : logLine(displayPath(result.log));
    const tries = result.attempts > 1 ? ` (${count(result.attempts, 'attempt')})` : '';
    const lines = [
      ...cases,
      ...(log === undefined ? [] : [dim(excerpt.length ? `End of ${log}:` : `Log: ${log}`)]),
      ...excerpt.map((line) => `${dim('│')} ${logLine(line)}`.trimEnd()),
      `${dim('Run it again:')} ${logLine(rerunCommand(trouble))}`,
    ];
    const heading = `${this.title(trouble)}: ${logLine(result.cause ?? '')}${tries}`;
    return [
      this.labelled(LABELS[result.status], paintOf(result), heading),
      ...lines.map((line) => INDENT + line),
    ].join('\n');
  }

  private failedCase({ name, message = '' }: Case, showsMessage: boolean): string[] {
    const lines = showsMessage ? plainLines(message).filter((line) => line.trim()) : [];
    return [
      `${this.style.red('✗')} ${this.style.bold(logLine(name))}`,
      ...lines
        .slice(0, MOST.messageLines)
        .map((line) => `    ${logLine(shorten(line, MOST.lineLength))}`),
    ];
  }
}

function clock(seconds: number): string {
  return `[${seconds.toFixed(seconds < 1000 ? 3 : 1).padStart(7)}s]`;
}

function paintOf(result: TaskResult): keyof Style {
  if (result.status === 'passed') return 'green';
  return hasPassed(result) || result.experimental ? 'yellow' : 'red';
}
