// Words what a change does to trybots and the commit queue.

import { count, figure, series } from '../../generator/support/wording';
import { botKey, type ListedBot } from '../../checkout/bot-set';
import { signed } from '../capacity';
import { type BotDiff, diffBots } from './diff-bots';
import { type Group, groupsOf } from './groups';
import {
  botsBesides,
  hasMoved,
  type QueueChange,
  type TrybotChange,
  type TryChanges,
} from './trybot-changes';

export type TrybotRow = readonly [
  change: string,
  before: string,
  after: string,
  trybot: string,
  note: string,
];

export const TRYBOT_COLUMNS = [
  { title: 'Change', isNumber: true },
  { title: 'Before', isNumber: true },
  { title: 'After', isNumber: true },
  { title: 'Trybot' },
  { title: 'Note' },
];

const MOST_NAMED = 3;

/** Gives undefined unless the queue's tasks or trybots have changed. */
export function queueSentence(cq: QueueChange | undefined): string | undefined {
  if (!cq || !hasMoved(cq)) return undefined;
  const { before, after, joined, left } = cq;
  const tasks =
    before === after
      ? `still ${count(after, 'task')} a run`
      : `${figure(before)} → ${count(after, 'task')} a run (${signed(after - before)})`;
  const members = [listed('gains', joined), listed('loses', left)].filter(Boolean);
  return `Commit queue: ${[tasks, ...members].join('; ')}.`;
}

export function trybotRows({ trybots }: TryChanges): TrybotRow[] {
  return trybots.map((change) => {
    const { trybot, before, after, cq } = change;
    const notes = [cq ? 'commit queue' : '', ...botNotes(change, trybots)].filter(Boolean);
    const growth = before === after ? '0' : signed(after - before);
    return [growth, figure(before), figure(after), trybot, notes.join('; ')];
  });
}

/** The changes to trybots' own copies of bots, apart from those that are `told` already. */
export function ownCopyGroups({ trybots }: TryChanges, told: readonly BotDiff[]): Group[] {
  const trybotOf = new Map<ListedBot, string>();
  const diffs = trybots.flatMap(({ trybot, old = [], now = [], hasOwnChanges }) => {
    if (!hasOwnChanges) return [];
    for (const bot of now) trybotOf.set(bot, trybot);
    return diffBots(old, now).filter(
      ({ status, bot }) => status === 'changed' && !told.some((each) => each.bot === bot),
    );
  });
  return groupsOf(diffs, (bot) => `${bot.name} (as ${trybotOf.get(bot) ?? ''} runs it)`);
}

function botNotes({ old, now }: TrybotChange, all: readonly TrybotChange[]): string[] {
  const names = (bots: readonly ListedBot[] = []): string[] => bots.map(({ name }) => name);
  const keys = (bots: readonly ListedBot[] = []): string => bots.map(botKey).sort().join();
  if (!now) return ['removed'];
  if (!old) {
    const former = all.find((each) => !each.now && keys(each.old) === keys(now));
    return [former ? `new, in place of ${former.trybot}` : `new, ${listed('runs', names(now))}`];
  }
  return [
    listed('gains', names(botsBesides(now, old))),
    listed('loses', names(botsBesides(old, now))),
  ];
}

function listed(verb: string, names: readonly string[]): string {
  return names.length ? `${verb} ${series(names, MOST_NAMED)}` : '';
}
