import { isKeptByHand } from '../../checkout/bot-set';
import { selectBots, selectedTests } from '../../checkout/select-bots';
import { botText } from '../../query/text';
import { botArgument, botSetFor, type BotSetOptions, specsOption } from '../bot-set-options';
import { type Define, formatOption, type Formatted, onRun } from '../options';
import { stdout } from '../terminal';

export const define: Define = (command) => {
  command
    .description("list a bot's effective tests")
    .addArgument(botArgument('<bot...>'))
    .addOption(specsOption())
    .addOption(formatOption());

  onRun<BotSetOptions & Formatted>(command, (words, options) => {
    const asked = words.join(' ');
    const selection = selectBots(botSetFor(options, asked), asked);
    if (options.format === 'text') return stdout.line(botText(selection, stdout));
    const { name, bots, isTrybot } = selection;
    stdout.json({
      waterfall: bots[0]?.waterfall ?? null,
      bot: name,
      hand_written: bots.some(isKeptByHand) || undefined,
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
