// Finds the values of dimensions that more bots spell in another way.

import { groupBy } from '../../../generator/support/order';
import {
  at,
  type EntryRef,
  isMapping,
  isString,
  type Mapping,
} from '../../../generator/syntax/value';
import { dimensionSetsOf } from '../../../checkout/swarming-settings';
import type { RuleContext } from '../../context';
import { containersOf, isPythonNone } from '../../analysis/source-containers';

/** Digits match too, since `optional_dimensions` keeps its sets under numbers of seconds. */
const HOLDS_DIMENSIONS = /^(?:dimensions|dimension_sets|alternate_swarming_dimensions|\d+)$/;

interface Written {
  readonly ref: EntryRef;
  readonly value: string;
  readonly isOwn: boolean;
}

interface RareDimension extends Written {
  readonly usual: string;
  /** How many bots have the usual spelling. */
  readonly bots: number;
}

export function rareDimensions(context: RuleContext): RareDimension[] {
  const alike = groupBy(
    writtenDimensions(context),
    ({ ref, value }) => `${ref.key}:${bare(value)}`,
  );
  return [...alike.values()].flatMap((places) => {
    const spellings = new Set(places.map(({ value }) => value));
    // Bots are counted only where the sources disagree, which is seldom.
    if (spellings.size < 2) return [];
    const bots = botsByValue(context, String(places[0].ref.key));
    const botsWith = (value: string): number => bots.get(value) ?? 0;
    const commonestFirst = [...spellings].sort((a, b) => botsWith(b) - botsWith(a));
    return places.flatMap((place) => {
      const usual =
        commonestFirst.find((other) => !isOtherVersion(place.value, other)) ?? place.value;
      const isRarer = place.isOwn && botsWith(usual) > botsWith(place.value);
      return isRarer ? { ...place, usual, bots: botsWith(usual) } : [];
    });
  });
}

function bare(value: string): string {
  return value.toLowerCase().replace(/[ -/:-@[-`{-~]/g, '');
}

/** `1.10` and `11.0` differ only in punctuation, and are two versions all the same. */
function isOtherVersion(a: string, b: string): boolean {
  const [first = [], second = []] = [a, b].map((value) => value.match(/\d+/g) ?? []);
  return first.length === second.length && first.join() !== second.join();
}

function writtenDimensions({ directory }: RuleContext): Written[] {
  const found: Written[] = [];
  for (const { document, borrowed } of directory.inputs) {
    for (const { container, under } of containersOf(document)) {
      if (!isMapping(container) || !HOLDS_DIMENSIONS.test(under)) continue;
      for (const [key, value] of container) {
        // An unquoted None is left to `literal-as-text`, which explains it better.
        if (isString(value) && !isPythonNone(document, at(container, key)))
          found.push({ ref: at(container, key), value, isOwn: !borrowed });
      }
    }
  }
  return found;
}

function botsByValue(context: RuleContext, dimension: string): Map<string, number> {
  const bots = new Map<string, number>();
  for (const sets of context.shared(dimensionSetsByBot)) {
    for (const value of new Set(sets.map((set) => set.get(dimension))))
      if (isString(value)) bots.set(value, (bots.get(value) ?? 0) + 1);
  }
  return bots;
}

function dimensionSetsByBot({ bots }: RuleContext): Mapping[][] {
  return bots.map(({ bot, tests }) => {
    const swarmings = [bot.machine, ...tests.map(({ test }) => test)].map((each: Mapping) =>
      each.get('swarming'),
    );
    return [...new Set(swarmings)].filter(isMapping).flatMap(dimensionSetsOf);
  });
}
