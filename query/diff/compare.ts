// Answers the two questions of `diff`: what changed since a revision, and how two bots differ.

import { isList, type Mapping, type Value } from '../../generator/syntax/value';
import { botKey, type BotSet, type ListedBot } from '../../checkout/bot-set';
import { botNamer, distinctBots, selectBots, type Selection } from '../../checkout/select-bots';
import { tryTasks } from '../capacity';
import { capacityChanges } from './capacity-changes';
import { type BotDiff, type Diff, diffBots, renamesIn } from './diff-bots';
import type { Rename } from './renames';
import { tryChanges, type TryChanges } from './trybot-changes';

export interface Comparison extends Diff {
  /** What is compared with what, in words that can follow "No differences". */
  readonly subject: string;
  readonly nameOf: (bot: ListedBot) => string;
  /** Two bots are compared, and not two versions. */
  readonly isPair: boolean;
  /** All the bots of the newer version, which show what is usual for a test. */
  readonly peers: readonly ListedBot[];
}

/** The older side of a comparison. */
export interface Baseline extends BotSet {
  /** The bots of each waterfall whose committed JSON is not what the sources give. */
  readonly committed?: ReadonlyMap<string, readonly ListedBot[]>;
}

type Versions = Readonly<Record<'committed' | 'old' | 'now', BotSet>>;

/** Compares two versions of some bots. `label` names the older, and `name` narrows it to one bot. */
export function compareVersions(
  old: Baseline,
  now: BotSet,
  label: string,
  name?: string,
): Comparison {
  const versions = { committed: committedVersion(old), old, now };
  const whole = { ...diffVersions(versions), ...tryChanges(versions.committed, now) };
  const renames = renamesIn([...whole.bots, ...whole.drift]);
  const all = distinctBots([...now.bots, ...old.bots, ...versions.committed.bots]);
  const formerKeys = new Set(renames.map(({ from }) => botKey(from)));
  const current = all.filter((bot) => !formerKeys.has(botKey(bot)));
  const naming = { nameOf: botNamer(current), isPair: false, peers: now.bots };
  if (name === undefined) return { ...whole, ...naming, subject: `against ${label}` };

  // A bot that has moved stands on two waterfalls here, which must not make its name ambiguous.
  const hasMoved = renames.some(({ from, to }) => from.name === name && to.name === name);
  const part = diffOfOne(versions, name, hasMoved ? current : all, renames, whole);
  return { ...part, ...naming, subject: `on ${name} against ${label}` };
}

/** Compares only the bots that a name stands for among `known`, which may be in one version only. */
function diffOfOne(
  { committed, old, now }: Versions,
  name: string,
  known: readonly ListedBot[],
  renames: readonly Rename<ListedBot>[],
  whole: TryChanges,
): Diff {
  // A trybot may have mirrored other bots before.
  const select = (version: BotSet, other: BotSet): Selection => {
    const mirrors = new Map([...other.mirrors, ...version.mirrors]);
    const absent = [...(other.starlarkTrybots?.keys() ?? [])].map((each) => [each, []] as const);
    const starlarkTrybots = new Map([...absent, ...(version.starlarkTrybots ?? [])]);
    return selectBots({ bots: known, mirrors, starlarkTrybots }, name);
  };
  const [before, after] = [select(old, now), select(now, old)];
  const narrow = (version: BotSet, selection: Selection): BotSet => {
    const copies = selection.isTrybot ? version.starlarkTrybots?.get(selection.name) : undefined;
    const keys = keysOf(selection.bots, renames);
    return { ...version, bots: copies ?? version.bots.filter((bot) => keys.has(botKey(bot))) };
  };
  const { bots, drift, capacity } = diffVersions({
    committed: narrow(committed, before),
    old: narrow(old, before),
    now: narrow(now, after),
  });
  // Both names of a renamed bot were compared to find the rename, but only one was asked about.
  const asked = new Set([...before.bots, ...after.bots].map(botKey));
  const isAsked = ({ bot }: BotDiff): boolean => asked.has(botKey(bot));
  const tries = after.isTrybot ? onTrybot(whole, after.name) : onBots(whole, asked);
  return { bots: bots.filter(isAsked), drift: drift.filter(isAsked), capacity, ...tries };
}

function onTrybot({ trybots, cq }: TryChanges, name: string): TryChanges {
  const own = trybots.filter(({ trybot }) => trybot === name);
  const isQueued = own.some((each) => each.cq) || [cq?.joined, cq?.left].flat().includes(name);
  return { trybots: own, cq: isQueued ? cq : undefined };
}

/** Keeps the trybots that gain or lose one of some bots, or pay another price for it. */
function onBots({ trybots, cq }: TryChanges, keys: ReadonlySet<string>): TryChanges {
  const among = (bots: readonly ListedBot[] = []): ListedBot[] =>
    bots.filter((bot) => keys.has(botKey(bot)));
  const own = trybots.filter(({ old, now }) => {
    const [was, is] = [among(old), among(now)];
    return was.length !== is.length || tryTasks(was) !== tryTasks(is);
  });
  return { trybots: own, cq: own.some((each) => each.cq) ? cq : undefined };
}

function diffVersions({ committed, old, now }: Versions): Omit<Diff, keyof TryChanges> {
  return {
    bots: diffBots(old.bots, now.bots),
    drift: committed === old ? [] : diffBots(committed.bots, old.bots),
    capacity: capacityChanges(committed.bots, now.bots),
  };
}

function committedVersion(old: Baseline): BotSet {
  const { committed } = old;
  if (!committed?.size) return old;
  const others = old.bots.filter(({ waterfall }) => !committed.has(waterfall));
  return { ...old, bots: [...others, ...[...committed.values()].flat()] };
}

/** Gives the keys of some bots, under both their old and their new names. */
function keysOf(bots: readonly ListedBot[], renames: readonly Rename<ListedBot>[]): Set<string> {
  const keys = new Set(bots.map(botKey));
  const pairs = renames.map(({ from, to }) => [botKey(from), botKey(to)]);
  return new Set([...keys, ...pairs.filter((pair) => pair.some((key) => keys.has(key))).flat()]);
}

/** Says what would have to change for the first bot to run what the second does. */
export function compareBots(botSet: BotSet, first: string, second: string): Comparison {
  const [from, to] = [selectBots(botSet, first), selectBots(botSet, second)];
  const waterfall = to.bots[0]?.waterfall ?? '';
  const asSecond = (selection: Selection): ListedBot[] => [
    { waterfall, name: to.name, spec: joinedSpec(selection), origin: 'json' },
  ];
  const [before, after] = [asSecond(from), asSecond(to)];
  return {
    bots: diffBots(before, after),
    drift: [],
    trybots: [],
    peers: [],
    capacity: capacityChanges(before, after),
    subject: `from ${first} to ${second}`,
    nameOf: () => second,
    isPair: true,
  };
}

function joinedSpec({ bots }: Selection): Mapping {
  const joined = new Map<string, Value>();
  for (const [key, value] of bots.flatMap(({ spec }) => [...spec])) {
    const earlier = joined.get(key);
    joined.set(key, isList(earlier) && isList(value) ? [...earlier, ...value] : value);
  }
  return joined;
}
