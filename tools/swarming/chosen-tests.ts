import { UsageError } from '../../generator/findings/errors';
import { quote } from '../../generator/support/wording';
import type { Fleet } from '../query/fleet';
import {
  isBot,
  selectBots,
  type SelectedTest,
  selectedTests,
  unknownTest,
  withBotJoined,
} from '../query/select-bots';

/** The tests that `[BOT] [TEST]` asks about. One word is a bot, unless only a test has that name. */
export function chosenTests(fleet: Fleet, words: readonly string[]): SelectedTest[] {
  const [bot, test, excess] = withBotJoined(fleet.bots, words);
  if (excess !== undefined)
    throw new UsageError('give at most a bot and a test', 'Quote a name that has spaces.');
  if (bot === undefined) return selectedTests(fleet);
  if (test === undefined && !isBot(fleet.bots, bot) && !fleet.mirrors.has(bot)) {
    const onAnyBot = selectedTests(fleet).filter(({ name }) => name === bot);
    if (onAnyBot.length) return onAnyBot;
  }
  const all = selectedTests(selectBots(fleet, bot));
  const chosen = all.filter(({ name }) => name === (test ?? name));
  if (test === undefined || chosen.length) return chosen;
  throw unknownTest(
    test,
    all.map(({ name }) => name),
    ` on ${quote(bot)}`,
  );
}
