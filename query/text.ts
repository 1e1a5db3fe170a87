// Writes the text that `show`, `bots` and `capacity` print.

import { groupBy } from '../generator/support/order';
import { count, figure, printable, series } from '../generator/support/wording';
import { isList, type Mapping } from '../generator/syntax/value';
import type { Screen } from '../generator/support/terminal/style';
import { table } from '../generator/support/terminal/table';
import { argumentsText, valueText } from '../generator/output/value-text';
import { wrap } from '../generator/support/terminal/width';
import { COMPILE_TARGETS, type ListedTest, testsIn, textsAt } from '../checkout/bot-map';
import { isKeptByHand, type ListedBot, type Origin } from '../checkout/bot-set';
import {
  capacityOf,
  dimensionsText,
  type Load,
  type QueueCost,
  totalTasks,
  tryTasks,
  type Unswarmed,
} from './capacity';
import { dimensionSetsOf, swarmingOf } from '../checkout/swarming-settings';
import type { Selection } from '../checkout/select-bots';

const LOCAL = '(not swarmed)';
/** These tests run on ChromeOS devices in a lab, and not through Swarming. */
const SKYLAB = 'skylab_tests';
const SKYLAB_DEVICE = ['cros_board', 'cros_model', 'dut_pool'];
const ORIGINS: Readonly<Record<Origin, string>> = {
  sources: '',
  'hand-written': 'hand-written',
  orphan: 'JSON with no waterfall',
  starlark: 'Starlark',
  json: '',
};

export function botText(selection: Selection, screen: Screen): string {
  const { name, bots, isTrybot } = selection;
  const intro = isTrybot
    ? [
        printable(
          `${name} mirrors ${count(bots.length, 'bot')}. A try job is ${count(tryTasks(bots), 'Swarming task')}.`,
        ),
      ]
    : [];
  return [...intro, ...bots.map((bot) => oneBotText(bot, screen))].join('\n\n');
}

function oneBotText(bot: ListedBot, screen: Screen): string {
  const tests = testsIn(bot.spec);
  const tasks = totalTasks(capacityOf([bot.spec]).values());
  const origin = isKeptByHand(bot) ? `, ${ORIGINS[bot.origin]} in ${bot.file ?? ''}` : '';
  const totals = `${count(tests.length, 'test')}, ${count(tasks, 'Swarming task')}`;
  const title = wrap(printable(`${bot.name} (${bot.waterfall}${origin}): ${totals}`), screen.width);

  // Most bots run everything on one kind of machine, which need not fill a column.
  const places = groupBy(tests, whereItRuns);
  places.delete(LOCAL);
  const [shared] = places.size === 1 ? places.keys() : [];
  const targets = textsAt(bot.spec, COMPILE_TARGETS);
  const notes = [
    ...(shared === undefined ? [] : [`Dimensions: ${shared}`]),
    ...(targets.length ? [`Also compiles: ${targets.join(', ')}`] : []),
  ].flatMap((note) => wrap(printable(note), screen.width));

  const rows = tests.map((test) => testRow(test, shared !== undefined));
  const body = rows.length ? ['', table(TEST_COLUMNS, rows, screen)] : [];
  return [...title.map(screen.style.bold), ...notes, ...body].join('\n');
}

const TEST_COLUMNS = [
  { title: 'Test', yields: 1, isName: true },
  { title: 'Kind' },
  { title: 'Shards', isNumber: true },
  { title: 'Dimensions', yields: 2 },
  { title: 'Experiment', isNumber: true },
  { title: 'Arguments', yields: 3 },
];

function testRow({ list, name, test }: ListedTest, sharesDimensions: boolean): string[] {
  const shards = list === SKYLAB ? test : swarmingOf(test);
  const percentage = test.get('experiment_percentage') ?? null;
  const args = test.get('args') ?? [];
  return [
    name,
    list.replace(/_tests$|_scripts$|(?<=^script)s$/, ''),
    shards ? shardsText(shards) : 'local',
    shards && !sharesDimensions ? whereItRuns({ list, name, test }) : '',
    percentage === null ? '' : `${valueText(percentage)}%`,
    isList(args) ? argumentsText(args) : valueText(args),
  ];
}

