import { botsRunning, botsWithVariantsOnly } from '../../tools/query/bots-running';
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
    const others = test === undefined ? [] : botsWithVariantsOnly(fleet, test, bots);
    if (options.format === 'text') {
      const more = others.length ? `\n\nOnly as variants:\n${botsText(fleet, others, stdout)}` : '';
      return stdout.line(botsText(fleet, bots, stdout) + more);
    }
    stdout.json({
      bots: bots.map((bot) => ({
        waterfall: bot.waterfall,
        bot: bot.name,
        hand_written: isHandWritten(fleet, bot) || undefined,
      })),
      as_variants: others.length
        ? others.map(({ waterfall, name }) => ({ waterfall, bot: name }))
        : undefined,
    });
  });
};
