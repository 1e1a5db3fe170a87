import { disable } from '../../refactor/verbs/disable';
import { type EditOptions, ONE_BOT_HELP, onEdit, withExamples } from '../edit-command';
import { type Define, repeatable } from '../options';

interface Options extends EditOptions {
  readonly on: readonly string[];
  readonly reason?: string;
}

export const define: Define = (command) => {
  command
    .description('turn tests off on a bot')
    .argument('<test...>', 'as "bbgen show" names them')
    .requiredOption('--on <bot>', `${ONE_BOT_HELP}; repeatable`, repeatable)
    .option('--reason <text>', 'write this beside the exception, as a comment');
  withExamples(
    command,
    "disable browser_tests --on 'Linux CFI' --reason 'Times out: crbug.com/123'",
  );

  onEdit<Options>(command, (project, tests, { on, reason }) => disable(project, tests, on, reason));
};
