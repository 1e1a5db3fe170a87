// The two questions that diff answers: what changed since a revision, and how two bots differ.

import { InputError } from '../../generator/findings/errors';
import { filesAtRevision } from '../../generator/files/git-files';
import { isList, type Mapping, type Value } from '../../generator/syntax/value';
import { quote } from '../../generator/support/wording';
import {
  botKey,
  type Fleet,
  type FleetBot,
  fleetExists,
  type FleetSource,
  NO_BOTS,
  openFleet,
} from '../query/fleet';
import { botNamer, distinctBots, selectBots, type Selection } from '../query/select-bots';
import { type Diff, diffBots } from './diff-bots';

export interface Comparison extends Diff {
  /** What is compared with what, to follow "No differences". */
  readonly subject: string;
  readonly nameOf: (bot: FleetBot) => string;
  /** Two bots are compared, not two versions. */
  readonly isPair: boolean;
}

/** The same source at a revision. One that is not there yet has no bots. */
export function fleetAt(source: FleetSource, revision: string): Fleet {
  const files = filesAtRevision(source.dir, revision);
  try {
    return fleetExists(source, files) ? openFleet(source, files) : NO_BOTS;
  } catch (thrown) {
    if (!(thrown instanceof InputError)) throw thrown;
    const message = `the sources at ${quote(revision)} do not load (the lines shown are that revision's); choose another --base`;
    throw new InputError(message, thrown.findings);
  }
}

export function compareVersions(
  old: Fleet,
  now: Fleet,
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
  old: Fleet,
  now: Fleet,
  bots: readonly FleetBot[],
): [FleetBot[], FleetBot[]] {
  const pick = (fleet: Fleet, other: Fleet): FleetBot[] => {
    const mirrors = new Map([...other.mirrors, ...fleet.mirrors]);
    const keys = new Set(selectBots({ bots, mirrors }, name).bots.map(botKey));
    return fleet.bots.filter((bot) => keys.has(botKey(bot)));
  };
  return [pick(old, now), pick(now, old)];
}

/** What would have to change for the first bot to run what the second does. */
export function compareBots(fleet: Fleet, first: string, second: string): Comparison {
  const [from, to] = [selectBots(fleet, first), selectBots(fleet, second)];
  const waterfall = to.bots[0]?.waterfall ?? '';
  const asSecond = (selection: Selection): FleetBot[] => [
    { waterfall, name: to.name, entry: joinedEntry(selection) },
  ];
  const subject = `from ${first} to ${second}`;
  return { ...diffBots(asSecond(from), asSecond(to)), subject, nameOf: () => second, isPair: true };
}

function joinedEntry({ bots }: Selection): Mapping {
  const joined = new Map<string, Value>();
  for (const [key, value] of bots.flatMap(({ entry }) => [...entry])) {
    const earlier = joined.get(key);
    joined.set(key, isList(earlier) && isList(value) ? [...earlier, ...value] : value);
  }
  return joined;
}
