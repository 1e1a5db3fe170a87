import { textAt } from '../../checkout/bot-map';
import { swarmingOf } from '../../checkout/swarming-settings';
import { sorted } from '../../generator/support/order';
import { series } from '../../generator/support/wording';
import { isList, isMapping, type Mapping } from '../../generator/syntax/value';
import type { Build } from './build';
import type { Task } from './task';

const SUPPLIES: Readonly<Record<string, (swarming: Mapping) => (string | undefined)[]>> = {
  'CIPD packages': (swarming) => namesIn(swarming, 'cipd_packages', 'cipd_package'),
  'named caches': (swarming) => namesIn(swarming, 'named_caches', 'name'),
  'a service account': (swarming) => [textAt(swarming, 'service_account')],
};

/** Says what Swarming gives these tests, and nothing else will. */
export function notesOnSwarming(tests: readonly Mapping[]): string[] {
  const swarmings = [...new Set(tests.flatMap((test) => swarmingOf(test) ?? []))];
  return Object.entries(SUPPLIES).flatMap(([supply, namesOf]) => {
    const names = sorted(new Set(swarmings.flatMap(namesOf).filter((name) => name !== undefined)));
    return names.length ? `Only the bot has ${supply}: ${series(names, 3)}.` : [];
  });
}

export function notesOnGn(tasks: readonly Task[], { gnArguments, dir }: Build): string[] {
  if (!gnArguments || tasks.every((task) => task.command_from === 'settings')) return [];
  const which = gnArguments.length ? `: ${gnArguments.join(' ')}` : '.';
  return [`The bot builds with its own GN arguments, which ${dir} may lack${which}`];
}

function namesIn(swarming: Mapping, key: string, nameKey: string): (string | undefined)[] {
  const items = swarming.get(key);
  return isList(items) ? items.filter(isMapping).map((item) => textAt(item, nameKey)) : [];
}
