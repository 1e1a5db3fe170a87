// An editing command cannot change what Starlark writes, but can say where to look.

import { UsageError } from '../generator/findings/errors';
import { quote } from '../generator/support/wording';
import type { BotSet } from '../checkout/bot-set';
import { openBotSet } from '../checkout/open-bots';
import { selectedTests } from '../checkout/select-bots';
import { isFromStarlark, writtenByStarlark } from '../checkout/starlark-lines';
import { sourceOf } from './bot-set-options';
import type { GlobalOptions } from './options';

/** Runs an edit. If it is about a bot or a checkout of Starlark's, the refusal says so. */
export function unlessStarlarks<T>(
  args: readonly string[],
  options: GlobalOptions,
  edit: () => T,
): T {
  const source = sourceOf(options);
  const values: unknown[] = Object.values(options);
  const words = [...args, ...values.flat()].filter((each) => typeof each === 'string');
  if (source.dir === undefined) throw refusal(openBotSet(source), words, args);
  try {
    return edit();
  } catch (thrown) {
    if (!(thrown instanceof UsageError) || !thrown.message.includes('no bot ')) throw thrown;
    const botSet = openBotSet(source);
    const unknown = words.filter((word) => thrown.message.includes(quote(word)));
    throw unknown.some((word) => isFromStarlark(botSet, word))
      ? refusal(botSet, words, [])
      : thrown;
  }
}

/** `others` may be the names of things that the JSON does not show, such as a mixin. */
function refusal(botSet: BotSet, words: readonly string[], others: readonly string[]): UsageError {
  const bots = words.filter((word) => isFromStarlark(botSet, word));
  const known = new Set(selectedTests(botSet).map(({ name }) => name));
  const tests = words.filter((word) => known.has(word));
  const subject = bots[0] === undefined ? "this checkout's bots" : quote(bots[0]);
  const message = `Starlark wrote ${subject}, so the change belongs in its files; nothing was changed`;
  const names = [...tests, ...bots, ...others.filter((word) => !word.includes('='))];
  return writtenByStarlark(botSet, message, names);
}
