import type { BuiltTest } from '../../generator/engine/edition';
import { quote } from '../../generator/support/wording';
import { RefSet } from '../../generator/syntax/ref-map';
import { atKey, type Mapping } from '../../generator/syntax/value';
import { Trace } from '../../tools/explain/trace';
import { textAt } from '../../tools/query/bot-map';
import { dimensionSetsOf, swarmingOf } from '../../tools/query/capacity';
import type { RuleContext } from '../context';
import type { Rule, RuleFinding } from '../rule';

const CHECKED_LISTS = ['gtest_tests', 'isolated_scripts'];

export const swarmingDimensions: Rule = {
  id: 'swarming-dimensions',
  severity: 'error',
  byEdition: { 2018: 'off' },
  summary: 'A swarmed test names its os, and on a Mac its cpu.',
  manual: 'checks.md#swarming-dimensions',
  needsOutput: true,
  *check(context) {
    const reported = new RefSet();
    for (const { tests } of context.bots) {
      const swarmed = tests.flatMap((built) => {
        const swarming = CHECKED_LISTS.includes(built.job.kind.list) && swarmingOf(built.test);
        return swarming
          ? dimensionSetsOf(swarming).map((dimensions) => ({ built, dimensions }))
          : [];
      });
      const othersHaveOs = swarmed.some(({ dimensions }) => textAt(dimensions, 'os'));
      for (const { built, dimensions } of swarmed) {
        const report = problemWith(context, built, dimensions, othersHaveOs);
        if (report && 'container' in report.at && reported.add(report.at)) yield report;
      }
    }
  },
};

function problemWith(
  context: RuleContext,
  { job }: BuiltTest,
  dimensions: Mapping,
  othersHaveOs: boolean,
): RuleFinding | undefined {
  const os = textAt(dimensions, 'os');
  if (os && (!os.includes('Mac') || textAt(dimensions, 'cpu'))) return undefined;
  const { bot, suiteTest } = job;
  const written = new Trace(context.directory, job).originAt([
    'swarming',
    'dimensions',
    'os',
  ])?.source;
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
