import path from 'node:path';
import { UsageError } from '../../generator/findings/errors';
import { logLine, shellWord, unicodeEscape } from '../../generator/support/wording';
import { EMPTY } from '../../generator/syntax/value';
import { githubMatrix, MOST_JOBS } from '../../runner/engines/github';
import type { OpenedPlan } from '../../runner/open-plan';
import type { Plan, Task } from '../../runner/plan/task';
import { notesOf, planText } from '../../runner/plan/text';
import { shellLine } from '../../runner/shell-line';
import { warn } from '../bot-set-options';
import { type Define, formatOption, onRun, wholeNumber } from '../options';
import { buildFlags, planFor, type PlanFlags, withPlanOptions } from '../plan-options';
import { stderr, stdout } from '../terminal';

interface Request extends PlanFlags {
  readonly words: readonly string[];
  readonly maxJobs?: number;
}

type Options = Omit<Request, 'words'> & { readonly format: keyof typeof PRINTERS };

const PRINTERS = {
  text: ({ plan }: OpenedPlan) => stdout.line(planText(plan, stdout.style)),
  json: printJson,
  shell: printShell,
  github: printGithub,
};

export const define: Define = (command) => {
  withPlanOptions(command)
    .description('list the tasks that a bot would run, with their commands')
    .option('--waterfall <waterfall>', 'only the bots of this waterfall')
    .addOption(formatOption(Object.keys(PRINTERS)))
    .option(
      '--max-jobs <count>',
      `for github: the most jobs (default: ${MOST_JOBS})`,
      wholeNumber(1),
    );

  onRun<Options>(command, (words, options) => {
    if (options.maxJobs !== undefined && options.format !== 'github')
      throw new UsageError('--max-jobs goes with --format github');
    PRINTERS[options.format](planFor(words, options), { ...options, words });
  });
};

/** A plan is plain data of up to tens of megabytes, for which the canonical printer is too slow. */
function printJson({ plan }: OpenedPlan): void {
  const ascii = JSON.stringify(plan, null, 2).replace(/[\x7f-\uffff]/g, unicodeEscape);
  stdout.write(Buffer.from(ascii, 'latin1'));
  stdout.write('\n');
}

function printShell({ plan, root }: OpenedPlan, request: Request): void {
  const lines = plan.tasks.map(
    (task) => shellLine(task, root, process.cwd()) ?? runCommand(task, request),
  );
  if (lines.length) stdout.line(lines.join('\n'));
  printAsides(plan, request);
}

/** It repeats the words, since a trybot's copy of a task may differ from its bot's. */
function runCommand({ id }: Task, request: Request): string {
  const words = request.waterfall === undefined ? request.words : [];
  return [path.join(__dirname, 'bbgen.js'), 'run', ...words, '--task', id, ...buildFlags(request)]
    .map(shellWord)
    .join(' ');
}

function printGithub({ plan, settings }: OpenedPlan, options: Request): void {
  const { line, warnings } = githubMatrix(plan.tasks, settings.get('runners') ?? EMPTY, {
    maxJobs: options.maxJobs ?? MOST_JOBS,
    attempts: options.try ? 2 : 1,
  });
  stdout.line(line);
  for (const warning of warnings) warn(warning, options);
  printAsides(plan, options);
}

/** For the formats that a program reads, which have no room for these. */
function printAsides(plan: Plan, { quiet }: PlanFlags): void {
  if (quiet) return;
  const skipped = plan.skipped.map(
    ({ name, bot, reason }) => `Skipped ${name} on ${bot}: ${reason}`,
  );
  for (const line of [...skipped, ...notesOf(plan)]) stderr.line(stderr.style.dim(logLine(line)));
}
