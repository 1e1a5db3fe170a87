import path from 'node:path';
import { type Command, InvalidArgumentError, Option } from 'commander';
import { UsageError } from '../generator/findings/errors';
import { shellWord } from '../generator/support/wording';
import { findCheckout } from '../checkout/bot-source';

export interface GlobalOptions {
  readonly dir?: string;
  readonly quiet?: boolean;
  readonly color?: boolean;
}

export interface Formatted extends GlobalOptions {
  readonly format: 'text' | 'json';
}

export type Define = (command: Command) => void;

/** Sets a command's action, which gets the positional arguments and all options, global ones too. */
// eslint-disable-next-line @typescript-eslint/no-unnecessary-type-parameters -- commander's are untyped
export function onRun<Options extends GlobalOptions>(
  command: Command,
  action: (args: readonly string[], options: Options) => void | Promise<void>,
): void {
  command.action(() => action(command.args, command.optsWithGlobals<Options>()));
}

/** The parser of a flag that may be given several times. */
export function repeatable(value: string, earlier: readonly string[] = []): string[] {
  return [...earlier, value];
}

export function wholeNumber(least: number): (text: string) => number {
  return (text) => {
    if (/^\d{1,15}$/.test(text) && Number(text) >= least) return Number(text);
    throw new InvalidArgumentError(`It must be a whole number, ${least} or more.`);
  };
}

/** The first of the formats is the default. */
export function formatOption(formats: readonly string[] = ['text', 'json']): Option {
  return new Option('--format <format>', 'how to print the result')
    .choices(formats)
    .default(formats[0]);
}

export function outputDirOption(): Option {
  return new Option('--output-dir <dir>', 'where the JSON files are (default: beside the sources)');
}

export function directoryOf({ dir }: GlobalOptions): string {
  if (dir !== undefined) return path.resolve(dir);
  const found = findCheckout(process.cwd()).dir;
  if (found !== undefined) return found;
  throw new UsageError(
    "Starlark wrote this checkout's bots, and this command needs a directory of sources",
    'Name one with --dir. "bots", "show", "diff", "log", "check" and "plan" need none.',
  );
}

type FlagValues = Readonly<Record<string, string | readonly string[] | undefined>>;

/** Repeats those of the flags that were given, each before its value. */
export function flagWords(flags: FlagValues): string[] {
  return Object.entries(flags).flatMap(([flag, values = []]) =>
    [values].flat().flatMap((value) => [flag, value]),
  );
}

export function regenerateCommand(program: string, flags: FlagValues): string {
  return [program, ...flagWords(flags).map(shellWord)].join(' ');
}
