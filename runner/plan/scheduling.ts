import { dimensionSetsOf, shardsOf, swarmingOf } from '../../checkout/swarming-settings';
import { EMPTY, Float, type Mapping } from '../../generator/syntax/value';
import { askedDimensions } from '../../checkout/dimensions';
import type { Task } from './task';

export type Scheduling = Pick<
  Task,
  'shards' | 'dimensions' | 'hard_timeout' | 'io_timeout' | 'expiration'
>;

/** Where and for how long a test runs: one answer for each of its dimension sets. */
export function schedulingsOf(test: Mapping): Scheduling[] {
  const swarming = swarmingOf(test) ?? EMPTY;
  const seconds = (key: string, usual: number): number => {
    const given = numberAt(swarming, key) ?? 0;
    return given > 0 ? given : usual;
  };
  return dimensionSetsOf(swarming).map((set) => ({
    shards: Math.max(shardsOf(swarming), 1),
    dimensions: askedDimensions(set),
    hard_timeout: seconds('hard_timeout', 3600),
    io_timeout: seconds('io_timeout', 1200),
    expiration: seconds('expiration', 3600),
  }));
}

export function numberAt(fields: Mapping, key: string): number | undefined {
  const value = fields.get(key);
  if (value instanceof Float) return value.value;
  return typeof value === 'number' || typeof value === 'bigint' ? Number(value) : undefined;
}
