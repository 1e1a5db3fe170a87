import type { Command } from 'commander';
import { UsageError } from '../../generator/findings/errors';
import { addLayer, addSuite, addTest } from '../../refactor/verbs/add';
import { addBot } from '../../refactor/verbs/add-bot';
import { parseEdits } from '../../refactor/fields/parse';
import {
  EDIT_HELP,
  type EditOptions,
  ONE_BOT_HELP,
  onEdit,
  repeatable,
  withExamples,
} from '../edit-command';
import type { Define } from '../options';

interface Placed extends EditOptions {
  readonly in: string;
}

interface BotOptions extends Placed {
  readonly like?: string;
  readonly exceptions: boolean;
  readonly unset?: readonly string[];
}

const EXAMPLES = {
  test: 'add test url_unittests --in desktop_only_gtests swarming.shards=2',
  bot: "add bot 'Mac 15 Tests' --in lantern.desktop --like 'Mac Tests' 'swarming.dimension_sets[0].os=Mac-15'",
  suite: 'add suite network_gtests --in desktop_gtests',
  mixin: 'add mixin mac-15 swarming.dimensions.os=Mac-15',
  variant: 'add variant ANDROID_15 identifier=android_15 mixins+=android-15',
};

export const define: Define = (command) => {
  withExamples(
    command.description('add a test, a bot, a suite, a mixin or a variant'),
    EXAMPLES.test,
    EXAMPLES.bot,
  );
  const subcommand = (noun: keyof typeof EXAMPLES, description: string): Command =>
    withExamples(command.command(noun).description(description), EXAMPLES[noun]);

  const test = subcommand('test', 'add a test to a suite')
    .argument('<name>', 'its key, which is also its build target unless an edit gives another')
    .argument('[edit...]', EDIT_HELP)
    .requiredOption('--in <suite>', 'a suite that holds tests');
  onEdit<Placed>(test, (project, [name = '', ...edits], options) =>
    addTest(project, name, options.in, parseEdits(edits)),
  );

  const bot = subcommand('bot', 'add a bot to a waterfall')
    .argument('<name>', "the new bot's name")
    .argument('[edit...]', EDIT_HELP)
    .requiredOption('--in <waterfall>', 'a waterfall that exists')
    .option('--like <bot>', `start from a copy of this bot and its exceptions: ${ONE_BOT_HELP}`)
    .option('--no-exceptions', 'with --like, copy no exceptions')
    .option('--unset <field>', 'with --like, leave this field out; repeatable', repeatable);
  onEdit<BotOptions>(
    bot,
    (project, [name = '', ...edits], { in: waterfall, like, exceptions, unset }) => {
      if (like === undefined && (unset || !exceptions))
        throw new UsageError('--no-exceptions and --unset need --like');
      return addBot(
        project,
        { name, waterfall, like, copiesExceptions: exceptions },
        parseEdits(edits, unset),
      );
    },
  );

  const suite = subcommand('suite', 'add an empty suite, or put a suite in a composition')
    .argument('<suite>', 'a new name, or with --in one that exists')
    .option('--in <composition>', 'a suite that is made of suites, or an empty one');
  onEdit<Partial<Placed> & EditOptions>(suite, (project, [name = ''], options) =>
    addSuite(project, name, options.in),
  );

  for (const noun of ['mixin', 'variant'] as const) {
    const layer = subcommand(noun, `add a ${noun}`)
      .argument('<name>', `the new ${noun}'s name`)
      .argument('[edit...]', EDIT_HELP);
    onEdit(layer, (project, [name = '', ...edits]) =>
      addLayer(project, noun, name, parseEdits(edits)),
    );
  }
};
