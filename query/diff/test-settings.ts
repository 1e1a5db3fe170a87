// Picks the settings that a reviewer should see of a test that is new on a bot.

import { groupBy } from '../../generator/support/order';
import { inlineJson } from '../../generator/syntax/json/text';
import { equal, isList, type Mapping } from '../../generator/syntax/value';
import { ARGUMENT_FIELDS, type ListedTest, textAt } from '../../checkout/bot-map';
import { dimensionsText } from '../capacity';
import { dimensionSetsOf, swarmingOf } from '../../checkout/swarming-settings';
import { argumentsText, valueText } from '../../generator/output/value-text';

/**
 * Gives the dimensions that most of some tests ask for. JSON does not say which dimensions are a
 * bot's own, so these stand for them. It is undefined if none of the tests is swarmed.
 */
export function usualDimensions(tests: readonly ListedTest[]): Mapping | undefined {
  const sets = tests.flatMap(({ test }) => {
    const swarming = swarmingOf(test);
    return swarming ? dimensionSetsOf(swarming) : [];
  });
  if (!sets.length) return undefined;
  const asked = groupBy(
    sets.flatMap((set) => [...set]),
    (dimension) => inlineJson(dimension),
  );
  const usual = [...asked.values()].filter((same) => same.length > sets.length / 2);
  return new Map(usual.map(([dimension]) => dimension));
}

/** Lists a test's arguments, shards and experiment, and where its dimensions are not the usual ones. */
export function settingLines(test: Mapping, usual: Mapping | undefined): string[] {
  const swarming = swarmingOf(test);
  const [shards, experiment] = [
    (swarming ?? test).get('shards'),
    test.get('experiment_percentage'),
  ];
  const args = ARGUMENT_FIELDS.map((field) => {
    const value = test.get(field) ?? [];
    return labelled(field, isList(value) ? argumentsText(value) : valueText(value));
  });
  const sets = swarming ? dimensionSetsOf(swarming).map((set) => departures(set, usual)) : [];
  return [
    ...args,
    labelled('shards', shards === undefined ? '' : valueText(shards)),
    labelled('experiment', experiment === undefined ? '' : `${valueText(experiment)}%`),
    labelled('dimensions', sets.some(Boolean) ? sets.map(orUsual).join(' | ') : ''),
    labelled('board', textAt(test, 'cros_board') ?? ''),
    usual && !swarming ? 'not swarmed' : '',
  ].filter(Boolean);
}

function labelled(label: string, text: string): string {
  return text && `${label}: ${text}`;
}

function orUsual(text: string): string {
  return text || "(the bot's)";
}

function departures(dimensions: Mapping, usual: Mapping = new Map()): string {
  const own = new Map([...dimensions].filter(([key, value]) => !equal(value, usual.get(key))));
  const lacking = [...usual.keys()].filter((key) => !dimensions.has(key));
  const parts = [own.size ? dimensionsText(own) : '', ...lacking.map((key) => `${key}:(unset)`)];
  return parts.filter(Boolean).join(' ');
}
