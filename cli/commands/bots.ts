import { botsRunning } from '../../tools/query/bots-running';
import { isHandWritten } from '../../tools/query/fleet';
import { botsText } from '../../tools/query/tables';
import { fleetFor, type FleetOptions, specsOption } from '../fleet-options';
import { type Define, formatOption, type Formatted, onRun } from '../options';
import { stdout } from '../terminal';

export const define: Define = (command) => {
  command
    .description('list all bots, or those that run a test')
    .argument('[test]', "a test's name")
    .addOption(specsOption())
    .addOption(formatOption());

  onRun<FleetOptions & Formatted>(command, ([test], options) => {
    const fleet = fleetFor(options);
    const bots = test === undefined ? fleet.bots : botsRunning(fleet, test);
    if (options.format === 'text') return stdout.line(botsText(fleet, bots, stdout));
    stdout.json({
      bots: bots.map((bot) => ({
        waterfall: bot.waterfall,
        bot: bot.name,
        hand_written: isHandWritten(fleet, bot) || undefined,
      })),
    });
  });
};
