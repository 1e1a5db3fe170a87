import { type Command, Option } from 'commander';
import { UsageError } from '../../generator/findings/errors';
import type { Project } from '../../generator/project/project';
import type { Change } from '../../refactor/change';
import { parseEdits, type Wanted } from '../../refactor/fields/parse';
import { modifyTest } from '../../refactor/verbs/modify';
import {
  setBot,
  setLayer,
  setMatrixEntry,
  setTarget,
  setTest,
  setWaterfall,
} from '../../refactor/verbs/set';
import {
  EDIT_HELP,
  type Commented,
  ONE_BOT_HELP,
  onEdit,
  withExamples,
  matrixOption,
  withDefinitionFlags,
} from '../edit-command';
import { type Define, repeatable } from '../options';

interface Options extends Commented {
  readonly on?: readonly string[];
  readonly in?: readonly string[];
  readonly all?: boolean;
  readonly replacements?: boolean;
  readonly unset?: readonly string[];
}

const EXAMPLES = {
  test: "set test net_unittests --on 'Mac Tests' swarming.shards=4 args+=--verbose",
  bot: "set bot 'Mac Tests' mixins-=mac-14 mixins+=mac-15",
  suite: 'set suite network_gtests --in android_matrix mixins+=emulator',
  mixin: 'set mixin mac-15 swarming.dimensions.cpu=arm64 --unset swarming.expiration',
  variant: 'set variant ANDROID_15 args+=--avd-config=android_35.textpb',
  target: 'set target net_unittests type=windowed_test_launcher',
  waterfall: 'set waterfall lantern.perf mixins+=perf-pool',
};

export const define: Define = (command) => {
  withExamples(
    command.description(
      'change the fields of a test, bot, suite, mixin, variant, target or waterfall',
    ),
    EXAMPLES.test,
    EXAMPLES.bot,
  );

  const test = subcommand(
    command,
    'test',
    "change a test's definition, or the test on some bots",
    'its key in a suite; with --on, its name in "bbgen show"',
  )
    .addOption(
      new Option('--on <bot>', `only on this bot: ${ONE_BOT_HELP}; repeatable`)
        .argParser(repeatable)
        .conflicts(['in', 'all']),
    )

    .option('--replacements', 'with --on, edit its replacements, as in args.--jobs=null');
  onSet(
    withDefinitionFlags(test),
    (project, name, edits, { on, in: suites, all, replacements }) => {
      if (on)
        return modifyTest(project, name, on, edits, replacements ? 'replacements' : undefined);
      if (replacements) throw new UsageError('--replacements needs --on');
      return setTest(project, name, { suites, all }, edits);
    },
  );

  const suite = subcommand(command, 'suite', "change a suite's entry in a matrix", 'its name');
  suite.addOption(matrixOption('a matrix that has the suite').makeOptionMandatory());
  onSet(suite, (project, name, edits, options) =>
    setMatrixEntry(project, name, options.in ?? [], edits),
  );

  onSet(subcommand(command, 'bot', "change a bot's fields", ONE_BOT_HELP), setBot);
  for (const noun of ['mixin', 'variant'] as const)
    onSet(
      subcommand(command, noun, `change a ${noun}'s fields`, 'its name'),
      (project, name, edits) => setLayer(project, noun, name, edits),
    );
  onSet(
    subcommand(command, 'target', "change a target's entry in the isolate map", 'its name'),
    setTarget,
  );
  onSet(
    subcommand(command, 'waterfall', "change a waterfall's own fields", 'its name'),
    setWaterfall,
  );
};

function subcommand(
  parent: Command,
  noun: keyof typeof EXAMPLES,
  description: string,
  nameHelp: string,
): Command {
  const command = parent
    .command(noun)
    .description(description)
    .argument(`<${noun}>`, nameHelp)
    .argument('[edit...]', EDIT_HELP);
  return withExamples(command, EXAMPLES[noun]);
}

function onSet(
  command: Command,
  set: (project: Project, name: string, edits: Wanted, options: Options) => Change,
): void {
  command
    .option('--unset <field>', 'delete this field; repeatable', repeatable)
    .option('--comment <text>', "write this above the entry, in place of its own; '' deletes that");
  onEdit<Options>(command, (project, [name = '', ...typed], options) => {
    const edits = parseEdits(typed, options.unset, options.comment);
    if (!edits.fields.length && edits.comment === undefined)
      throw new UsageError('there is nothing to set', `Give ${EDIT_HELP}, or --unset FIELD.`);
    return set(project, name, edits, options);
  });
}
