import { enable } from '../../refactor/verbs/enable';
import { type EditOptions, ONE_BOT_HELP, onEdit, withExamples } from '../edit-command';
import { type Define, repeatable } from '../options';

interface Options extends EditOptions {
  readonly on: readonly string[];
}

export const define: Define = (command) => {
  command
    .description('turn disabled tests on again')
    .argument('<test...>', 'the names that they have when they run')
    .requiredOption('--on <bot>', `${ONE_BOT_HELP}; repeatable`, repeatable);
  withExamples(command, "enable browser_tests --on 'Linux CFI'");

  onEdit<Options>(command, (project, tests, { on }) => enable(project, tests, on));
};
