import { InvalidArgumentError, Option } from 'commander';
import { displayPath } from '../../generator/files/text-file';
import { deletedComments } from '../../generator/project/deleted-comments';
import type { Project } from '../../generator/project/project';
import { planSave, save } from '../../generator/project/save';
import { count, figure, logLine, series } from '../../generator/support/wording';
import { textReport } from '../../presubmit/reporters/text';
import { type Simplified, simplify } from '../../refactor/simplify/simplify';
import { STEP_KINDS, type StepKind } from '../../refactor/simplify/steps/simplify-step';
import { type Define, formatOption, type Formatted, onRun } from '../options';
import {
  deletedCommentsData,
  deletedCommentsText,
  printSourceDiff,
  savedText,
} from '../print-change';
import { projectToChange } from '../project-to-change';
import { CLEAR_LINE, stderr, stdout } from '../terminal';

interface Options extends Formatted {
  readonly apply?: boolean;
  readonly newSuites?: boolean;
  readonly dryRun?: boolean;
  readonly only?: readonly StepKind[];
  readonly step?: readonly number[];
}

const EXAMPLES = `
Examples:
  bbgen simplify                          list the steps, largest first
  bbgen simplify --step 2 --dry-run       show the diff of one of them
  bbgen simplify --step 2,5 --apply       take two of them
  bbgen simplify --only delete --apply    take all those of one kind`;

export const define: Define = (command) => {
  command
    .description('cut the exceptions, keeping every output byte')
    .option('--apply', 'take the steps, instead of listing them')
    .addOption(
      new Option('--only <kind>', 'only steps of this kind; repeatable')
        .choices(STEP_KINDS)
        .argParser(parseKinds),
    )
    .option(
      '--step <n>',
      'only the step that has this number in the list; repeatable',
      parseNumbers,
    )
    .option('--new-suites', 'also add compositions and split suites, where that saves enough')
    .option('--dry-run', 'print the diff of the sources, and write nothing')
    .addOption(formatOption())
    .addHelpText('after', EXAMPLES);

  onRun<Options>(command, async (_, options) => {
    const { apply, dryRun, format, quiet } = options;
    const project = projectToChange({ ...options, dryRun: !apply || dryRun });
    const result = withProgress(project, options);
    const saving =
      result.steps.length && (apply ?? dryRun) ? planSave(project, result.project) : undefined;
    if (saving && !dryRun) save(saving);
    if (saving?.warnings.length && !dryRun && !quiet)
      stderr.line(textReport(saving.warnings, { style: stderr.style }));

    const comments = deletedComments(project, result.project);
    if (format === 'json')
      return stdout.json({ ...asJson(result), deleted_comments: deletedCommentsData(comments) });
    const deleted = deletedCommentsText(comments, !apply || dryRun);
    if (quiet && apply && !dryRun) return deleted ? stderr.line(deleted) : undefined;
    if (saving && dryRun) await printSourceDiff(saving);
    printSteps(result);
    if (deleted) stdout.line(`${deleted}\n`);
    for (const line of summary(result, options)) stdout.line(logLine(line));
    if (saving) stdout.line(savedText(saving, dryRun));
  });
};

function parseKinds(text: string, earlier: readonly StepKind[] = []): StepKind[] {
  const kinds = text.split(',').map((word) => {
    const kind = STEP_KINDS.find((each) => each === word.trim());
    if (!kind) throw new InvalidArgumentError(`The kinds are ${series(STEP_KINDS, Infinity)}.`);
    return kind;
  });
  return [...earlier, ...kinds];
}

function parseNumbers(text: string, earlier: readonly number[] = []): number[] {
  if (!/^[1-9]\d*(?:, *[1-9]\d*)*$/.test(text))
    throw new InvalidArgumentError('It must be the number of a step, or several with commas.');
  return [...earlier, ...text.split(',').map(Number)];
}

function withProgress(project: Project, { newSuites, only, step, quiet }: Options): Simplified {
  const choice = { newSuites, only, numbers: step };
  if (quiet || !stderr.isTerminal || process.env.TERM === 'dumb') return simplify(project, choice);
  const onProgress = (entries: number): void =>
    stderr.write(`${CLEAR_LINE}Proving steps: ${count(entries, 'entry', 'entries')} left`);
  try {
    stderr.write('Looking for steps');
    return simplify(project, { ...choice, onProgress });
  } finally {
    stderr.write(CLEAR_LINE);
  }
}

function asJson({ before, after, steps, newSuites }: Simplified): object {
  return {
    before,
    after,
    steps: steps.map(({ at: { file, line }, ...step }) => ({ ...step, file, line })),
    new_suites: newSuites,
  };
}

function printSteps({ steps }: Simplified): void {
  if (!steps.length) return;
  const { style } = stdout;
  stdout.line(style.bold('Step  Saves'));
  for (const { number, saves, kind, message, later, at } of steps) {
    const place = style.dim(logLine(`(${at.file}:${at.line})`));
    stdout.line(
      `${String(number).padStart(4)}  ${figure(saves).padStart(5)}  ${logLine(message)} ${place}`,
    );
    stdout.line(`${' '.repeat(13)}${style.dim(`[${kind}]`)} Later, ${logLine(later)}.`);
  }
  stdout.line('');
}

function summary(result: Simplified, { apply, dryRun, newSuites, only, step }: Options): string[] {
  const { before, after, steps } = result;
  const entries = count(before, 'entry', 'entries');
  const obstacles = result.obstacles.map(
    ({ file, why }) => `Other steps would edit ${displayPath(file)}, which is ${why}.`,
  );
  const more =
    (newSuites ?? only ?? step) || obstacles.length || !after
      ? []
      : ['--new-suites may find more.'];
  const none = only
    ? `There is no step of ${only.length > 1 ? 'those kinds' : 'that kind'}`
    : 'There is nothing to simplify';
  if (!steps.length) return [`${none}: the exceptions have ${entries}.`, ...obstacles, ...more];

  const isTaken = apply && !dryRun;
  const added = result.newSuites.length
    ? ` and ${count(result.newSuites.length, 'new suite')}`
    : '';
  return [
    `With ${count(steps.length, 'step')}${added}, the exceptions ${isTaken ? 'went' : 'would go'} from ${entries} to ${figure(after)}. The output is the same.`,
    ...obstacles,
    ...more,
    ...((apply ?? dryRun)
      ? []
      : [
          '--apply takes the steps, --step and --only choose among them, and --dry-run shows their diff.',
        ]),
  ];
}
