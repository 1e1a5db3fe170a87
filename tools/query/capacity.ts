// What tests cost on Swarming.

import { CAN_SWARM } from '../../generator/engine/shared-steps';
import { inlineJson } from '../../generator/syntax/json/text';
import { byCodePoint, groupBy, sorted } from '../../generator/support/order';
import { EMPTY, isList, isMapping, isString, type Mapping } from '../../generator/syntax/value';
import { testsIn } from './bot-map';
import type { ListedBot } from './bot-set';
import type { SelectedTest } from './select-bots';

export interface Load {
  readonly dimensions: Mapping;
  readonly tasks: number;
}

export interface Unswarmed {
  readonly name: string;
  /** The bots that run it off Swarming. */
  readonly local: readonly ListedBot[];
  readonly swarmed: number;
}

/** A test's `swarming`, if it is swarmed. */
export function swarmingOf(test: Mapping): Mapping | undefined {
  const swarming = test.get('swarming');
  return isMapping(swarming) && swarming.get(CAN_SWARM) !== false ? swarming : undefined;
}

export function shardsOf(swarming: Mapping): number {
  const shards = swarming.get('shards');
  return typeof shards === 'number' || typeof shards === 'bigint' ? Number(shards) : 1;
}

/** A test runs once on each. */
export function dimensionSetsOf(swarming: Mapping): readonly Mapping[] {
  const [one, several] = [swarming.get('dimensions'), swarming.get('dimension_sets')];
  if (isMapping(one)) return [one];
  const sets = isList(several) ? several.filter(isMapping) : [];
  return sets.length ? sets : [EMPTY];
}

/** `cpu:x86-64 os:Ubuntu`, as Swarming writes dimensions. */
export function dimensionsText(dimensions: Mapping): string {
  const pairs = sorted(dimensions.keys()).map((key) => {
    const value = dimensions.get(key) ?? null;
    return `${key}:${isString(value) ? value : inlineJson(value)}`;
  });
  return pairs.join(' ') || '(any machine)';
}

/** Tasks by dimension set, under a key that is the same for equal sets. The largest come first. */
export function capacityOf(specs: readonly Mapping[]): Map<string, Load> {
  const loads = new Map<string, Load>();
  const keys = new Map<Mapping, string>();
  for (const { test } of specs.flatMap(testsIn)) {
    const swarming = swarmingOf(test);
    if (!swarming) continue;
    for (const dimensions of dimensionSetsOf(swarming)) {
      const key = keys.get(dimensions) ?? inlineJson(dimensions);
      keys.set(dimensions, key);
      loads.set(key, { dimensions, tasks: (loads.get(key)?.tasks ?? 0) + shardsOf(swarming) });
    }
  }
  return new Map([...loads].sort(([a, x], [b, y]) => y.tasks - x.tasks || byCodePoint(a, b)));
}

/** Every gtest, with the bots that still run it off Swarming. */
export function gtestsBySwarming(tests: readonly SelectedTest[]): Unswarmed[] {
  const gtests = tests.filter(({ list }) => list === 'gtest_tests');
  return [...groupBy(gtests, ({ name }) => name)]
    .map(([name, runs]) => {
      const local = runs.filter(({ test }) => !swarmingOf(test)).map(({ bot }) => bot);
      return { name, local, swarmed: runs.length - local.length };
    })
    .sort((a, b) => b.local.length - a.local.length || byCodePoint(a.name, b.name));
}
