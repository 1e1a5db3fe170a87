// What the commands that read either sources or specs share.

import path from 'node:path';
import { Option } from 'commander';
import { UsageError } from '../generator/findings/errors';
import { printable } from '../generator/support/wording';
import { type BotSet, type BotSource, openBotSet } from '../tools/query/bot-set';
import { directoryOf, type GlobalOptions } from './options';
import { stderr } from './terminal';

export interface BotSetOptions extends GlobalOptions {
  readonly specs?: string;
}

export const BOT_HELP = 'NAME, "NAME WATERFALL", or a trybot from "mirrors"';
const MOST_WARNINGS = 5;

export function specsOption(): Option {
  return new Option('--specs <dir>', 'read the JSON under this folder in place of sources');
}

export function sourceOf(options: BotSetOptions): BotSource {
  if (options.specs === undefined) return { dir: directoryOf(options) };
  if (options.dir !== undefined) throw new UsageError('give --specs or --dir, not both');
  return { dir: path.resolve(options.specs), isSpecs: true };
}

export function botSetFor(options: BotSetOptions): BotSet {
  const botSet = openBotSet(sourceOf(options));
  const warnings = [...botSet.warnings];
  if (options.specs !== undefined && !botSet.bots.length) {
    warnings.push(`no JSON file under ${options.specs} holds bots`);
  }
  const hidden = warnings.splice(MOST_WARNINGS).length;
  if (hidden) warnings.push(`and ${hidden} more like these`);
  for (const warning of warnings) warn(warning, options);
  return botSet;
}

export function warn(message: string, { quiet }: GlobalOptions): void {
  if (!quiet) stderr.line(`${stderr.style.yellow('warning:')} ${printable(message)}`);
}
