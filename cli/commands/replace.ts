import { Argument } from 'commander';
import type { Removal } from '../../refactor/verbs/remove';
import { replace, REPLACEABLE } from '../../refactor/verbs/replace';
import { takes } from '../completion/takes';
import { type EditOptions, ONE_BOT_HELP, onEdit, withExamples } from '../edit-command';
import { type Define, repeatable } from '../options';

interface Options extends EditOptions, Removal {
  readonly on?: readonly string[];
  readonly in?: readonly string[];
}

const EXAMPLES = {
  mixin: 'replace mixin mac-15 mac-26 --in lantern.desktop',
  suite: "replace suite desktop_gtests mac_gtests --on 'Mac Tests'",
  variant: 'replace variant ANDROID_14 ANDROID_16',
};

export const define: Define = (command) => {
  withExamples(
    command.description('put one mixin, suite or variant where another stands'),
    EXAMPLES.mixin,
  );
  for (const noun of REPLACEABLE) {
    const subcommand = withExamples(command.command(noun), EXAMPLES[noun])
      .description(`put one ${noun} in another's place, everywhere or on some bots`)
      .addArgument(takes(noun, new Argument('<old>', `the ${noun} that is named now`)))
      .addArgument(takes(noun, new Argument('<new>', `another ${noun} that exists`)))
      .option('--on <bot>', `only on this bot: ${ONE_BOT_HELP}; repeatable`, repeatable)
      .option('--in <waterfall>', "only on this waterfall's bots; repeatable", repeatable)
      .option('--keep-unused', `keep the old ${noun} even if nothing uses it afterwards`);
    onEdit<Options>(subcommand, (project, [from = '', to = ''], options) =>
      replace(project, noun, from, to, { ...options, bots: options.on, waterfalls: options.in }),
    );
  }
};
