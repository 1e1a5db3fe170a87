import { groupBy } from '../../generator/support/order';
import { inlineJson } from '../../generator/syntax/json/text';
import { fullName } from '../../checkout/bot-set';
import type { Screen } from '../../generator/support/terminal/style';
import { table } from '../../generator/support/terminal/table';
import { DEFAULT_TIMEOUT, type Timing } from './timeouts';

const COLUMNS = [
  { title: 'Bot', yields: 2 },
  { title: 'Test', yields: 1 },
  ...['Runs', 'Timed out', 'Mean', 'Max', 'Now', 'Suggested'].map((title) => ({
    title,
    isNumber: true,
  })),
];

export function timingsText(timings: readonly Timing[], screen: Screen): string {
  if (!timings.length) return 'No test is swarmed.';
  const seconds = (amount: number | null): string => amount?.toFixed(0) ?? '-';
  const byBot = groupBy(timings, ({ bot }) => bot);
  const hasNamesake = (bot: string, own: string): boolean =>
    byBot.get(bot)?.some(({ waterfall }) => waterfall !== own) ?? false;
  const rows = timings.map(
    ({ waterfall, bot, name, runs, timed_out, mean, max, current, suggested }) => [
      hasNamesake(bot, waterfall) ? fullName({ name: bot, waterfall }) : bot,
      name,
      String(runs),
      timed_out ? String(timed_out) : '',
      seconds(mean),
      seconds(max),
      current === null ? 'default' : inlineJson(current),
      seconds(suggested),
    ],
  );
  const notes = [
    `Times are in seconds. The recipes' default hard_timeout is ${DEFAULT_TIMEOUT}.`,
    timings.some(({ timed_out }) => timed_out) &&
      'Where tasks timed out, the suggestion is at least the limit that they hit, and may still be too low.',
  ];
  return `${table(COLUMNS, rows, screen)}\n\n${notes.filter(Boolean).join('\n')}`;
}
