// What the commands that edit sources share: their flags and help, and how they are run.

import { type Command, Option } from 'commander';
import type { Project } from '../generator/project/project';
import type { Change } from '../refactor/change';
import { takes } from './completion/takes';
import { carryOut, type Terms } from './edit-outcome';
import { formatOption, type Formatted, onRun, outputDirOption, repeatable } from './options';
import { projectToChange } from './project-to-change';
import { unlessStarlarks } from './starlark-edits';

export interface EditOptions extends Formatted, Terms {
  readonly verbose?: boolean;
}

export interface Commented extends EditOptions {
  readonly comment?: string;
}

/** Works out a command's change, and writes nothing. */
type Verb<Options> = (project: Project, args: readonly string[], options: Options) => Change;

export const EDIT_HELP = 'FIELD=VALUE, LIST+=ITEM or LIST-=ITEM';
export const ONE_BOT_HELP = 'NAME or "NAME WATERFALL"';

const verbs = new WeakMap<
  Command,
  (project: Project, args: readonly string[], options: object) => Change
>();

export function withExamples(command: Command, ...examples: string[]): Command {
  const lines = examples.map((example) => `  bbgen ${example}`);
  return command.addHelpText(
    'after',
    ['', examples.length > 1 ? 'Examples:' : 'Example:', ...lines].join('\n'),
  );
}

export function matrixOption(help: string): Option {
  const option = new Option('--in <matrix>', `${help}; repeatable`);
  return takes('composition', option.argParser(repeatable));
}

export function withDefinitionFlags(command: Command): Command {
  return command
    .option('--in <suite>', 'the definition in this suite; repeatable', repeatable)
    .addOption(new Option('--all', 'every definition').conflicts('in'));
}

export function withEditFlags(command: Command): Command {
  return command
    .option('--dry-run', 'write nothing, and show the change to the sources too')
    .option('--strict', 'refuse a change that gives "bbgen check" a new error or warning')
    .option('-v, --verbose', 'show every changed bot and every new finding')
    .addOption(outputDirOption())
    .addOption(formatOption());
}

/** Makes a command an editing one, which runs by itself or as a line of `bbgen edit`. */
export function onEdit<Options extends EditOptions>(command: Command, verb: Verb<Options>): void {
  verbs.set(command, (project, args, options) => verb(project, args, options as Options));
  onRun<Options>(withEditFlags(command), (args, options) =>
    runEdit(options, (project) => verb(project, args, options), args),
  );
}

/** What an editing command would do with the line that it has just parsed. */
export function asParsed(command: Command): ((project: Project) => Change) | undefined {
  const verb = verbs.get(command);
  const [args, options] = [command.args, { ...command.opts() }];
  return verb && ((project) => verb(project, args, options));
}

export async function runEdit(
  options: EditOptions,
  make: (project: Project) => Change,
  args: readonly string[] = [],
): Promise<void> {
  const change = unlessStarlarks(args, options, () => make(projectToChange(options)));
  const outcome = carryOut(change, options);
  (await import('./print-edit')).printEdit(outcome, options);
}
