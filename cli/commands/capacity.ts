import { Option } from 'commander';
import { UsageError } from '../../generator/findings/errors';
import { type BotSet, refuseErrors } from '../../checkout/bot-set';
import { commitQueueOf } from '../../checkout/commit-queue';
import { isOwnTrybot } from '../../checkout/trybots';
import { runsOf } from '../../query/bots-running';
import { capacityOf, gtestsBySwarming, queueCost } from '../../query/capacity';
import { selectBots, selectedTests } from '../../checkout/select-bots';
import { capacityText, queueText, unswarmedText } from '../../query/text';
import { botArgument, botSetFor, type BotSetOptions, specsOption, warn } from '../bot-set-options';
import { type Define, formatOption, type Formatted, onRun } from '../options';
import { stdout } from '../terminal';

interface Options extends BotSetOptions, Formatted {
  readonly cq?: boolean;
  readonly unswarmed?: string | true;
}

export const define: Define = (command) => {
  command
    .description('count Swarming tasks per dimension set')
    .addArgument(botArgument('[bot...]', (forms) => `only this bot: ${forms}`))
    .addOption(new Option('--cq', 'count one run of the commit queue').conflicts('unswarmed'))
    .option('--unswarmed [test]', 'list the gtests that still run off Swarming')
    .addOption(specsOption())
    .addOption(formatOption());

  onRun<Options>(command, (words, options) => {
    if (options.cq && words.length)
      throw new UsageError('--cq counts the whole commit queue, so it takes no bot');
    const whole = botSetFor(options);
    if (options.cq) return printQueue(whole, options);
    const selection = words.length ? selectBots(whole, words.join(' ')) : undefined;
    const botSet = { ...whole, bots: selection?.bots ?? whole.bots };
    if (options.unswarmed !== undefined) return printUnswarmed(botSet, options);
    const isTry = selection !== undefined && (selection.isTrybot || botSet.bots.every(isOwnTrybot));
    const specs = botSet.bots.map(({ spec }) => spec);
    const capacity = [...capacityOf(specs, isTry ? 'try' : 'ci').values()];
    if (options.format === 'text') stdout.line(capacityText(capacity, stdout, isTry));
    else stdout.json({ capacity });
  });
};

function printQueue(botSet: BotSet, options: Options): void {
  const { mistake, content } = botSet.luci?.commitQueue ?? {};
  if (mistake) refuseErrors([mistake]);
  if (content?.length === 0)
    warn('commit-queue.cfg starts no builder for a change to refs/heads/main', options);
  const queue = commitQueueOf(botSet);
  if (queue?.file === undefined) {
    const counted = queue ? 'so the trybots of "mirrors" count' : 'and no "mirrors" setting';
    warn(`there is no commit-queue.cfg, ${counted}`, options);
  }
  const cost = queueCost(queue ?? { trybots: new Map(), sometimes: [], unknown: [] });
  if (options.format === 'text') stdout.line(queueText(cost, stdout));
  else stdout.json(cost);
}

function printUnswarmed(botSet: BotSet, { unswarmed: test, format }: Options): void {
  const isOne = typeof test === 'string';
  const gtests = gtestsBySwarming(isOne ? runsOf(botSet, test) : selectedTests(botSet));
  if (format === 'text') return stdout.line(unswarmedText(gtests, isOne, stdout));
  stdout.json({
    unswarmed: gtests
      .filter(({ local }) => local.length)
      .map(({ name, local, swarmed }) => ({
        name,
        swarmed,
        bots: local.map((bot) => ({ waterfall: bot.waterfall, bot: bot.name })),
      })),
    totals: {
      local: gtests.reduce((sum, { local }) => sum + local.length, 0),
      swarmed: gtests.reduce((sum, { swarmed }) => sum + swarmed, 0),
    },
  });
}
