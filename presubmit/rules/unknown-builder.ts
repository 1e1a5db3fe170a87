import type { Bot } from '../../generator/config/model';
import { displayPath } from '../../generator/files/text-file';
import { didYouMean, Names } from '../../generator/support/nearest';
import { quote } from '../../generator/support/wording';
import { atKey } from '../../generator/syntax/value';
import type { Builders } from '../../checkout/luci/buildbucket';
import { unlistedBots } from '../analysis/luci/consoles';
import { expectedBuilders } from '../analysis/luci/expected-builders';
import { renameBot } from '../analysis/luci/rename-bot';
import type { Rule } from '../rule';

export const unknownBuilder: Rule = {
  id: 'unknown-builder',
  severity: 'warning',
  summary: 'A bot is no builder in cr-buildbucket.cfg.',
  needs: ['sources', 'luci'],
  affectedBy: 'output',
  *check(context) {
    const expected = context.shared(expectedBuilders);
    if (!expected) return;
    const { file, builders, waterfalls } = expected;
    // A bot that is on no console either is one mistake, which `unlisted-bot` reports.
    const isReported = context.directory.settings.get('rules')?.get('unlisted-bot') !== 'off';
    const unlisted = new Set(isReported ? context.shared(unlistedBots) : []);
    for (const bots of waterfalls) {
      let free: Names | undefined;
      for (const bot of bots.filter((each) => !builders.has(each.name) && !unlisted.has(each))) {
        const [meant] = (free ??= buildersWithoutBot(builders, bot)).near(bot.name);
        yield {
          at: atKey(bot.machines, bot.name),
          message: `${quote(bot.name)} is no builder in ${displayPath(file)}, so nothing runs its tests`,
          hint: meant
            ? didYouMean([meant])
            : 'Add the builder, delete the bot, or list its waterfall in "external_waterfalls".',
          fixes: renameBot(context, bot, meant),
        };
      }
    }
  },
};

/** Gives the builders that may read this bot's waterfall, but have no bot in it. */
function buildersWithoutBot(builders: Builders, { machines, waterfallName }: Bot): Names {
  const free = [...builders].filter(
    ([name, groups]) => !machines.has(name) && (!groups.size || groups.has(waterfallName)),
  );
  return new Names(free.map(([name]) => name));
}
