import type { BotSet } from '../../checkout/bot-set';
import { runsOf } from '../../query/bots-running';
import { capacityOf, gtestsBySwarming } from '../../query/capacity';
import { selectBots, selectedTests } from '../../checkout/select-bots';
import { capacityText, unswarmedText } from '../../query/text';
import { botArgument, botSetFor, type BotSetOptions, specsOption } from '../bot-set-options';
import { type Define, formatOption, type Formatted, onRun } from '../options';
import { stdout } from '../terminal';

interface Options extends BotSetOptions, Formatted {
  readonly unswarmed?: string | true;
}

export const define: Define = (command) => {
  command
    .description('count Swarming tasks per dimension set')
    .addArgument(botArgument('[bot...]', (forms) => `only this bot: ${forms}`))
    .option('--unswarmed [test]', 'list the gtests that still run off Swarming')
    .addOption(specsOption())
    .addOption(formatOption());

  onRun<Options>(command, (words, options) => {
    const whole = botSetFor(options);
    const botSet = words.length
      ? { ...whole, bots: selectBots(whole, words.join(' ')).bots }
      : whole;
    if (options.unswarmed !== undefined) return printUnswarmed(botSet, options);
    const capacity = [...capacityOf(botSet.bots.map(({ spec }) => spec)).values()];
    if (options.format === 'text') stdout.line(capacityText(capacity, stdout));
    else stdout.json({ capacity });
  });
};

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
