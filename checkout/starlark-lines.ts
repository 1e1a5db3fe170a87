// Points from a bot that Starlark wrote to the lines that a person would edit. Starlark is never run.

import path from 'node:path';
import { decode } from '../generator/files/encoding';
import { filesUnder, workingTree } from '../generator/files/files';
import { displayPath } from '../generator/files/text-file';
import { UsageError } from '../generator/findings/errors';
import { count, printable, quote, series, shorten } from '../generator/support/wording';
import { type BotSet, fullName } from './bot-set';

const MOST_LINES = 12;

export function isFromStarlark({ bots, starlarkTrybots }: BotSet, name: string): boolean {
  const named = bots.filter((bot) => [bot.name, fullName(bot)].includes(name));
  if (named.length) return named.every(({ origin }) => origin === 'starlark');
  return starlarkTrybots?.has(name.replace(/^try\//, '')) === true;
}

/** Refuses a request about Starlark's bots, and lists where its files have any of `names`. */
export function writtenByStarlark(
  { luci }: BotSet,
  message: string,
  names: readonly string[],
): UsageError {
  if (!luci) return new UsageError(message);
  const sources = starlarkFiles(luci.infraDir);
  const wanted = [...new Set(names)];
  const lines = wanted.flatMap((name) => {
    const found = sources.flatMap((file) => linesNaming(file, name));
    const hidden = found.length - MOST_LINES;
    const rest = hidden > 0 ? [`… and ${count(hidden, 'more line')}`] : [];
    const shown = [...found.slice(0, MOST_LINES), ...rest].map((line) => `  ${line}`);
    return found.length ? [`These lines name ${quote(name)}:`, ...shown] : [];
  });
  const where = `under ${displayPath(luci.infraDir)}`;
  const none = wanted.length
    ? `No .star file ${where} names ${series(wanted.map(quote), 3, 'or')}.`
    : `Edit the .star files ${where}.`;
  return new UsageError(message, lines.length ? lines.join('\n') : none);
}

interface StarlarkFile {
  readonly shown: string;
  readonly lines: readonly string[];
}

function starlarkFiles(infraDir: string): StarlarkFile[] {
  return (workingTree.list(infraDir) ?? [])
    .filter((name) => name !== 'generated/')
    .map((name) => path.join(infraDir, name))
    .flatMap((each) => (each.endsWith(path.sep) ? filesUnder(workingTree, each) : each))
    .filter((file) => file.endsWith('.star'))
    .map((file) => ({
      shown: displayPath(file),
      lines: decode(workingTree.read(file) ?? Buffer.of()).text.split('\n'),
    }));
}

/** A name counts as a whole string, which for a builder may start with its bucket. */
function linesNaming({ shown, lines }: StarlarkFile, name: string): string[] {
  const forms = ['"', "'"].flatMap((mark) => [mark + name + mark, `/${name}${mark}`]);
  return lines.flatMap((line, index) =>
    forms.some((form) => line.includes(form))
      ? printable(`${shown}:${index + 1}: ${shorten(line.trim())}`)
      : [],
  );
}
