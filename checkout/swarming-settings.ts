import { CAN_SWARM } from '../generator/engine/shared-steps';
import { EMPTY, isList, isMapping, type Mapping } from '../generator/syntax/value';

/** Gives a test's `swarming`. It is undefined for a test that is not swarmed. */
export function swarmingOf(test: Mapping): Mapping | undefined {
  const swarming = test.get('swarming');
  return isMapping(swarming) && swarming.get(CAN_SWARM) !== false ? swarming : undefined;
}

export function shardsOf(swarming: Mapping): number {
  const shards = swarming.get('shards');
  return typeof shards === 'number' || typeof shards === 'bigint' ? Number(shards) : 1;
}

/** Lists the kinds of machine that a test asks for. It runs once on each. */
export function dimensionSetsOf(swarming: Mapping): readonly Mapping[] {
  const [one, several] = [swarming.get('dimensions'), swarming.get('dimension_sets')];
  if (isMapping(one)) return [one];
  const sets = isList(several) ? several.filter(isMapping) : [];
  return sets.length ? sets : [EMPTY];
}
