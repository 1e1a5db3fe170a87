// The two questions that diff answers: what changed since a revision, and how two bots differ.

import { filesAtRevision } from '../../generator/files/git-files';
import { InputError } from '../../generator/findings/errors';
import { quote } from '../../generator/support/wording';
import { isList, type Mapping, type Value } from '../../generator/syntax/value';
import {
  botKey,
  type BotSet,
  type BotSource,
  type ListedBot,
  NO_BOTS,
  openBotSet,
  sourceExists,
} from '../query/bot-set';
import { botNamer, distinctBots, selectBots, type Selection } from '../query/select-bots';
import { type Diff, diffBots } from './diff-bots';

export interface Comparison extends Diff {
  /** What is compared with what, to follow "No differences". */
  readonly subject: string;
  readonly nameOf: (bot: ListedBot) => string;
  /** Two bots are compared, not two versions. */
  readonly isPair: boolean;
}

/** The same source at a revision. One that is not there yet has no bots. */
export function botSetAt(source: BotSource, revision: string): BotSet {
  const files = filesAtRevision(source.dir, revision);
  try {
    return sourceExists(source, files) ? openBotSet(source, files) : NO_BOTS;
  } catch (thrown) {
    if (!(thrown instanceof InputError)) throw thrown;
    const message = `the sources at ${quote(revision)} do not load (the lines shown are that revision's); choose another --base`;
    throw new InputError(message, thrown.causes);
  }
}

export function compareVersions(
  old: BotSet,
  now: BotSet,
  revision: string,
  bot?: string,
): Comparison {
  const all = distinctBots([...now.bots, ...old.bots]);
  const [before, after] = bot === undefined ? [old.bots, now.bots] : versionsOf(bot, old, now, all);
  const subject = `${bot === undefined ? '' : `on ${bot} `}against ${revision}`;
  return { ...diffBots(before, after), subject, nameOf: botNamer(all), isPair: false };
}

/** A bot may be in one version only, and a trybot may have mirrored other bots before. */
function versionsOf(
  name: string,
  old: BotSet,
  now: BotSet,
  bots: readonly ListedBot[],
): [ListedBot[], ListedBot[]] {
  const pick = (botSet: BotSet, other: BotSet): ListedBot[] => {
    const mirrors = new Map([...other.mirrors, ...botSet.mirrors]);
    const keys = new Set(selectBots({ bots, mirrors }, name).bots.map(botKey));
    return botSet.bots.filter((bot) => keys.has(botKey(bot)));
  };
  return [pick(old, now), pick(now, old)];
}

/** What would have to change for the first bot to run what the second does. */
export function compareBots(botSet: BotSet, first: string, second: string): Comparison {
  const [from, to] = [selectBots(botSet, first), selectBots(botSet, second)];
  const waterfall = to.bots[0]?.waterfall ?? '';
  const asSecond = (selection: Selection): ListedBot[] => [
    { waterfall, name: to.name, spec: joinedSpec(selection) },
  ];
  const subject = `from ${first} to ${second}`;
  return { ...diffBots(asSecond(from), asSecond(to)), subject, nameOf: () => second, isPair: true };
}

function joinedSpec({ bots }: Selection): Mapping {
  const joined = new Map<string, Value>();
  for (const [key, value] of bots.flatMap(({ spec }) => [...spec])) {
    const earlier = joined.get(key);
    joined.set(key, isList(earlier) && isList(value) ? [...earlier, ...value] : value);
  }
  return joined;
}
