// Folds the diffs of many bots into groups, so that each change is told once with all that it reaches.

import { groupBy } from '../../generator/support/order';
import { count, series } from '../../generator/support/wording';
import { type ListedTest, testsIn } from '../../checkout/bot-map';
import type { ListedBot } from '../../checkout/bot-set';
import { dimensionsText } from '../capacity';
import { describeChange } from './describe-change';
import { type BotDiff, netTests, renamesIn } from './diff-bots';
import { argumentRemarks, type Remarks } from './lost-flags';
import { type Rename, renamedVariant } from './renames';
import { settingLines, usualDimensions } from './test-settings';

/** Groups are shown in this order. */
const SIGNS = ['~ renamed', '~ moved', '+', '-', '~'] as const;
export type Sign = (typeof SIGNS)[number];

export interface Group {
  readonly sign: Sign;
  /** Each line names a test or bot that comes, goes or is renamed, or a field that changes. */
  readonly lines: readonly string[];
  /** Only for what is added. */
  readonly settings: readonly string[];
  /** The tests whose fields change, or those of a bot that comes or goes. */
  readonly tests: readonly string[];
  readonly bots: readonly string[];
}

type Namer = (bot: ListedBot) => string;

/** One line of change on one bot, or on one test of a bot. */
interface ChangeLine extends Pick<Group, 'sign' | 'settings'> {
  readonly line: string;
  /** Each bot, and each test on a bot, has a number of its own. */
  readonly place: number;
  readonly bot: string;
  readonly test?: string;
}

/** Where space is short, a group shows only this many settings. */
export const MOST_SETTINGS = 12;
const MOST_NAMED = 3;
const BLANK = { settings: [], tests: [], bots: [] };

/** `diffs` has one entry for each renamed bot, as `netDiffs` gives them. `peers` are the bots to hold a new test against. */
export function groupsOf(
  diffs: readonly BotDiff[],
  nameOf: Namer,
  peers: readonly ListedBot[] = [],
): Group[] {
  const remarks = argumentRemarks(diffs, peers);
  const renames = renamesIn(diffs);
  const changed = diffs.filter(({ status }) => status === 'changed');
  return [
    ...renames.filter((each) => !isMove(each)).map((each) => renamedBot(each, nameOf)),
    ...movedBots(renames.filter(isMove), nameOf),
    ...diffs
      .filter(({ status }) => status !== 'changed')
      .map((each) => wholeBot(each, nameOf, remarks)),
    ...grouped(changeLines(changed, nameOf, remarks)),
  ];
}

export function isMove({ from, to }: Rename<{ readonly name: string }>): boolean {
  return from.name === to.name;
}

function renamedBot({ from, to }: Rename<ListedBot>, nameOf: Namer): Group {
  const line =
    from.waterfall === to.waterfall
      ? `bot ${from.name} → ${nameOf(to)}`
      : `bot ${from.name} (${from.waterfall}) → ${to.name} (${to.waterfall})`;
  return { ...BLANK, sign: '~ renamed', lines: [line] };
}

/** Renaming a waterfall moves all of its bots, which is one change. */
function movedBots(moves: readonly Rename<ListedBot>[], nameOf: Namer): Group[] {
  const byRoute = groupBy(moves, ({ from, to }) => `from ${from.waterfall} to ${to.waterfall}`);
  return [...byRoute].map(([route, all]) => {
    const bots = all.length > 1 ? all.map(({ to }) => nameOf(to)) : [];
    const moved = bots.length ? count(bots.length, 'bot') : `bot ${all[0].to.name}`;
    return { ...BLANK, sign: '~ moved', lines: [`${moved} ${route}`], bots };
  });
}

function wholeBot(
  { bot, status, added, removed }: BotDiff,
  nameOf: Namer,
  remarks: Remarks,
): Group {
  return {
    sign: status === 'added' ? '+' : '-',
    lines: [`bot ${nameOf(bot)}`],
    settings: status === 'added' ? newBotSettings(bot, added, remarks) : [],
    tests: [...added, ...removed].map(({ name }) => name),
    bots: [],
  };
}

