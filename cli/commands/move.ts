import { moveBot } from '../../refactor/verbs/move-bot';
import { type EditOptions, ONE_BOT_HELP, onEdit, withExamples } from '../edit-command';
import type { Define } from '../options';

const EXAMPLE = "move bot 'Mac Tests' --to lantern.fyi";

export const define: Define = (command) => {
  withExamples(command.description('move a bot to another waterfall'), EXAMPLE);
  const bot = withExamples(command.command('bot'), EXAMPLE)
    .description('move a bot, with its exceptions and mirrors')
    .argument('<bot>', ONE_BOT_HELP)
    .requiredOption('--to <waterfall>', 'a waterfall that exists');
  onEdit<EditOptions & { readonly to: string }>(bot, (project, [name = ''], { to }) =>
    moveBot(project, name, to),
  );
};
