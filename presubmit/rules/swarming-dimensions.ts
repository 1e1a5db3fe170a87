import { quote } from '../../generator/support/wording';
import { RefSet } from '../../generator/syntax/ref-map';
import { atKey, type EntryRef, valueAt } from '../../generator/syntax/value';
import { Trace } from '../../query/explain/trace';
import { type Lack, lackingDimensions } from '../analysis/lacking-dimensions';
import type { RuleContext } from '../context';
import type { Rule, RuleFinding } from '../rule';

const OS = ['swarming', 'dimensions', 'os'];

export const swarmingDimensions: Rule = {
  id: 'swarming-dimensions',
  severity: 'error',
  byEdition: { 2018: 'off' },
  summary: 'A swarmed test lacks its os, or on a Mac its cpu.',
  needs: ['sources', 'tests'],
  affectedBy: 'output',
  check(context) {
    const reported = new RefSet();
    return context
      .shared(lackingDimensions)
      .filter(({ cause }) => !cause)
      .map((lack) => findingFor(context, lack))
      .filter(({ at }) => reported.add(at));
  },
};

function findingFor(
  context: RuleContext,
  { job, os, othersHaveOs }: Lack,
): RuleFinding & { at: EntryRef } {
  const { bot, suiteTest } = job;
  const hasOs = valueAt(context.testOf(job), OS) !== undefined;
  const written = hasOs ? new Trace(context.directory, job).originAt(OS)?.source : undefined;
  // If no test on the bot has an os, the bot is what lacks it.
  const at =
    written ??
    (othersHaveOs ? atKey(suiteTest.suite, suiteTest.key) : atKey(bot.machines, bot.name));
  const subject = `${quote(suiteTest.name)} is swarmed on ${quote(bot.name)}`;
  if (!os)
    return {
      at,
      message: `${subject} without an "os" dimension`,
      hint: 'It could land on any machine.',
    };
  const message = `${subject} with the os ${quote(os)} but no "cpu" dimension`;
  return { at, message, hint: 'Macs are Intel or ARM: add "cpu", as x86-64 or arm64.' };
}