/** Gives a new bot's waterfall and usual dimensions, and then each line once, with the tests that have it. */
function newBotSettings(bot: ListedBot, tests: readonly ListedTest[], remarks: Remarks): string[] {
  const usual = usualDimensions(tests);
  const byLine = (linesOf: (test: ListedTest) => string[]): string[] => {
    const lines = tests.flatMap((test) => linesOf(test).map((line) => ({ name: test.name, line })));
    return [...groupBy(lines, ({ line }) => line)].map(([line, users]) => {
      const names = users.map(({ name }) => name);
      return names.length === tests.length ? line : `${line} (in ${series(names, MOST_NAMED)})`;
    });
  };
  // A long list is cut, so the arguments go first: they are the likeliest to hold a mistake.
  const isArgs = (line: string): number => Number(/^\w*args:/.test(line));
  return [
    `waterfall: ${bot.waterfall}`,
    ...(usual?.size ? [`dimensions: ${dimensionsText(usual)}`] : []),
    ...byLine((test) => remarks(bot, test)),
    ...byLine(({ test }) => settingLines(test, usual)).sort((a, b) => isArgs(b) - isArgs(a)),
  ];
}

function changeLines(diffs: readonly BotDiff[], nameOf: Namer, remarks: Remarks): ChangeLine[] {
  let places = 0;
  return diffs.flatMap((diff) => {
    const { added, removed, changed } = netTests(diff);
    const [bot, place] = [nameOf(diff.bot), places++];
    const here = (sign: Sign, line: string, settings: string[] = []): ChangeLine => ({
      sign,
      line,
      settings,
      place,
      bot,
    });
    const usual = added.length ? usualDimensions(testsBesides(diff.bot, added)) : undefined;
    return [
      ...diff.renamed.map((each) => {
        const variant = renamedVariant(each);
        if (!variant) return here(renameSign(each), renameText(each));
        // One edit to a variant renames every test that has it, so it is told once.
        const line = `variant ${variant.from} → ${variant.to}`;
        return { ...here('~ renamed', line), place: places++, test: variant.key };
      }),
      ...added.map((each) =>
        here('+', label(each), [...settingLines(each.test, usual), ...remarks(diff.bot, each)]),
      ),
      ...removed.map((each) => here('-', label(each))),
      ...diff.fields.flatMap(describeChange).map((line) => here('~', line)),
      ...changed.flatMap(({ name: test, fields }) => {
        const place = places++;
        return fields.flatMap(describeChange).map((line) => ({ ...here('~', line), place, test }));
      }),
    ];
  });
}

function testsBesides({ spec }: ListedBot, tests: readonly ListedTest[]): ListedTest[] {
  const left = new Set(tests.map(({ test }) => test));
  return testsIn(spec).filter(({ test }) => !left.has(test));
}

function label({ list, name }: ListedTest): string {
  return `${name} (${list})`;
}

export function renameSign(rename: Rename<ListedTest>): Sign {
  return isMove(rename) ? '~ moved' : '~ renamed';
}

export function renameText({ from, to }: Rename<ListedTest>): string {
  if (from.name === to.name) return `${to.name} from ${from.list} to ${to.list}`;
  return `${from.list === to.list ? from.name : label(from)} → ${label(to)}`;
}

/** Lines that have the same settings and reach exactly the same places are one change. */
function grouped(all: readonly ChangeLine[]): Group[] {
  const byLine = groupBy(all, ({ sign, line, settings }) => JSON.stringify([sign, line, settings]));
  const byReach = groupBy(byLine.values(), (same) =>
    JSON.stringify([same[0].sign, same[0].settings, same.map(({ place }) => place)]),
  );
  return [...byReach.values()]
    .map((lines) => ({ lines, reach: lines[0], sign: lines[0][0].sign }))
    .sort(
      (a, b) => SIGNS.indexOf(a.sign) - SIGNS.indexOf(b.sign) || b.reach.length - a.reach.length,
    )
    .map(({ lines, reach, sign }) => ({
      sign,
      lines: lines.map(([{ line }]) => line),
      settings: reach[0].settings,
      tests: [...new Set(reach.flatMap(({ test }) => test ?? []))],
      bots: [...new Set(reach.map(({ bot }) => bot))],
    }));
}
