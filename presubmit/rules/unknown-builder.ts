import { displayPath } from '../../generator/files/text-file';
import { didYouMean, Names } from '../../generator/support/nearest';
import { groupBy } from '../../generator/support/order';
import { quote } from '../../generator/support/wording';
import { atKey, isMapping } from '../../generator/syntax/value';
import type { Builders } from '../../checkout/luci/buildbucket';
import { unlistedBots } from '../analysis/luci/consoles';
import { expectedBuilders } from '../analysis/luci/expected-builders';
import { renameBot } from '../analysis/luci/rename-bot';
import { isHalfKnown } from '../analysis/luci/waterfalls';
import { type BotsContext, RuleContext } from '../context';
import type { Rule, RuleFinding } from '../rule';

export const unknownBuilder: Rule<BotsContext> = {
  id: 'unknown-builder',
  severity: 'warning',
  summary: 'A bot is no builder in cr-buildbucket.cfg.',
  needs: ['luci'],
  luciFile: 'cr-buildbucket.cfg',
  affectedBy: 'output',
  check: (context) => (context instanceof RuleContext ? inSources(context) : inJson(context)),
};

function* inSources(context: RuleContext): Iterable<RuleFinding> {
  const expected = context.shared(expectedBuilders);
  if (!expected) return;
  const { file, builders, waterfalls } = expected;
  // A bot that is on no console either is one mistake, which `unlisted-bot` reports.
  const isReported = context.directory.settings.get('rules')?.get('unlisted-bot') !== 'off';
  const unlisted = new Set(isReported ? context.shared(unlistedBots) : []);
  for (const bots of waterfalls) {
    let free: Names | undefined;
    for (const bot of bots.filter((each) => !builders.has(each.name) && !unlisted.has(each))) {
      free ??= buildersWithoutBot(builders, bot.waterfallName, bot.machines);
      const [meant] = free.near(bot.name);
      yield {
        at: atKey(bot.machines, bot.name),
        message: noBuilder(bot.name, file),
        hint: meant
          ? didYouMean([meant])
          : 'Add the builder, delete the bot, or list its waterfall in "external_waterfalls".',
        fixes: renameBot(context, bot, meant),
      };
    }
  }
}

function* inJson({ botSet, luci }: BotsContext): Iterable<RuleFinding> {
  const { path: file = '', content: builders } = luci?.buildbucket ?? {};
  if (!builders) return;
  for (const [waterfall, bots] of groupBy(botSet.bots, (bot) => bot.waterfall)) {
    if (!isHalfKnown(bots, builders)) continue;
    const free = buildersWithoutBot(builders, waterfall, new Set(bots.map(({ name }) => name)));
    for (const { name, document } of bots) {
      if (builders.has(name) || !isMapping(document?.value)) continue;
      const [meant] = free.near(name);
      yield {
        at: atKey(document.value, name),
        message: noBuilder(name, file),
        hint: meant ? didYouMean([meant]) : "Regenerate Starlark's files, so that they agree.",
      };
    }
  }
}

function noBuilder(name: string, file: string): string {
  return `${quote(name)} is no builder in ${displayPath(file)}, so nothing runs its tests`;
}

/** Gives the builders that may read a waterfall, but have no bot in it. */
function buildersWithoutBot(
  builders: Builders,
  waterfall: string,
  bots: { has(name: string): boolean },
): Names {
  const free = [...builders].filter(
    ([name, groups]) => !bots.has(name) && (!groups.size || groups.has(waterfall)),
  );
  return new Names(free.map(([name]) => name));
}
