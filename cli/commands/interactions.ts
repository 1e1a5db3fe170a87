import { Argument } from 'commander';
import { table } from '../../generator/support/terminal/table';
import { parseTrace } from '../../integrations/traces/events';
import { type Interaction, interactionsIn } from '../../integrations/traces/interactions';
import { readInput } from '../input';
import { takes } from '../completion/takes';
import { type Define, formatOption, type Formatted, onRun } from '../options';
import { stdout } from '../terminal';

const COLUMNS = [
  { title: 'Interaction', yields: 1 },
  { title: 'Start', isNumber: true },
  { title: 'Wall', isNumber: true },
  { title: 'CPU', isNumber: true },
  { title: 'Thread', yields: 2 },
];

export const define: Define = (command) => {
  command
    .description("list a Chrome trace's Interaction records, with thread times")
    .addArgument(takes('file', new Argument('<trace>', 'a JSON trace, gzipped or not')))
    .addOption(formatOption());

  onRun<Formatted>(command, async ([file = ''], { format }) => {
    const interactions = interactionsIn(parseTrace(await readInput(file), file));
    if (format === 'json') return stdout.json({ interactions });
    const [first] = interactions;
    if (!first)
      return stdout.line(
        'The trace has no finished Interaction records. They need a console.timeEnd, and the blink.console category.',
      );
    const rows = interactions.flatMap((interaction) => rowsOf(interaction, first.start));
    stdout.line(
      `${table(COLUMNS, rows, stdout)}\n\nTimes are in milliseconds, from the first record's start.`,
    );
  });
};

/** Gives a row for each thread that did anything, busiest first. */
function rowsOf(
  { label, start, end, thread_time: times }: Interaction,
  origin: number,
): string[][] {
  const threads = (times ?? [])
    .filter(({ overlap }) => overlap >= 0.005)
    .sort((a, b) => b.overlap - a.overlap)
    .map(({ overlap, name, pid, tid }) => [
      overlap.toFixed(2),
      `${name ?? 'thread'} (${pid}:${tid})`,
    ]);
  const [busiest = times ? ['0.00', ''] : ['-', 'no thread clock'], ...others] = threads;
  return [
    [label, (start - origin).toFixed(2), (end - start).toFixed(2), ...busiest],
    ...others.map((thread) => ['', '', '', ...thread]),
  ];
}
