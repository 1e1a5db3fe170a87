// Trybots come from three places: the `mirrors` setting, `tryserver.*` waterfalls and Starlark.

import { groupBy } from '../generator/support/order';
import { type BotSet, fullName, type ListedBot } from './bot-set';

/** A trybot's name, with the bots whose tests it runs. */
export type Trybots = ReadonlyMap<string, readonly ListedBot[]>;

export function isOwnTrybot({ waterfall }: Pick<ListedBot, 'waterfall'>): boolean {
  return waterfall.startsWith('tryserver.');
}

/** A name in `mirrors` that fits no bot, or several, is left out. `check` reports it. */
export function trybotsOf(botSet: Pick<BotSet, 'bots' | 'mirrors' | 'starlarkTrybots'>): Trybots {
  const { bots, mirrors, starlarkTrybots } = botSet;
  const byName = groupBy(bots, ({ name }) => name);
  const trybots = new Map<string, readonly ListedBot[]>();
  for (const [name, mirrored] of mirrors) {
    const found = [mirrored].flat().flatMap((each) => {
      const fitting = byName.get(each) ?? bots.filter((bot) => fullName(bot) === each);
      return fitting.length === 1 ? fitting : [];
    });
    trybots.set(name, [...new Set(found)]);
  }
  for (const [name, copies] of starlarkTrybots ?? []) {
    if (!trybots.has(name)) trybots.set(name, copies);
  }
  for (const [name, namesakes] of groupBy(bots.filter(isOwnTrybot), ({ name }) => name)) {
    if (trybots.has(name)) continue;
    for (const bot of namesakes) trybots.set(namesakes.length > 1 ? fullName(bot) : name, [bot]);
  }
  return trybots;
}
