// Bots that differ in nothing but their names, such as one on a waterfall and its trybot.

import type { Bot, Config, Waterfall } from '../config/model';
import { equal, isList, isMapping } from '../syntax/value';

/** Comparing a bot with every likely one would take quadratic time. */
const MOST_CANDIDATES = 8;

/**
 * For each bot that has twins, the first of them. Twins get the same tests, unless a step goes by
 * the bot's name, which its draft tells.
 */
export function findTwins(config: Config): Map<Bot, Bot> {
  const singledOut = namesInExceptions(config);
  const candidatesBySketch = new Map<string, Bot[]>();
  const twins = new Map<Bot, Bot>();
  for (const bot of config.bots) {
    if (singledOut.has(bot.name) || singledOut.has(bot.fullName)) continue;
    const sketch = sketchOf(bot);
    const candidates = candidatesBySketch.get(sketch) ?? [];
    const first = candidates.find((other) => areAlike(bot, other));
    if (first) twins.set(first, first).set(bot, first);
    else candidatesBySketch.set(sketch, [bot, ...candidates.slice(0, MOST_CANDIDATES - 1)]);
  }
  return twins;
}

function namesInExceptions({ exceptions, autoshard }: Config): Set<unknown> {
  const names = new Set<unknown>();
  exceptions.forEach((exception) =>
    exception.forEach((section) => {
      if (isList(section)) section.forEach((name) => names.add(name));
      if (isMapping(section)) section.forEach((_, name) => names.add(name));
    }),
  );
  autoshard.forEach((bots) => bots.forEach((_, name) => names.add(name)));
  return names;
}

/** The same for twins, and for few others. The order of kinds decides ties between tests. */
function sketchOf({ machine }: Bot): string {
  return [...(machine.get('test_suites') ?? []), machine.get('mixins')].join();
}

function areAlike(a: Bot, b: Bot): boolean {
  return equal(a.machine, b.machine) && giveTheSame(a.waterfall, b.waterfall);
}

function giveTheSame(a: Waterfall, b: Waterfall): boolean {
  const differs = (key: string): boolean =>
    key !== 'name' && key !== 'machines' && !equal(a.get(key), b.get(key));
  return a === b || !([...a.keys()].some(differs) || [...b.keys()].some(differs));
}
