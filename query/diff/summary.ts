// Sums up a diff for people. The text, the Markdown and the report all show this one summary.

import { groupBy } from '../../generator/support/order';
import { count, figure, series } from '../../generator/support/wording';
import type { ListedTest } from '../../checkout/bot-map';
import { botKey } from '../../checkout/bot-set';
import { dimensionsText, signed } from '../capacity';
import type { Comparison } from './compare';
import { type BotDiff, hasDifferences, netDiffs, netTests, renamesIn, testKey } from './diff-bots';
import { type Group, groupsOf, isMove } from './groups';
import type { Rename } from './renames';
import { ownCopyGroups, queueSentence, type TrybotRow, trybotRows } from './trybot-summary';

export interface Summary {
  /** How a run of the commit queue changes, if it does. Every change pays for that, so it is shown first. */
  readonly queue?: string;
  readonly headline: string;
  readonly groups: readonly Group[];
  /** The changes that regenerating brings without any edit to the sources. */
  readonly drift?: { readonly title: string; readonly groups: readonly Group[] };
  readonly tasks: string;
  readonly capacity: readonly (readonly [change: string, before: string, after: string, string])[];
  readonly trybots: readonly TrybotRow[];
}

const DRIFT =
  "The JSON committed at the base differs from what the base's sources give now: a borrowed file has changed, or the JSON was stale. Regenerating brings these changes:";

export function summarise(comparison: Comparison): Summary {
  const { capacity, nameOf, isPair } = comparison;
  const [edited, drifted] = [netDiffs(comparison.bots), netDiffs(comparison.drift)];
  const all = [...edited, ...drifted];
  const copies = ownCopyGroups(comparison, all);
  const groups = [...groupsOf(edited, nameOf, comparison.peers), ...copies];
  const net = capacity.reduce((sum, { before, after }) => sum + after - before, 0);
  return {
    queue: queueSentence(comparison.cq),
    trybots: trybotRows(comparison),
    headline: headline(all, comparison),
    groups: isPair ? groups.map((group) => ({ ...group, bots: [] })) : groups,
    drift: drifted.length ? { title: DRIFT, groups: groupsOf(drifted, nameOf) } : undefined,
    tasks: all.length ? `Swarming tasks: ${tasksText(net, capacity.length)}` : '',
    capacity: capacity.map(({ dimensions, before, after }) => [
      signed(after - before),
      figure(before),
      figure(after),
      dimensionsText(dimensions),
    ]),
  };
}

function tasksText(net: number, sets: number): string {
  if (!sets) return 'no change';
  return `${net ? signed(net) : 'as many'} in all, with changes on ${count(sets, 'dimension set')}`;
}

function headline(diffs: readonly BotDiff[], comparison: Comparison): string {
  const { subject, isPair, trybots } = comparison;
  if (!hasDifferences(comparison)) return `No differences ${subject}.`;
  if (!diffs.length) {
    const what = trybots.length ? count(trybots.length, 'trybot differs', 'trybots differ') : '';
    return `${what || 'Only the commit queue differs'} ${subject}.`;
  }
  const totals = [
    ...renameTotals('bot', renamesIn(diffs)),
    ...renameTotals(
      'test',
      diffs.flatMap(({ renamed }) => renamed),
    ),
    ...(['added', 'removed', 'changed'] as const).flatMap((how) =>
      total(countTests(diffs, how), 'test', how),
    ),
  ];
  const bots = new Set(diffs.map(({ bot }) => botKey(bot))).size;
  const lead = isPair ? 'Differences' : count(bots, 'bot differs', 'bots differ');
  return `${lead} ${subject}${totals.length ? `: ${series(totals, Infinity)}` : ''}.`;
}

/** A test that both an edit and the drift change counts once. */
function countTests(diffs: readonly BotDiff[], how: 'added' | 'removed' | 'changed'): number {
  const keys = diffs.flatMap((diff) => {
    const tests: readonly ListedTest[] = netTests(diff)[how];
    return [...groupBy(tests, (test) => testKey(diff.bot, test))].flatMap(([key, namesakes]) =>
      namesakes.map((_, index) => `${key}/${index}`),
    );
  });
  return new Set(keys).size;
}

function renameTotals(noun: string, renames: readonly Rename<{ name: string }>[]): string[] {
  const moved = renames.filter(isMove).length;
  return [...total(renames.length - moved, noun, 'renamed'), ...total(moved, noun, 'moved')];
}

function total(amount: number, noun: string, how: string): string[] {
  return amount ? [`${count(amount, noun)} ${how}`] : [];
}
