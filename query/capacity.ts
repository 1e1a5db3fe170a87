// Counts what tests cost on Swarming.

import { once } from '../generator/support/once';
import { byCodePoint, groupBy, sorted } from '../generator/support/order';
import { figure } from '../generator/support/wording';
import { inlineJson } from '../generator/syntax/json/text';
import type { Mapping } from '../generator/syntax/value';
import { valueText } from '../generator/output/value-text';
import { testsIn } from '../checkout/bot-map';
import type { ListedBot } from '../checkout/bot-set';
import type { CommitQueue } from '../checkout/commit-queue';
import type { SelectedTest } from '../checkout/select-bots';
import { dimensionSetsOf, shardsOf, swarmingOf } from '../checkout/swarming-settings';

export interface Load {
  readonly dimensions: Mapping;
  readonly tasks: number;
}

/** One run of the commit queue, in the shape that `capacity --cq` promises. */
export interface QueueCost {
  readonly capacity: readonly Load[];
  readonly trybots: readonly { readonly trybot: string; readonly tasks: number }[];
  readonly sometimes: readonly string[];
  readonly unknown: readonly string[];
}

export interface Unswarmed {
  readonly name: string;
  readonly local: readonly ListedBot[];
  readonly swarmed: number;
}

/** Writes `cpu:x86-64 os:Ubuntu`, as Swarming writes dimensions. */
export function dimensionsText(dimensions: Mapping): string {
  const pairs = sorted(dimensions.keys()).map(
    (key) => `${key}:${valueText(dimensions.get(key) ?? null, Infinity)}`,
  );
  return pairs.join(' ') || '(any machine)';
}

export function signed(amount: number): string {
  return (amount < 0 ? '-' : '+') + figure(Math.abs(amount));
}

export function totalTasks(loads: Iterable<Load>): number {
  return [...loads].reduce((sum, { tasks }) => sum + tasks, 0);
}

/** What one try job of these bots costs. */
export function tryTasks(bots: readonly ListedBot[] = []): number {
  return totalTasks(bots.flatMap(({ spec }) => [...loadsOf.try(spec).values()]));
}

export function queueCost({ trybots, sometimes, unknown }: CommitQueue): QueueCost {
  const specs = [...trybots.values()].flat().map(({ spec }) => spec);
  return {
    capacity: [...capacityOf(specs, 'try').values()],
    trybots: [...trybots]
      .map(([trybot, bots]) => ({ trybot, tasks: tryTasks(bots) }))
      .sort((a, b) => b.tasks - a.tasks || byCodePoint(a.trybot, b.trybot)),
    sometimes,
    unknown,
  };
}

/** A try job leaves out the `ci_only` tests. */
type Job = 'ci' | 'try';

/** Counts tasks by dimension set, under a key that is the same for equal sets. The largest come first. */
export function capacityOf(specs: readonly Mapping[], job: Job = 'ci'): Map<string, Load> {
  const total = new Map<string, Load>();
  for (const spec of specs) loadsOf[job](spec).forEach((load, key) => addLoad(total, key, load));
  return new Map([...total].sort(([a, x], [b, y]) => y.tasks - x.tasks || byCodePoint(a, b)));
}

// Two versions of a directory share most specs, and many tests share one set of dimensions.
const loadsOf = {
  ci: once((spec: Mapping) => countLoads(spec, 'ci'), new WeakMap()),
  try: once((spec: Mapping) => countLoads(spec, 'try'), new WeakMap()),
};
const keyOf = once((dimensions: Mapping) => inlineJson(dimensions), new WeakMap());

function countLoads(spec: Mapping, job: Job): ReadonlyMap<string, Load> {
  const loads = new Map<string, Load>();
  for (const { test } of testsIn(spec)) {
    const swarming = swarmingOf(test);
    if (!swarming || (job === 'try' && test.get('ci_only') === true)) continue;
    for (const dimensions of dimensionSetsOf(swarming))
      addLoad(loads, keyOf(dimensions), { dimensions, tasks: shardsOf(swarming) });
  }
  return loads;
}

function addLoad(loads: Map<string, Load>, key: string, { dimensions, tasks }: Load): void {
  loads.set(key, { dimensions, tasks: tasks + (loads.get(key)?.tasks ?? 0) });
}

/** Lists every gtest, with the bots that still run it off Swarming. */
export function gtestsBySwarming(tests: readonly SelectedTest[]): Unswarmed[] {
  const gtests = tests.filter(({ list }) => list === 'gtest_tests');
  return [...groupBy(gtests, ({ name }) => name)]
    .map(([name, runs]) => {
      const local = runs.filter(({ test }) => !swarmingOf(test)).map(({ bot }) => bot);
      return { name, local, swarmed: runs.length - local.length };
    })
    .sort((a, b) => b.local.length - a.local.length || byCodePoint(a.name, b.name));
}
