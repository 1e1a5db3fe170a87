// A trybot that Starlark writes has its own copy of each bot, which may differ from the bot itself.

import { botKey, type BotSet, type ListedBot } from '../../checkout/bot-set';
import { trybotsOf } from '../../checkout/trybots';
import { equal } from '../../generator/syntax/value';

interface BotRow {
  readonly bot: ListedBot;
  /** The trybots that run exactly these tests. */
  readonly trybots: string[];
  readonly isCopy?: true;
}

export function copyFor(trybot: string, bot: ListedBot): ListedBot {
  return { ...bot, waterfall: `as ${trybot} runs it` };
}

/** Gives a row to each bot, and then to each copy that differs. */
export function botRows(botSet: BotSet): BotRow[] {
  const rows = botSet.bots.map((bot): BotRow => ({ bot, trybots: [] }));
  const byKey = new Map(rows.map((row) => [botKey(row.bot), row]));
  for (const [trybot, bots] of trybotsOf(botSet)) {
    for (const bot of bots) {
      const row = byKey.get(botKey(bot));
      if (row && equal(row.bot.spec, bot.spec)) row.trybots.push(trybot);
      else rows.push({ bot: copyFor(trybot, bot), trybots: [trybot], isCopy: true });
    }
  }
  return rows;
}
