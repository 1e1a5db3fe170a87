import { type Define, formatOption, onRun } from '../options';
import { planFor, type PlanOptions, withPlanOptions } from '../plan-options';
import { stdout } from '../terminal';

export const define: Define = (command) => {
  withPlanOptions(command)
    .description('list the tasks that a bot would run, with their commands')
    .option('--waterfall <waterfall>', 'only the bots of this waterfall')
    .addOption(formatOption(['json']));

  onRun<PlanOptions>(command, (words, options) => {
    stdout.json(planFor(words, options).plan);
  });
};
