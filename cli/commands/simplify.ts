import { displayPath } from '../../generator/files/text-file';
import type { Project } from '../../generator/project/project';
import { planSave, save } from '../../generator/project/save';
import { count, figure, logLine } from '../../generator/support/wording';
import { textReport } from '../../presubmit/reporters/text';
import { type Simplified, simplify } from '../../refactor/simplify/simplify';
import { type Define, formatOption, type Formatted, onRun } from '../options';
import { printSourceDiff, savedText } from '../print-change';
import { projectToChange } from '../project-to-change';
import { CLEAR_LINE, stderr, stdout } from '../terminal';

interface Options extends Formatted {
  readonly apply?: boolean;
  readonly newSuites?: boolean;
  readonly dryRun?: boolean;
}

const EXAMPLES = `
Examples:
  bbgen simplify                          list the steps, largest first
  bbgen simplify --new-suites --dry-run   also show the diff of the sources
  bbgen simplify --new-suites --apply     take the steps`;

export const define: Define = (command) => {
  command
    .description('cut the exceptions, keeping every output byte')
    .option('--apply', 'take the steps, instead of listing them')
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

    if (format === 'json') return stdout.json(asJson(result));
    if (quiet && apply && !dryRun) return;
    if (saving && dryRun) await printSourceDiff(saving);
    printSteps(result);
    for (const line of summary(result, options)) stdout.line(logLine(line));
    if (saving) stdout.line(savedText(saving, dryRun));
  });
};

function withProgress(project: Project, { newSuites, quiet }: Options): Simplified {
  if (quiet || !stderr.isTerminal || process.env.TERM === 'dumb')
    return simplify(project, { newSuites });
  const onProgress = (entries: number): void =>
    stderr.write(`${CLEAR_LINE}Proving steps: ${count(entries, 'entry', 'entries')} left`);
  try {
    stderr.write('Looking for steps');
    return simplify(project, { newSuites, onProgress });
  } finally {
    stderr.write(CLEAR_LINE);
  }
}

function asJson({ before, after, steps, newSuites }: Simplified): unknown {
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
  stdout.line(style.bold('Saves  Step'));
  for (const { saves, message, at } of steps) {
    const place = style.dim(logLine(`(${at.file}:${at.line})`));
    stdout.line(`${figure(saves).padStart(5)}  ${logLine(message)} ${place}`);
  }
  stdout.line('');
}

function summary(result: Simplified, { apply, dryRun, newSuites }: Options): string[] {
  const { before, after, steps } = result;
  const entries = count(before, 'entry', 'entries');
  const obstacles = result.obstacles.map(
    ({ file, why }) => `Other steps would edit ${displayPath(file)}, which is ${why}.`,
  );
  const more = newSuites || obstacles.length || !after ? [] : ['--new-suites may find more.'];
  if (!steps.length)
    return [`There is nothing to simplify: the exceptions have ${entries}.`, ...obstacles, ...more];

  const isTaken = apply && !dryRun;
  const added = result.newSuites.length
    ? ` and ${count(result.newSuites.length, 'new suite')}`
    : '';
  return [
    `With ${count(steps.length, 'step')}${added}, the exceptions ${isTaken ? 'went' : 'would go'} from ${entries} to ${figure(after)}. The output is the same.`,
    ...obstacles,
    ...more,
    ...((apply ?? dryRun) ? [] : ['--apply takes the steps, and --dry-run shows their diff.']),
  ];
}
