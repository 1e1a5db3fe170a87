import { isHandWritten } from '../../tools/query/bot-set';
import { selectBots, selectedTests } from '../../tools/query/select-bots';
import { botText } from '../../tools/query/tables';
import { BOT_HELP, botSetFor, type BotSetOptions, specsOption } from '../bot-set-options';
import { type Define, formatOption, type Formatted, onRun } from '../options';
import { stdout } from '../terminal';

export const define: Define = (command) => {
  command
    .description("list a bot's effective tests")
    .argument('<bot...>', BOT_HELP)
    .addOption(specsOption())
    .addOption(formatOption());

  onRun<BotSetOptions & Formatted>(command, (words, options) => {
    const botSet = botSetFor(options);
    const selection = selectBots(botSet, words.join(' '));
    if (options.format === 'text') return stdout.line(botText(botSet, selection, stdout));
    const { name, bots, isTrybot } = selection;
    stdout.json({
      waterfall: bots[0]?.waterfall ?? null,
      bot: name,
      hand_written: bots.some((bot) => isHandWritten(botSet, bot)) || undefined,
      mirrors: isTrybot ? bots.map(({ waterfall, name }) => ({ waterfall, bot: name })) : undefined,
      tests: selectedTests(selection).map(({ list, name, test, bot }) => ({
        kind: list,
        name,
        test,
        ...(isTrybot && { waterfall: bot.waterfall, bot: bot.name }),
      })),
    });
  });
};
