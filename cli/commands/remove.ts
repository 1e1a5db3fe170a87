import type { Command } from 'commander';
import { UsageError } from '../../generator/findings/errors';
import { removeVariantFrom } from '../../refactor/verbs/matrix';
import {
  type Removal,
  removeBot,
  removeLayer,
  removeSuite,
  removeTarget,
  removeTest,
  removeWaterfall,
} from '../../refactor/verbs/remove';
import {
  type EditOptions,
  ONE_BOT_HELP,
  onEdit,
  withExamples,
  matrixOption,
  withDefinitionFlags,
} from '../edit-command';
import { type Define, repeatable } from '../options';

interface Options extends EditOptions, Removal {
  readonly in?: readonly string[];
  readonly suite?: readonly string[];
  readonly all?: boolean;
}

const EXAMPLES = {
  test: 'remove test url_unittests --all',
  bot: "remove bot 'Win10 Tests (dbg)'",
  suite: 'remove suite network_gtests --in desktop_gtests',
  mixin: 'remove mixin mac-14',
  variant: 'remove variant ANDROID_14 --in android_matrix',
  target: 'remove target url_unittests',
  waterfall: 'remove waterfall lantern.fyi',
};

export const define: Define = (command) => {
  withExamples(
    command.description('remove a test, bot, suite, mixin, variant, target or waterfall'),
    EXAMPLES.test,
    EXAMPLES.bot,
  );
  const subcommand = (noun: keyof typeof EXAMPLES, nameHelp = 'its name'): Command =>
    withExamples(command.command(noun), EXAMPLES[noun])
      .description(`remove a ${noun}, its mentions, and what only it needed`)
      .argument(`<${noun}>`, nameHelp)
      .option('--keep-unused', 'keep the suites, mixins and variants that this leaves unused');

  const test = withDefinitionFlags(subcommand('test', 'its key in a suite'));
  onEdit<Options>(test, (project, [name = ''], options) =>
    removeTest(project, name, { ...options, suites: options.in }),
  );

  onEdit<Options>(subcommand('bot', ONE_BOT_HELP), (project, [name = ''], options) =>
    removeBot(project, name, options),
  );

  const suite = subcommand('suite').option(
    '--in <composition>',
    'only take it out of this composition; repeatable',
    repeatable,
  );
  onEdit<Options>(suite, (project, [name = ''], options) =>
    removeSuite(project, name, { ...options, compositions: options.in }),
  );

  onEdit<Options>(subcommand('mixin'), (project, [name = ''], options) =>
    removeLayer(project, 'mixin', name, options),
  );

  const variant = subcommand('variant')
    .addOption(matrixOption('only take it out of this matrix'))
    .option('--suite <suite>', 'with --in, only for this suite; repeatable', repeatable);
  onEdit<Options>(variant, (project, [name = ''], { in: matrices, suite: suites, keepUnused }) => {
    if (matrices) return removeVariantFrom(project, name, { matrices, suites, keepUnused });
    if (suites) throw new UsageError('--suite needs --in');
    return removeLayer(project, 'variant', name, { keepUnused });
  });

  const target = withExamples(command.command('target'), EXAMPLES.target)
    .description('remove a target that no bot builds from the isolate map')
    .argument('<target>', 'its name');
  onEdit(target, (project, [name = '']) => removeTarget(project, name));

  onEdit<Options>(
    subcommand('waterfall', 'its name; its bots and its JSON file go too'),
    (project, [name = ''], options) => removeWaterfall(project, name, options),
  );
};
