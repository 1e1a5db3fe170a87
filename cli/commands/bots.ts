import { isKeptByHand } from '../../checkout/bot-set';
import { botsRunning, botsWithVariantsOnly } from '../../query/bots-running';
import { botsText } from '../../query/text';
import { botSetFor, type BotSetOptions, specsOption } from '../bot-set-options';
import { type Define, formatOption, type Formatted, onRun } from '../options';
import { stdout } from '../terminal';

export const define: Define = (command) => {
  command
    .description('list all bots, or those that run a test')
    .argument('[test]', "a test's name")
    .addOption(specsOption())
    .addOption(formatOption());

  onRun<BotSetOptions & Formatted>(command, ([test], options) => {
    const botSet = botSetFor(options);
    const bots = test === undefined ? botSet.bots : botsRunning(botSet, test);
    const others = test === undefined ? [] : botsWithVariantsOnly(botSet, test, bots);
    if (options.format === 'text') {
      const more = others.length ? `\n\nOnly as variants:\n${botsText(others, stdout)}` : '';
      return stdout.line(botsText(bots, stdout) + more);
    }
    stdout.json({
      bots: bots.map((bot) => ({
        waterfall: bot.waterfall,
        bot: bot.name,
        hand_written: isKeptByHand(bot) || undefined,
      })),
      as_variants: others.length
        ? others.map(({ waterfall, name }) => ({ waterfall, bot: name }))
        : undefined,
    });
  });
};
