import { type Command, Option } from 'commander';
import {
  type Removal,
  removeBot,
  removeLayer,
  removeSuite,
  removeTest,
} from '../../refactor/verbs/remove';
import { type EditOptions, ONE_BOT_HELP, onEdit, withExamples } from '../edit-command';
import type { Define } from '../options';

interface Options extends EditOptions, Removal {
  readonly in?: string;
  readonly all?: boolean;
}

const EXAMPLES = {
  test: 'remove test url_unittests --all',
  bot: "remove bot 'Win10 Tests (dbg)'",
  suite: 'remove suite network_gtests --in desktop_gtests',
  mixin: 'remove mixin mac-14',
  variant: 'remove variant ANDROID_14',
};

export const define: Define = (command) => {
  withExamples(
    command.description('remove a test, a bot, a suite, a mixin or a variant'),
    EXAMPLES.test,
    EXAMPLES.bot,
  );
  const subcommand = (noun: keyof typeof EXAMPLES, nameHelp = 'its name'): Command =>
    withExamples(command.command(noun), EXAMPLES[noun])
      .description(`remove a ${noun}, its mentions, and what only it needed`)
      .argument(`<${noun}>`, nameHelp)
      .option('--keep-unused', 'keep the suites, mixins and variants that this leaves unused');

  const test = subcommand('test', 'its key in a suite')
    .addOption(new Option('--in <suite>', 'the definition in this suite').conflicts('all'))
    .option('--all', 'every definition');
  onEdit<Options>(test, (project, [name = ''], options) =>
    removeTest(project, name, { ...options, suite: options.in }),
  );

  onEdit<Options>(subcommand('bot', ONE_BOT_HELP), (project, [name = ''], options) =>
    removeBot(project, name, options),
  );

  const suite = subcommand('suite').option(
    '--in <composition>',
    'only take it out of this composition',
  );
  onEdit<Options>(suite, (project, [name = ''], options) =>
    removeSuite(project, name, { ...options, composition: options.in }),
  );

  for (const noun of ['mixin', 'variant'] as const)
    onEdit<Options>(subcommand(noun), (project, [name = ''], options) =>
      removeLayer(project, noun, name, options),
    );
};
