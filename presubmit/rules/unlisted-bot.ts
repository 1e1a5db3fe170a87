import { displayPath } from '../../generator/files/text-file';
import { didYouMean } from '../../generator/support/nearest';
import { quote } from '../../generator/support/wording';
import { atKey } from '../../generator/syntax/value';
import { readConsoles, unlistedBots } from '../analysis/luci/consoles';
import { renameBot } from '../analysis/luci/rename-bot';
import type { Rule } from '../rule';

export const unlistedBot: Rule = {
  id: 'unlisted-bot',
  severity: 'error',
  summary: "A bot is on none of LUCI's consoles.",
  needs: ['sources', 'luci'],
  luciFile: 'luci-milo.cfg',
  affectedBy: 'output',
  *check(context) {
    const consoles = context.shared(readConsoles);
    if (!consoles) return;
    for (const bot of context.shared(unlistedBots)) {
      const slip = consoles.names.slipFor(bot.name);
      yield {
        at: atKey(bot.machines, bot.name),
        message: `the bot ${quote(bot.name)} is on no console in ${displayPath(consoles.dir)}`,
        hint: slip
          ? didYouMean([slip])
          : 'Add it to a console, or its waterfall to "external_waterfalls".',
        fixes: renameBot(context, bot, slip),
      };
    }
  },
};
