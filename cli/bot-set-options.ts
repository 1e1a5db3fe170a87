// The commands that read either sources or specs share these options.

import path from 'node:path';
import { Argument, Option } from 'commander';
import { UsageError } from '../generator/findings/errors';
import { Project } from '../generator/project/project';
import { printable } from '../generator/support/wording';
import { type BotSet, type BotSource, openBotSet } from '../checkout/bot-set';
import { allBots, botsAround } from '../checkout/open-bots';
import { takes } from './completion/takes';
import { directoryOf, type GlobalOptions } from './options';
import { stderr } from './terminal';

export interface BotSetOptions extends GlobalOptions {
  readonly specs?: string;
}

export const BOT_HELP = 'NAME, "NAME WATERFALL", or a trybot from "mirrors"';
const MOST_WARNINGS = 5;

/** Takes a bot of any origin, or a trybot. `help` words the forms of its name. */
export function botArgument(name: string, help = (forms: string) => forms): Argument {
  return takes('any-bot', new Argument(name, help(BOT_HELP)));
}

export function specsOption(): Option {
  return new Option('--specs <dir>', 'read the JSON under this folder in place of sources');
}

export function sourceOf(options: BotSetOptions): BotSource {
  if (options.specs === undefined) return { dir: directoryOf(options) };
  if (options.dir !== undefined) throw new UsageError('give --specs or --dir, not both');
  return { dir: path.resolve(options.specs), isSpecs: true };
}

/** Opens the bots, and prints any warnings. With `only`, it avoids building the other bots. */
export function botSetFor(options: BotSetOptions, only?: string): BotSet {
  const source = sourceOf(options);
  const botSet = source.isSpecs ? openBotSet(source) : botsOfDirectory(source.dir, only);
  warnOfAll(botSet.warnings, options);
  if (options.specs !== undefined && !botSet.bots.length)
    warn(`no JSON file under ${options.specs} holds bots`, options);
  return botSet;
}

function botsOfDirectory(dir: string, only?: string): BotSet {
  const project = Project.load(dir);
  return (only === undefined ? undefined : botsAround(project, only)) ?? allBots(project);
}

export function warnOfAll(warnings: readonly string[], options: GlobalOptions): void {
  for (const warning of warnings.slice(0, MOST_WARNINGS)) warn(warning, options);
  const hidden = warnings.length - MOST_WARNINGS;
  if (hidden > 0) warn(`and ${hidden} more like these`, options);
}

export function warn(message: string, { quiet }: GlobalOptions): void {
  if (!quiet) stderr.line(`${stderr.style.yellow('warning:')} ${printable(message)}`);
}
