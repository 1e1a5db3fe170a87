// A bot follows a suite if later edits to that suite reach it. Equal tests today do not make two
// suites one: they may be kept by different teams, or for different purposes.

import type { Bot } from '../../../generator/config/model';
import type { Suite } from '../../../generator/engine/catalog';
import { groupBy } from '../../../generator/support/order';
import { count, quote } from '../../../generator/support/wording';
import type { RuleContext } from '../../../presubmit/context';
import { claimsMore } from './traits';

export function compositionsWith(context: RuleContext, member: string): Suite[] {
  return (context.shared(byMember).get(member) ?? []).map(({ suite }) => suite);
}

function byMember({ roster }: RuleContext): Map<string, { suite: Suite }[]> {
  const memberships = [...roster.catalog.suites.values()].flatMap((suite) =>
    [...new Set(suite.members)].map((member) => ({ suite, member })),
  );
  return groupBy(memberships, ({ member }) => member);
}

export function followersOf(context: RuleContext, suite: Suite): Bot[] {
  return [suite, ...compositionsWith(context, suite.name)].flatMap((each) =>
    botsNaming(context, each),
  );
}

function botsNaming(context: RuleContext, suite: Suite): Bot[] {
  return (context.shared(byNamedSuite).get(suite) ?? []).map(({ bot }) => bot);
}

function byNamedSuite({ roster }: RuleContext): Map<Suite, { bot: Bot }[]> {
  const all = [...roster.assignments].flatMap(([bot, assignments]) =>
    assignments.map(({ suite }) => ({ bot, suite })),
  );
  return groupBy(all, ({ suite }) => suite);
}

/**
 * Tells whether bots may leave one suite for another. The sources name no teams, so a waterfall
 * stands for one, and a suite's name for its purpose.
 */
export function mayFollow(
  context: RuleContext,
  bots: readonly Bot[],
  from: Suite,
  to: Suite,
): boolean {
  if (from === to) return true;
  const isMember = from.members.includes(to.name);
  // The bots follow a member already, so it only matters whether a team names it as its own.
  const owners = isMember ? botsNaming(context, to) : followersOf(context, to);
  const teams = new Set(owners.map(({ waterfall }) => waterfall));
  if (isMember && !teams.size) return true;
  return bots.every(
    (bot) => teams.has(bot.waterfall) && (isMember || !claimsMore(to.name, from.name, bot)),
  );
}

export function botsInWords(bots: readonly Bot[]): string {
  const { size } = new Set(bots);
  return bots[0] && size === 1 ? quote(bots[0].name) : count(size, 'bot');
}
