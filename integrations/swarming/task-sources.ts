// Finds the tasks that belong to a test, on a server or in a saved listing.

import { groupBy, sorted } from '../../generator/support/order';
import { EMPTY } from '../../generator/syntax/value';
import { textAt } from '../../checkout/bot-map';
import { dimensionSetsOf, swarmingOf } from '../../checkout/swarming-settings';
import type { SelectedTest } from '../../checkout/select-bots';
import type { SwarmingClient } from './client';
import { tagOf, type Task } from './tasks';

export type TaskSource = (test: SelectedTest) => Promise<readonly Task[]>;

/** `pool` stands in where a test's dimensions name none. */
export function fromServer(client: SwarmingClient, limit: number, pool?: string): TaskSource {
  return (test) => {
    const { bot, name } = test;
    const tags = [`waterfall_buildername:${bot.name}`, `test_suite:${name}`];
    // The server takes a "|" in a name for a choice, and then sends other tests' tasks too.
    const isExact = !(bot.name + name).includes('|');
    const belongs = (task: Task): boolean =>
      isOnWaterfall(task, test) && (isExact || ownerOf(task) === keyOf(bot.name, name));
    return client.list([...tags, ...poolTag(test, pool)], limit, belongs);
  };
}

export function fromListing(tasks: readonly Task[], limit = Infinity): TaskSource {
  const byOwner = groupBy(tasks, ownerOf);
  return (test) => {
    const named = byOwner.get(keyOf(test.bot.name, test.name)) ?? [];
    return Promise.resolve(named.filter((task) => isOnWaterfall(task, test)).slice(0, limit));
  };
}

/** Gives no tag if the test also runs in an unknown pool, since a tag would hide those tasks. */
function poolTag({ test }: SelectedTest, fallback: string | undefined): string[] {
  const pools = dimensionSetsOf(swarmingOf(test) ?? EMPTY).map(
    (dimensions) => textAt(dimensions, 'pool') ?? fallback ?? '',
  );
  return pools.includes('') ? [] : [`pool:${sorted(new Set(pools)).join('|')}`];
}

/** Older tasks do not name a waterfall, so a query cannot ask the server for this tag. */
function isOnWaterfall(task: Task, { bot }: SelectedTest): boolean {
  return (tagOf(task, 'waterfall_builder_group') ?? bot.waterfall) === bot.waterfall;
}

function keyOf(bot?: string, test?: string): string {
  return JSON.stringify([bot, test]);
}

function ownerOf(task: Task): string {
  return keyOf(
    tagOf(task, 'waterfall_buildername') ?? tagOf(task, 'buildername'),
    tagOf(task, 'test_suite') ?? tagOf(task, 'name'),
  );
}
