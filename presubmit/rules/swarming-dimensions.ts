import { groupBy } from '../../generator/support/order';
import { quote } from '../../generator/support/wording';
import { RefSet } from '../../generator/syntax/ref-map';
import { whereDefined, whereNamed, whereSet } from '../analysis/finished-tests';
import { type Lack, lackingDimensions, lacksOn } from '../analysis/lacking-dimensions';
import { type BotsContext, RuleContext } from '../context';
import type { Rule, RuleFinding } from '../rule';

export const swarmingDimensions: Rule<BotsContext> = {
  id: 'swarming-dimensions',
  severity: 'error',
  byEdition: { 2018: 'off' },
  summary: 'A swarmed test lacks its os, or on a Mac its cpu.',
  needs: ['tests'],
  affectedBy: 'output',
  check: (context) => (context instanceof RuleContext ? inSources(context) : inSpecs(context)),
};

function inSources(context: RuleContext): RuleFinding[] {
  const reported = new RefSet();
  return context
    .shared(lackingDimensions)
    .filter(({ cause }) => !cause)
    .map((lack) => findingFor(context, lack))
    .filter(({ at }) => !('container' in at) || reported.add(at));
}

/** JSON does not say which edition's demands it must meet, so there it is only a warning. */
function inSpecs(context: BotsContext): RuleFinding[] {
  return context.botSet.bots
    .flatMap((bot) => [...groupBy(lacksOn(bot), ({ os }) => os).values()])
    .map(([lack]) => ({ ...findingFor(context, lack), severity: 'warning' }));
}

function findingFor({ botSet }: BotsContext, { test, os, othersHaveOs }: Lack): RuleFinding {
  // If no test on the bot has an os, the bot is what lacks it.
  const at =
    whereSet(botSet, test, ['swarming', 'dimensions', 'os']) ??
    (othersHaveOs ? whereDefined(test) : whereNamed(test.bot));
  const subject = `${quote(test.job?.suiteTest.name ?? test.name)} is swarmed on ${quote(test.bot.name)}`;
  if (!os)
    return {
      at,
      message: `${subject} without an "os" dimension`,
      hint: 'It could land on any machine.',
    };
  const message = `${subject} with the os ${quote(os)} but no "cpu" dimension`;
  return { at, message, hint: 'Macs are Intel or ARM: add "cpu", as x86-64 or arm64.' };
}
