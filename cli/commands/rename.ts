import type { Noun } from '../../generator/engine/name-scopes';
import { rename, RENAMEABLE } from '../../refactor/verbs/rename';
import { ONE_BOT_HELP, onEdit, withExamples } from '../edit-command';
import type { Define } from '../options';

const EXAMPLES: Readonly<Record<Noun, string>> = {
  test: 'rename test layout_tests web_tests',
  bot: "rename bot 'Win10 Tests' win-rel-tests",
  suite: 'rename suite desktop_gtests desktop_unit_tests',
  mixin: 'rename mixin mac-15 mac_default',
  variant: 'rename variant ANDROID_15 ANDROID_STABLE',
  target: 'rename target net_unittests network_unittests',
  waterfall: 'rename waterfall lantern.fyi lantern.staging',
};

const NAME_HELP: Readonly<Partial<Record<Noun, string>>> = {
  test: 'its key in the suites; it keeps its build target',
  bot: ONE_BOT_HELP,
  target: 'its name; the tests that are named after it follow',
  waterfall: 'its name; its JSON file follows',
};

export const define: Define = (command) => {
  withExamples(
    command.description('rename a test, bot, suite, mixin, variant, target or waterfall'),
    EXAMPLES.bot,
    EXAMPLES.test,
  );
  for (const noun of [...RENAMEABLE, 'waterfall'] as const) {
    const subcommand = withExamples(command.command(noun), EXAMPLES[noun])
      .description(`rename a ${noun} wherever it is named`)
      .argument(`<${noun}>`, NAME_HELP[noun] ?? 'its name')
      .argument('<new>', 'its new name');
    onEdit(subcommand, (project, [from = '', to = '']) => rename(project, noun, from, to));
  }
};
