import { isHandWritten } from '../../tools/query/fleet';
import { selectBots, selectedTests } from '../../tools/query/select-bots';
import { botText } from '../../tools/query/tables';
import { BOT_HELP, fleetFor, type FleetOptions, specsOption } from '../fleet-options';
import { type Define, formatOption, type Formatted, onRun } from '../options';
import { stdout } from '../terminal';

export const define: Define = (command) => {
  command
    .description("list a bot's effective tests")
    .argument('<bot...>', BOT_HELP)
    .addOption(specsOption())
    .addOption(formatOption());

  onRun<FleetOptions & Formatted>(command, (words, options) => {
    const fleet = fleetFor(options);
    const selection = selectBots(fleet, words.join(' '));
    if (options.format === 'text') return stdout.line(botText(fleet, selection, stdout));
    const { name, bots, isTrybot } = selection;
    stdout.json({
      waterfall: bots[0]?.waterfall ?? null,
      bot: name,
      hand_written: bots.some((bot) => isHandWritten(fleet, bot)) || undefined,
      mirrors: isTrybot ? bots.map(({ waterfall, name }) => ({ waterfall, bot: name })) : undefined,
      tests: selectedTests(selection).map(({ kind, name, test, bot }) => ({
        kind,
        name,
        test,
        ...(isTrybot && { waterfall: bot.waterfall, bot: bot.name }),
      })),
    });
  });
};