/** Skylab may work out the shards itself, from the most tests that one may have. */
function shardsText(settings: Mapping): string {
  const isComputed = !settings.has('shards') && settings.has('cros_test_max_in_shard');
  return isComputed ? 'auto' : valueText(settings.get('shards') ?? 1);
}

function whereItRuns({ list, test }: ListedTest): string {
  if (list === SKYLAB) {
    const device = new Map([...test].filter(([key]) => SKYLAB_DEVICE.includes(key)));
    return device.size ? dimensionsText(device) : '(any device)';
  }
  const swarming = swarmingOf(test);
  return swarming ? dimensionSetsOf(swarming).map(dimensionsText).join(' | ') : LOCAL;
}

export function botsText(bots: readonly ListedBot[], screen: Screen): string {
  if (!bots.length) return 'No bots.';
  const columns = [
    { title: 'Bot', yields: 1 },
    { title: 'Waterfall', yields: 2 },
    { title: 'Tests', isNumber: true },
    { title: 'Source' },
  ];
  const rows = bots.map((bot) => [
    bot.name,
    bot.waterfall,
    figure(testsIn(bot.spec).length),
    ORIGINS[bot.origin],
  ]);
  return table(columns, rows, screen);
}

export function capacityText(loads: readonly Load[], screen: Screen, isTry = false): string {
  if (!loads.length) return 'No test is swarmed.';
  const total = `${count(totalTasks(loads), 'task')} on ${count(loads.length, 'dimension set')}`;
  return `${loadsTable(loads, screen)}\n\n${total}, ${isTry ? 'in one try job' : 'if every bot runs once'}.`;
}

function loadsTable(loads: readonly Load[], { style }: Screen): string {
  const columns = [{ title: 'Tasks', isNumber: true }, { title: 'Dimensions' }];
  const rows = loads.map(({ tasks, dimensions }) => [figure(tasks), dimensionsText(dimensions)]);
  // Sets often differ only at their end, so none is cut.
  return table(columns, rows, { style, width: Infinity });
}

export function queueText(cost: QueueCost, screen: Screen): string {
  const { capacity, trybots, sometimes, unknown } = cost;
  const columns = [{ title: 'Tasks', isNumber: true }, { title: 'Trybot' }];
  const rows = trybots.map(({ trybot, tasks }) => [figure(tasks), trybot]);
  const uncounted = (why: string, names: readonly string[]): string =>
    names.length
      ? wrap(`Not counted, as ${why}: ${series(names, Infinity)}.`, screen.width).join('\n')
      : '';
  return [
    capacity.length ? loadsTable(capacity, screen) : '',
    rows.length ? table(columns, rows, screen) : '',
    uncounted('only some changes start them', sometimes),
    uncounted('their tests are not known here', unknown),
    `One commit-queue run is ${count(totalTasks(capacity), 'task')} on ${count(trybots.length, 'trybot')}.`,
  ]
    .filter(Boolean)
    .join('\n\n');
}

/** Tabulates the gtests that run off Swarming. `withBots` adds a list of their bots. */
export function unswarmedText(
  gtests: readonly Unswarmed[],
  withBots: boolean,
  screen: Screen,
): string {
  const local = gtests.reduce((sum, each) => sum + each.local.length, 0);
  const all = gtests.reduce((sum, each) => sum + each.swarmed, local);
  const total = `${figure(local)} of ${count(all, 'gtest run')} ${local === 1 ? 'is' : 'are'} off Swarming.`;
  const columns = [
    { title: 'Test', yields: 1 },
    { title: 'Local', isNumber: true },
    { title: 'Swarmed', isNumber: true },
  ];
  const rows = gtests
    .filter((each) => each.local.length)
    .map((each) => [each.name, figure(each.local.length), figure(each.swarmed)]);
  if (!rows.length) return total;
  const bots = gtests.flatMap((each) => each.local.map((bot) => [bot.name, bot.waterfall]));
  const where = withBots
    ? [table([{ title: 'Run locally on' }, { title: 'Waterfall' }], bots, screen)]
    : [];
  return [table(columns, rows, screen), ...where, total].join('\n\n');
}
