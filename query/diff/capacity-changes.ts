import type { Mapping } from '../../generator/syntax/value';
import { botKey, type ListedBot } from '../../checkout/bot-set';
import { capacityOf, type Load } from '../capacity';

export interface CapacityChange {
  readonly dimensions: Mapping;
  readonly before: number;
  readonly after: number;
}

/** Lists the dimension sets whose number of tasks differs, the largest change first. */
export function capacityChanges(
  before: readonly ListedBot[],
  after: readonly ListedBot[],
): CapacityChange[] {
  const [old, now] = [loadsBesides(before, after), loadsBesides(after, before)];
  const changes = [...new Map([...old, ...now])]
    .map(([key, { dimensions }]) => ({
      key,
      dimensions,
      growth: tasks(now, key) - tasks(old, key),
    }))
    .filter(({ growth }) => growth)
    .sort((a, b) => Math.abs(b.growth) - Math.abs(a.growth));
  // Most edits change no load, and then the other bots need no counting.
  if (!changes.length) return [];
  const totals = capacityOf(after.map(({ spec }) => spec));
  return changes.map(({ key, dimensions, growth }) => ({
    dimensions,
    before: tasks(totals, key) - growth,
    after: tasks(totals, key),
  }));
}

/** Counts the load of the bots, leaving out each spec that the other version shares. */
function loadsBesides(bots: readonly ListedBot[], others: readonly ListedBot[]): Map<string, Load> {
  const otherSpecs = new Map(others.map((bot) => [botKey(bot), bot.spec]));
  const own = bots.filter((bot) => otherSpecs.get(botKey(bot)) !== bot.spec);
  return capacityOf(own.map(({ spec }) => spec));
}

function tasks(loads: ReadonlyMap<string, Load>, key: string): number {
  return loads.get(key)?.tasks ?? 0;
}
