// A diff as people read it: each change once, with all that it reaches.

import { groupBy } from '../../generator/support/order';
import { count, figure, series } from '../../generator/support/wording';
import type { ListedTest } from '../query/bot-map';
import { dimensionsText } from '../query/capacity';
import type { Comparison } from './compare';
import { describeChange } from './describe-change';
import type { BotDiff } from './diff-bots';

export type Sign = '+' | '-' | '~';

export interface Group {
  readonly sign: Sign;
  /** The tests or bots that come or go, or the fields that change. */
  readonly lines: readonly string[];
  /** For changed fields: the names of the tests. */
  readonly tests: readonly string[];
  readonly bots: readonly string[];
}

export interface Summary {
  readonly headline: string;
  readonly groups: readonly Group[];
  readonly tasks: string;
  readonly capacity: readonly (readonly [change: string, before: string, after: string, string])[];
}

/** One line of change at one place. `owner` numbers the bot, or the test on the bot. */
interface Occurrence {
  readonly sign: Sign;
  readonly line: string;
  readonly owner: number;
  readonly bot: string;
  readonly test?: string;
}

export function summarise(comparison: Comparison): Summary {
  const { bots, capacity } = comparison;
  const net = capacity.reduce((sum, { before, after }) => sum + after - before, 0);
  return {
    headline: headline(comparison),
    groups: [...wholeBots(comparison), ...grouped(occurrences(comparison), comparison.isPair)],
    tasks: bots.length ? `Swarming tasks: ${tasksText(net, capacity.length)}` : '',
    capacity: capacity.map(({ dimensions, before, after }) => [
      signed(after - before),
      figure(before),
      figure(after),
      dimensionsText(dimensions),
    ]),
  };
}

function signed(amount: number): string {
  return (amount < 0 ? '-' : '+') + figure(Math.abs(amount));
}

function tasksText(net: number, sets: number): string {
  if (!sets) return 'no change';
  return `${net ? signed(net) : 'as many'} in all, with changes on ${count(sets, 'dimension set')}`;
}

function headline({ bots, subject, isPair }: Comparison): string {
  if (!bots.length) return `No differences ${subject}.`;
  const tests = (['added', 'removed', 'changed'] as const).flatMap((how) => {
    const total = bots.reduce((sum, bot) => sum + bot[how].length, 0);
    return total ? `${count(total, 'test')} ${how}` : [];
  });
  const lead = isPair ? 'Differences' : count(bots.length, 'bot differs', 'bots differ');
  return `${lead} ${subject}${tests.length ? `: ${series(tests)}` : ''}.`;
}

function wholeBots({ bots, nameOf }: Comparison): Group[] {
  return bots
    .filter(({ status }) => status !== 'changed')
    .map(({ bot, status, added, removed }) => ({
      sign: status === 'added' ? '+' : '-',
      lines: [`bot ${nameOf(bot)}`],
      tests: [...added, ...removed].map(({ name }) => name),
      bots: [],
    }));
}

function occurrences({ bots, nameOf }: Comparison): Occurrence[] {
  let owners = 0;
  const label = ({ list, name }: ListedTest): string => `${name} (${list})`;
  const ofBot = (diff: BotDiff): Occurrence[] => {
    const [bot, owner] = [nameOf(diff.bot), owners++];
    const here = (sign: Sign, line: string): Occurrence => ({ sign, line, owner, bot });
    return [
      ...diff.added.map((test) => here('+', label(test))),
      ...diff.removed.map((test) => here('-', label(test))),
      ...diff.fields.flatMap(describeChange).map((line) => here('~', line)),
      ...diff.changed.flatMap(({ name: test, fields }) => {
        const owner = owners++;
        return fields.flatMap(describeChange).map((line) => ({ ...here('~', line), owner, test }));
      }),
    ];
  };
  return bots.filter(({ status }) => status === 'changed').flatMap(ofBot);
}

/** Lines that reach exactly the same places are one change. */
function grouped(all: readonly Occurrence[], isPair: boolean): Group[] {
  const byLine = groupBy(all, ({ sign, line }) => sign + line).values();
  const byReach = groupBy(
    byLine,
    (places) => places[0].sign + places.map(({ owner }) => owner).join(),
  );
  const rank = ([places]: [[Occurrence, ...Occurrence[]], ...unknown[]]): number =>
    '+-~'.indexOf(places[0].sign) * (all.length + 1) - places.length;
  return [...byReach.values()]
    .sort((a, b) => rank(a) - rank(b))
    .map((lines) => ({
      sign: lines[0][0].sign,
      lines: lines.map(([{ line }]) => line),
      tests: [...new Set(lines[0].flatMap(({ test }) => test ?? []))],
      bots: isPair ? [] : [...new Set(lines[0].map(({ bot }) => bot))],
    }));
}
