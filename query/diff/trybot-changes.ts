// What a change does to try jobs, and to a run of the commit queue.

import { sorted } from '../../generator/support/order';
import { equal } from '../../generator/syntax/value';
import { botKey, type BotSet, type ListedBot } from '../../checkout/bot-set';
import { commitQueueOf } from '../../checkout/commit-queue';
import { type Trybots, trybotsOf } from '../../checkout/trybots';
import { tryTasks } from '../capacity';

export interface TrybotChange {
  readonly trybot: string;
  /** The tasks of one try job. A trybot that is new or gone has none on that side. */
  readonly before: number;
  readonly after: number;
  /** Every run of the commit queue starts it, in either version. */
  readonly cq: boolean;
  /** Its bots, in the versions that have it. */
  readonly old?: readonly ListedBot[];
  readonly now?: readonly ListedBot[];
  /** Its own copies of bots have changed, and not just as the bots themselves have. */
  readonly hasOwnChanges: boolean;
}

export interface QueueChange {
  /** The tasks of one run. */
  readonly before: number;
  readonly after: number;
  readonly joined: readonly string[];
  readonly left: readonly string[];
}

export interface TryChanges {
  readonly trybots: readonly TrybotChange[];
  /** Missing if neither version has a commit queue with a known trybot. */
  readonly cq?: QueueChange;
}

/** Lists the trybots whose bots or cost differ: the commit queue's first, and then by the size of the change. */
export function tryChanges(before: BotSet, after: BotSet): TryChanges {
  const [old, now] = [versionOf(before), versionOf(after)];
  const trybots = sorted(new Set([...old.trybots.keys(), ...now.trybots.keys()]))
    .map((name) => trybotChange(name, old, now))
    .filter(hasChanged)
    .sort((a, b) => Number(b.cq) - Number(a.cq) || growthSize(b) - growthSize(a));
  const isKnown = old.isReadable && now.isReadable && old.queued.size + now.queued.size > 0;
  return { trybots, cq: isKnown ? queueChange(old.queued, now.queued) : undefined };
}

export function hasMoved({ before, after, joined, left }: QueueChange): boolean {
  return before !== after || joined.length + left.length > 0;
}

/** The bots of `some` that `others` lacks. */
export function botsBesides(
  some: readonly ListedBot[] = [],
  others: readonly ListedBot[] = [],
): ListedBot[] {
  const keys = new Set(others.map(botKey));
  return some.filter((bot) => !keys.has(botKey(bot)));
}

interface Version {
  readonly bots: ReadonlyMap<string, ListedBot>;
  readonly trybots: Trybots;
  readonly queued: Trybots;
  readonly isReadable: boolean;
}

function versionOf(botSet: BotSet): Version {
  const trybots = trybotsOf(botSet);
  return {
    bots: new Map(botSet.bots.map((bot) => [botKey(bot), bot])),
    trybots,
    queued: commitQueueOf(botSet, trybots)?.trybots ?? new Map(),
    isReadable: !botSet.luci?.commitQueue?.mistake,
  };
}

function trybotChange(trybot: string, was: Version, is: Version): TrybotChange {
  const [old, now] = [was.trybots.get(trybot), is.trybots.get(trybot)];
  const hasOwnChanges = (now ?? []).some((copy) => {
    const key = botKey(copy);
    const former = old?.find((each) => botKey(each) === key);
    if (!former || equal(former.spec, copy.spec)) return false;
    return (
      !equal(former.spec, was.bots.get(key)?.spec) || !equal(copy.spec, is.bots.get(key)?.spec)
    );
  });
  const cq = was.queued.has(trybot) || is.queued.has(trybot);
  return { trybot, before: tryTasks(old), after: tryTasks(now), cq, old, now, hasOwnChanges };
}

function hasChanged({ before, after, old, now, hasOwnChanges }: TrybotChange): boolean {
  const hasOtherBots = botsBesides(old, now).length + botsBesides(now, old).length > 0;
  return before !== after || hasOtherBots || hasOwnChanges;
}

function growthSize({ before, after }: TrybotChange): number {
  return Math.abs(after - before);
}

function queueChange(old: Trybots, now: Trybots): QueueChange {
  return {
    before: tryTasks([...old.values()].flat()),
    after: tryTasks([...now.values()].flat()),
    joined: [...now.keys()].filter((name) => !old.has(name)),
    left: [...old.keys()].filter((name) => !now.has(name)),
  };
}
