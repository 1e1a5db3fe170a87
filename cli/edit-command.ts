// What the commands that edit sources share: their flags, and how a change is written and shown.

import type { Command } from 'commander';
import { displayPath } from '../generator/files/text-file';
import { publicFinding } from '../generator/findings/public-finding';
import type { Project } from '../generator/project/project';
import { planSave, save, type Saving } from '../generator/project/save';
import { printable } from '../generator/support/wording';
import { textReport } from '../presubmit/reporters/text';
import type { Change } from '../refactor/change';
import { newFindings } from '../refactor/new-findings';
import { compareProjects, type Comparison } from '../query/diff/compare';
import { diffData } from '../query/diff/json';
import { summarise } from '../query/diff/summary';
import { diffText } from '../query/diff/text';
import { makeStyle } from '../generator/support/terminal/style';
import { formatOption, type Formatted, onRun, outputDirOption } from './options';
import { printSourceDiff, savedText } from './print-change';
import { projectToChange } from './project-to-change';
import { stdout } from './terminal';

export interface EditOptions extends Formatted {
  readonly dryRun?: boolean;
  readonly verbose?: boolean;
  readonly outputDir?: string;
}

export const EDIT_HELP = 'FIELD=VALUE, LIST+=ITEM or LIST-=ITEM';
export const ONE_BOT_HELP = 'NAME or "NAME WATERFALL"';

export function repeatable(value: string, earlier: readonly string[] = []): string[] {
  return [...earlier, value];
}

export function withExamples(command: Command, ...examples: string[]): Command {
  const lines = examples.map((example) => `  bbgen ${example}`);
  return command.addHelpText(
    'after',
    ['', examples.length > 1 ? 'Examples:' : 'Example:', ...lines].join('\n'),
  );
}

/** Makes a command an editing one: `edit` gives its change, and this writes and prints it. */
// eslint-disable-next-line @typescript-eslint/no-unnecessary-type-parameters -- commander's are untyped
export function onEdit<Options extends EditOptions>(
  command: Command,
  edit: (project: Project, args: readonly string[], options: Options) => Change,
): void {
  command
    .option('--dry-run', 'write nothing, and show the change to the sources too')
    .option('-v, --verbose', 'show every changed bot and every new finding')
    .addOption(outputDirOption())
    .addOption(formatOption());

  onRun<Options>(command, async (args, options) => {
    const change = edit(projectToChange(options), args, options);
    const saving = planSave(change.before, change.after, options);
    if (!options.dryRun) save(saving);
    if (options.format === 'json') await printJson(change, saving, options);
    else if (!options.quiet || options.dryRun) await printText(change, saving, options);
  });
}

function effectOf({ before, after }: Change): Comparison {
  const comparison = compareProjects(before, after, '');
  return { ...comparison, subject: 'after this change' };
}

async function printJson(change: Change, saving: Saving, { dryRun }: EditOptions): Promise<void> {
  stdout.json({
    files: [...saving.sources, ...saving.outputs].map(({ path }) => displayPath(path)),
    diff: diffData(effectOf(change)),
    findings: [...newFindings(change), ...saving.warnings].map(publicFinding),
    notes: change.notes.map(({ message, at }) => ({ message, file: at?.file, line: at?.line })),
    source_diff:
      dryRun && (await import('./source-diff')).sourceDiff(saving.sources, makeStyle(false)),
  });
}

async function printText(
  change: Change,
  saving: Saving,
  { dryRun, verbose }: EditOptions,
): Promise<void> {
  const { style } = stdout;
  if (dryRun) await printSourceDiff(saving);
  const effect = effectOf(change);
  const notes = change.notes.map(
    ({ message, at }) =>
      printable(message) + (at ? style.dim(printable(` (${at.file}:${at.line})`)) : ''),
  );
  const paragraphs = [
    effect.bots.length
      ? diffText(summarise(effect), stdout, verbose)
      : saving.sources.length > 0 && "No bot's tests change.",
    textReport([...newFindings(change), ...saving.warnings], { style, verbose }).trimEnd(),
    [...notes, savedText(saving, dryRun)].join('\n'),
  ];
  stdout.line(paragraphs.filter(Boolean).join('\n\n'));
}
