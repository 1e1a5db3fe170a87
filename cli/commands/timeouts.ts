import { InvalidArgumentError, Option } from 'commander';
import { decode } from '../../generator/files/encoding';
import { UsageError } from '../../generator/findings/errors';
import { groupBy } from '../../generator/support/order';
import { count, figure, printable, series } from '../../generator/support/wording';
import { chosenTests } from '../../integrations/swarming/chosen-tests';
import { SwarmingClient } from '../../integrations/swarming/client';
import { fromListing, fromServer, type TaskSource } from '../../integrations/swarming/task-sources';
import { parsePage } from '../../integrations/swarming/tasks';
import { timingsText } from '../../integrations/swarming/text';
import { measure, type Timing } from '../../integrations/swarming/timeouts';
import { fromResults } from '../../runner/results/durations';
import { findResults, refuseEmpty } from '../../runner/results/find-results';
import type { TaskResult } from '../../runner/results/task-result';
import { botArgument, botSetFor, type BotSetOptions, specsOption, warn } from '../bot-set-options';
import { readInput } from '../input';
import { type Define, formatOption, type Formatted, onRun, repeatable } from '../options';
import { CLEAR_LINE, stderr, stdout } from '../terminal';

interface Options extends BotSetOptions, Formatted {
  readonly server?: string;
  readonly tasks?: string;
  readonly results?: readonly string[];
  readonly pool?: string;
  readonly limit?: number;
  readonly timeLimit: number;
  readonly retries: number;
}

const USUAL_LIMIT = 200;

function between(least: number, most: number, pattern = /^\d+$/): (text: string) => number {
  return (text) => {
    if (pattern.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(`It must be a number from ${least} to ${most}.`);
  };
}

export const define: Define = (command) => {
  command
    .description('suggest each hard_timeout from the durations that Swarming or "run" measured')
    .addArgument(botArgument('[bot]', (forms) => `only this bot: ${forms}`))
    .argument('[test]', 'only this test')
    .allowExcessArguments()
    .addOption(
      new Option('--server <url>', 'ask this server, with the token in SWARMING_TOKEN').conflicts(
        'tasks',
      ),
    )
    .addOption(
      new Option('--pool <name>', 'the pool of tests whose dimensions name none').conflicts(
        'tasks',
      ),
    )
    .option('--tasks <file>', 'read a saved task listing')
    .addOption(
      new Option('--results <dir>', 'read what "run" left there (may be repeated)')
        .argParser(repeatable)
        .conflicts(['server', 'tasks', 'pool']),
    )
    .option(
      '--limit <tasks>',
      `the most for one test (default: ${USUAL_LIMIT} from a server)`,
      between(1, 1_000_000),
    )
    .option('--time-limit <seconds>', 'for one request', between(0.01, 3600, /^\d+(\.\d+)?$/), 90)
    .option('--retries <times>', 'after a failure that may pass', between(0, 10), 3)
    .addOption(specsOption())
    .addOption(formatOption());

  onRun<Options>(command, async (words, options) => {
    const source = await taskSource(options);
    const tests = chosenTests(botSetFor(options), words);
    const showsProgress = stderr.isTerminal && !options.quiet && options.server !== undefined;
    const { timings, unasked } = await measure(tests, source, (done, total) => {
      if (showsProgress)
        stderr.write(`${CLEAR_LINE}Asked about ${done} of ${count(total, 'test')}`);
    });
    if (showsProgress) stderr.write(CLEAR_LINE);
    const answered = timings.filter(({ error }) => error === undefined);
    if (options.format === 'json') stdout.json({ tests: timings });
    else if (answered.length || !timings.length) stdout.line(timingsText(answered, stdout));
    refuseFailures(timings, unasked);
  });
};

async function taskSource(options: Options): Promise<TaskSource> {
  const { server, tasks, results, pool, limit, timeLimit, retries } = options;
  if (results) return fromResults(resultsIn(results, options), limit);
  if (tasks !== undefined)
    return fromListing(parsePage(decode(await readInput(tasks)).text, tasks).tasks, limit);
  if (server === undefined)
    throw new UsageError(
      'give --server URL, --tasks FILE or --results DIR; there is no default server',
    );
  const token = process.env.SWARMING_TOKEN?.trim();
  return fromServer(
    new SwarmingClient(server, { token, timeLimit, retries }),
    limit ?? USUAL_LIMIT,
    pool,
  );
}

function resultsIn(dirs: readonly string[], options: Options): readonly TaskResult[] {
  const { results, damaged } = refuseEmpty(findResults(dirs), dirs);
  for (const { id, cause } of damaged) warn(`${id} is left out: ${cause}`, options);
  return results;
}

function refuseFailures(timings: readonly Timing[], unasked: number): void {
  const failed = timings.filter(({ error }) => error !== undefined);
  if (!failed.length) return;
  const lines = [...groupBy(failed, ({ error }) => error)].map(
    ([error = '', group]) =>
      `${series(
        group.map(({ name, bot }) => `${name} on ${bot}`),
        2,
      )}: ${printable(error)}`,
  );
  if (unasked) lines.push(`Stopped there, without asking about ${count(unasked, 'more test')}.`);
  throw new UsageError(
    `${figure(failed.length)} of ${count(timings.length, 'query', 'queries')} failed`,
    lines.join('\n'),
  );
}
