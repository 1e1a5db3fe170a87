import type { Bot, Swarming, Test } from '../config/model';
import { byCodePoint } from '../support/order';
import { shorten } from '../support/wording';
import {
  at,
  type EntryRef,
  Float,
  integer,
  type List,
  mapping,
  type Mapping,
} from '../syntax/value';
import type { Draft } from './draft';
import type { BuiltTest } from './edition';
import { botHas, step } from './step';

export const CAN_SWARM = 'can_use_on_swarming_builders';
export const RESULTS_BUCKET = 'chromium-result-details';
const PRESENTATION_SCRIPT =
  '//build/android/pylib/results/presentation/test_results_presentation.py';

export function isAndroid({ machine }: Pick<Bot, 'machine'>): boolean {
  return machine.get('os_type') === 'android';
}

export function botSwarms({ machine }: Pick<Bot, 'machine'>): boolean {
  return machine.get('use_swarming') !== false;
}

/** Sets `can_use_on_swarming_builders` from the bot, unless the test already has it. */
export function defaultToBotSwarming(draft: Draft): void {
  draft.change(draft.test, 'swarming', defaultCanSwarm, botSwarms(draft));
}

function defaultCanSwarm(draft: Draft, swarming: Mapping, swarms: boolean): void {
  if (!swarming.has(CAN_SWARM))
    draft.set(swarming, CAN_SWARM, swarms, at(draft.machine, 'use_swarming'));
}

export function dropSwarmingDefaults(draft: Draft, swarming: Swarming): void {
  if (swarming.get('shards') === 1) draft.remove(swarming, 'shards');
  const timeout = swarming.get('hard_timeout');
  if ((timeout instanceof Float ? timeout.value : timeout) === 0)
    draft.remove(swarming, 'hard_timeout');
}

export const multiplyShards = step(
  'shard multiplier',
  (draft) => {
    const factor = draft.machine.get('shard_multiplier') ?? 1;
    if (draft.test.get('swarming')?.get(CAN_SWARM) !== true) return;
    const swarming: Swarming = draft.own(draft.test, 'swarming');
    const shards = integer(BigInt(swarming.get('shards') ?? 1) * BigInt(factor));
    draft.join(swarming, 'shards', shards, at(draft.machine, 'shard_multiplier'));
  },
  botHas('shard_multiplier'),
);

export const clampExperiment = step('clamping', (draft) => {
  const percentage = draft.test.get('experiment_percentage');
  if (percentage === undefined || (percentage >= 0 && percentage <= 100)) return;
  const ref = at(draft.test, 'experiment_percentage');
  const clamped = percentage < 0 ? 0 : 100;
  const message = `experiment_percentage ${shorten(`${percentage}`)} is outside 0…100; ${clamped} is used`;
  draft.report({ rule: 'clamped-percentage', severity: 'warning', at: ref, message });
  draft.set(draft.test, 'experiment_percentage', clamped, ref);
});

/**
 * Makes the `merge` that presents an Android test's results. The causes say where the bucket and
 * the name came from.
 */
export function presentationMerge(
  draft: Draft,
  [bucket, name]: readonly [string, string],
  [bucketCause, nameCause]: readonly [EntryRef | undefined, EntryRef],
): Mapping {
  const args: List = ['--bucket', bucket, '--test-name', name];
  const causes = [undefined, bucketCause, undefined, nameCause];
  return mapping({ script: PRESENTATION_SCRIPT, args: draft.list(args, causes) });
}

export function nameOf(test: Test): string {
  return test.get('name') ?? '';
}

export function byName(a: BuiltTest, b: BuiltTest): number {
  return byCodePoint(nameOf(a.test), nameOf(b.test));
}
