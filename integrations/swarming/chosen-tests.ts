import { UsageError } from '../../generator/findings/errors';
import { quote } from '../../generator/support/wording';
import type { BotSet } from '../../checkout/bot-set';
import {
  isBot,
  selectableNames,
  selectBots,
  type SelectedTest,
  selectedTests,
  unknownTest,
  withBotJoined,
} from '../../checkout/select-bots';

/** Finds the tests that `[BOT] [TEST]` asks about. One word is a bot, unless only a test has that name. */
export function chosenTests(botSet: BotSet, words: readonly string[]): SelectedTest[] {
  const [bot, test, excess] = withBotJoined(botSet.bots, words);
  if (excess !== undefined)
    throw new UsageError('give at most a bot and a test', 'Quote a name that has spaces.');
  if (bot === undefined) return selectedTests(botSet);
  if (test === undefined && !isBot(botSet.bots, bot) && !selectableNames(botSet).includes(bot)) {
    const onAnyBot = selectedTests(botSet).filter(({ name }) => name === bot);
    if (onAnyBot.length) return onAnyBot;
  }
  const all = selectedTests(selectBots(botSet, bot));
  const chosen = all.filter(({ name }) => name === (test ?? name));
  if (test === undefined || chosen.length) return chosen;
  throw unknownTest(
    test,
    all.map(({ name }) => name),
    ` on ${quote(bot)}`,
  );
}
