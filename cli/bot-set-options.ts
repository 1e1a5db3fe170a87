// The commands that read either sources or specs share these options.

import path from 'node:path';
import { Argument, Option } from 'commander';
import { workingTree } from '../generator/files/files';
import { UsageError } from '../generator/findings/errors';
import { printable, series } from '../generator/support/wording';
import type { BotSet } from '../checkout/bot-set';
import { type BotSource, findCheckout } from '../checkout/bot-source';
import { allBots, openBotSet, openBotSetFor } from '../checkout/open-bots';
import { takes } from './completion/takes';
import { type GlobalOptions, repeatable } from './options';
import { stderr } from './terminal';

export interface BotSetOptions extends GlobalOptions {
  readonly specs?: readonly string[];
}

const BOT_FORMS = 'NAME, "NAME WATERFALL", or a trybot';
const MOST_WARNINGS = 5;

/** Takes a bot of any origin, or a trybot. `help` words the forms of its name. */
export function botArgument(name: string, help = (forms: string) => forms): Argument {
  return takes('any-bot', new Argument(name, help(BOT_FORMS)));
}

export function specsOption(): Option {
  const help = 'read only the JSON under this folder; repeatable';
  return new Option('--specs <dir>', help).argParser(repeatable);
}

export function sourceOf({ dir, specs }: BotSetOptions): BotSource {
  if (dir !== undefined && specs) throw new UsageError('give --specs or --dir, not both');
  if (specs) return { specs: specs.map((each) => path.resolve(each)) };
  return dir === undefined ? findCheckout(process.cwd()) : { dir: path.resolve(dir) };
}

/** Opens the bots, and prints any warnings. With `only`, it avoids building the other bots. */
export function botSetFor(options: BotSetOptions, only?: string): BotSet {
  const source = sourceOf(options);
  const botSet =
    only === undefined ? openBotSet(source, workingTree, allBots) : openBotSetFor(source, only);
  warnOfAll(botSet.warnings, options);
  if (options.specs && !botSet.bots.length)
    warn(`no JSON file under ${series(options.specs, Infinity, 'or')} holds bots`, options);
  return botSet;
}

export function warnOfAll(warnings: readonly string[], options: GlobalOptions): void {
  for (const warning of warnings.slice(0, MOST_WARNINGS)) warn(warning, options);
  const hidden = warnings.length - MOST_WARNINGS;
  if (hidden > 0) warn(`and ${hidden} more like these`, options);
}

export function warn(message: string, { quiet }: GlobalOptions): void {
  if (!quiet) stderr.line(`${stderr.style.yellow('warning:')} ${printable(message)}`);
}
