import type { Command } from 'commander';
import { UsageError } from '../../generator/findings/errors';
import { parseEdits } from '../../refactor/fields/parse';
import { addBot } from '../../refactor/verbs/add-bot';
import { addLayer } from '../../refactor/verbs/add-layer';
import { addSuite } from '../../refactor/verbs/add-suite';
import { addTarget } from '../../refactor/verbs/add-target';
import { addTest } from '../../refactor/verbs/add-test';
import { addWaterfall } from '../../refactor/verbs/add-waterfall';
import { addVariantTo } from '../../refactor/verbs/matrix';
import {
  type Commented,
  EDIT_HELP,
  ONE_BOT_HELP,
  onEdit,
  withExamples,
  matrixOption,
} from '../edit-command';
import { type Define, repeatable } from '../options';

interface Options extends Commented {
  readonly in?: readonly string[];
  readonly label?: string;
  readonly type?: string;
  readonly like?: string;
  readonly exceptions: boolean;
  readonly unset?: readonly string[];
  readonly suite?: readonly string[];
}

const EXAMPLES = {
  test: 'add test url_unittests --in desktop_only_gtests --label //url:url_unittests',
  bot: "add bot 'Mac 15 Tests' --in lantern.desktop --like 'Mac Tests' 'swarming.dimension_sets[0].os=Mac-15'",
  suite: 'add suite network_gtests --in desktop_gtests',
  mixin: 'add mixin mac-15 swarming.dimensions.os=Mac-15',
  variant: 'add variant ANDROID_15 --in android_matrix identifier=android_15 mixins+=android-15',
  target: 'add target url_unittests label=//url:url_unittests type=console_test_launcher',
  waterfall: 'add waterfall lantern.perf',
};

export const define: Define = (command) => {
  withExamples(
    command.description('add a test, bot, suite, mixin, variant, target or waterfall'),
    EXAMPLES.test,
    EXAMPLES.bot,
  );
  const subcommand = (noun: keyof typeof EXAMPLES, description: string): Command =>
    withExamples(command.command(noun).description(description), EXAMPLES[noun]).option(
      '--comment <text>',
      'write this above the entry',
    );
  const withFields = (
    noun: keyof typeof EXAMPLES,
    description: string,
    nameHelp = 'its name',
  ): Command =>
    subcommand(noun, description).argument('<name>', nameHelp).argument('[edit...]', EDIT_HELP);

  const test = withFields(
    'test',
    'add a test to some suites',
    'its key, which is also its build target unless an edit gives another',
  )
    .requiredOption('--in <suite>', 'a suite that holds tests; repeatable', repeatable)
    .option('--label <label>', 'add its target to the isolate map too, with this GN label')
    .option(
      '--type <type>',
      "with --label, the target's type (default: that of the nearest targets)",
    );
  onEdit<Options>(test, (project, [name = '', ...edits], options) =>
    addTest(project, name, options.in ?? [], parseEdits(edits, [], options.comment), options),
  );

  const bot = withFields('bot', 'add a bot to a waterfall')
    .requiredOption('--in <waterfall>', 'a waterfall that exists; repeatable', repeatable)
    .option('--like <bot>', `start from a copy of this bot and its exceptions: ${ONE_BOT_HELP}`)
    .option('--no-exceptions', 'with --like, copy no exceptions')
    .option('--unset <field>', 'with --like, leave this field out; repeatable', repeatable);
  onEdit<Options>(bot, (project, [name = '', ...edits], options) => {
    const { like, exceptions, unset, comment } = options;
    if (like === undefined && (unset || !exceptions))
      throw new UsageError('--no-exceptions and --unset need --like');
    return addBot(
      project,
      { name, waterfalls: options.in ?? [], like, copiesExceptions: exceptions },
      parseEdits(edits, unset, comment),
    );
  });

  const suite = subcommand('suite', 'add an empty suite, or put a suite in a composition')
    .argument('<suite>', 'a new name, or with --in one that exists')
    .option(
      '--in <composition>',
      'a suite that is made of suites, or an empty one; repeatable',
      repeatable,
    );
  onEdit<Options>(suite, (project, [name = ''], options) =>
    addSuite(project, name, options.in, options.comment),
  );

  onEdit<Options>(
    withFields('mixin', 'add a mixin'),
    (project, [name = '', ...edits], { comment }) =>
      addLayer(project, 'mixin', name, parseEdits(edits, [], comment)),
  );

  const variant = subcommand('variant', 'add a variant, or list one in a matrix')
    .argument('<variant>', 'a new name, or with --in one that exists')
    .argument('[edit...]', EDIT_HELP)
    .addOption(matrixOption('list it in this matrix'))
    .option(
      '--suite <suite>',
      'with --in, for this suite (default: each that has variants); repeatable',
      repeatable,
    );
  onEdit<Options>(variant, (project, [name = '', ...edits], options) => {
    const wanted = parseEdits(edits, [], options.comment);
    if (options.in)
      return addVariantTo(project, name, { matrices: options.in, suites: options.suite }, wanted);
    if (options.suite) throw new UsageError('--suite needs --in');
    return addLayer(project, 'variant', name, wanted);
  });

  for (const [noun, description, add] of [
    ['target', 'add a target to the isolate map', addTarget],
    ['waterfall', 'add a waterfall without bots', addWaterfall],
  ] as const)
    onEdit<Options>(withFields(noun, description), (project, [name = '', ...edits], { comment }) =>
      add(project, name, parseEdits(edits, [], comment)),
    );
};
