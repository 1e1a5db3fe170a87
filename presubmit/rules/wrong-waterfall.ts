import type { Bot } from '../../generator/config/model';
import type { Fix } from '../../generator/findings/fix';
import type { Directory } from '../../generator/project/directory';
import { quote, series } from '../../generator/support/wording';
import { guessAt, setTo } from '../../generator/syntax/entry-fixes';
import { at, atKey } from '../../generator/syntax/value';
import { expectedBuilders } from '../analysis/luci/expected-builders';
import type { Rule, RuleFinding } from '../rule';

/** Pairs a bot with the groups that its builder is in. */
interface Builder {
  readonly bot: Bot;
  readonly groups: readonly string[];
}

export const wrongWaterfall: Rule = {
  id: 'wrong-waterfall',
  severity: 'warning',
  summary: 'A bot is on a waterfall that its builder does not read.',
  needs: ['sources', 'luci'],
  luciFile: 'cr-buildbucket.cfg',
  affectedBy: 'output',
  check(context) {
    const { directory } = context;
    const expected = context.shared(expectedBuilders);
    return (expected?.waterfalls ?? []).flatMap((bots) => {
      const builders = bots
        .map((bot) => ({ bot, groups: [...(expected?.builders.get(bot.name) ?? [])] }))
        .filter(({ groups }) => groups.length);
      const astray = builders.filter(({ bot, groups }) => !groups.includes(bot.waterfallName));
      const misnamed = astray.length === builders.length && misnamedWaterfall(directory, astray);
      return misnamed || astray.map((builder) => misplacedBot(directory, builder));
    });
  },
};

/** If all of a waterfall's builders read one file that nothing writes, the one mistake is its name. */
function misnamedWaterfall(
  { waterfalls, sources }: Directory,
  [first, ...rest]: readonly Builder[],
): RuleFinding | undefined {
  const group = first?.groups.find((name) => rest.every(({ groups }) => groups.includes(name)));
  if (!first || !rest.length || group === undefined) return undefined;
  if (waterfalls.some((each) => each.get('name') === group)) return undefined;
  const ref = at(first.bot.waterfall, 'name');
  return {
    at: ref,
    message: `the builders of ${quote(first.bot.waterfallName)} are in the group ${quote(group)}, so they never read these tests`,
    hint: `Name the waterfall ${quote(group)}, or change their builder_group.`,
    fixes: [setTo(sources, ref, group)],
  };
}

function misplacedBot(directory: Directory, { bot, groups }: Builder): RuleFinding {
  const shown = series(groups.map(quote), 3, 'or');
  return {
    at: atKey(bot.machines, bot.name),
    message: `the builder ${quote(bot.name)} is in the group ${shown}, so it never reads its tests in ${quote(bot.waterfallName)}`,
    hint: `Move the bot to the waterfall ${shown}, or change its builder_group.`,
    fixes: groups.flatMap((group) => moveBot(directory, bot, group)),
  };
}

function moveBot({ waterfalls, sources }: Directory, bot: Bot, group: string): Fix[] {
  const home = waterfalls.find((each) => each.get('name') === group);
  if (!home || home.get('machines')?.has(bot.name)) return [];
  const fix = guessAt(sources, atKey(bot.machines, bot.name), `Move to ${quote(group)}`, (from) => {
    const machines = sources.addressOf(at(home, 'machines'));
    return machines
      ? [{ op: 'move', at: from, to: { ...from, path: [...machines.path, bot.name] } }]
      : [];
  });
  return [fix];
}
