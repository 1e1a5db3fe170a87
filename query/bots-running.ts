import { isVariantOf, targetKey, textAt } from '../checkout/bot-map';
import type { BotSet, ListedBot } from '../checkout/bot-set';
import { type SelectedTest, selectedTests, unknownTest } from '../checkout/select-bots';

/** Finds the runs of a test by its name. Failing that, it finds those of its variants or its target. */
export function runsOf(botSet: BotSet, name: string): SelectedTest[] {
  const all = selectedTests(botSet);
  const named = all.filter((each) => each.name === name);
  if (named.length) return named;
  const variants = all.filter((each) => isVariantOf(each, name));
  if (variants.length) return variants;

  const suites = [...(botSet.project?.roster.catalog.suites.values() ?? [])];
  const defined = suites.flatMap(({ tests }) => tests.map((suiteTest) => suiteTest.name));
  const keyed = new Set<unknown>(
    botSet.bots
      .flatMap(({ built }) => built?.tests ?? [])
      .flatMap(({ job, test }) => (job.suiteTest.key === name ? [test] : [])),
  );
  if (defined.includes(name)) return all.filter(({ test }) => keyed.has(test));
  const byTarget = all.filter((each) => textAt(each.test, targetKey(each) ?? 'name') === name);
  if (byTarget.length) return byTarget;
  throw unknownTest(name, [...all.map((each) => each.name), ...defined]);
}

export function botsRunning(botSet: BotSet, name: string): ListedBot[] {
  return [...new Set(runsOf(botSet, name).map(({ bot }) => bot))];
}

/** Lists the bots besides `running` that have the test under its variants' names. */
export function botsWithVariantsOnly(
  botSet: BotSet,
  name: string,
  running: readonly ListedBot[],
): ListedBot[] {
  const listed = new Set(running);
  const variants = selectedTests(botSet).filter((each) => isVariantOf(each, name));
  const bots = new Set(variants.map(({ bot }) => bot));
  return [...bots].filter((bot) => !listed.has(bot));
}
