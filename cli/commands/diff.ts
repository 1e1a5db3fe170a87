import { Repository } from '../../generator/files/repository';
import { UsageError } from '../../generator/findings/errors';
import { shellWord } from '../../generator/support/wording';
import { compareBots, type Comparison } from '../../query/diff/compare';
import { hasDifferences } from '../../query/diff/diff-bots';
import { diffData } from '../../query/diff/json';
import { diffMarkdown } from '../../query/diff/markdown';
import { summarise } from '../../query/diff/summary';
import { diffText } from '../../query/diff/text';
import type { BotSet } from '../../checkout/bot-set';
import { homeOf } from '../../checkout/bot-source';
import { isBot, selectableNames } from '../../checkout/select-bots';
import { botArgument, type BotSetOptions, sourceOf, specsOption } from '../bot-set-options';
import { botSetBesideBase, compareWithBase } from '../compare-with-base';
import { type Define, formatOption, onRun } from '../options';
import { fail } from '../run';
import { stdout } from '../terminal';

interface Options extends BotSetOptions {
  readonly base?: string;
  readonly exitCode?: boolean;
  readonly verbose?: boolean;
  readonly format: 'text' | 'json' | 'markdown';
}

export const define: Define = (command) => {
  command
    .description('compare effective tests with a git revision, or between two bots')
    .addArgument(botArgument('[bot]', (forms) => `only this bot: ${forms}`))
    .addArgument(botArgument('[other]', () => 'compare the first bot with this one'))
    .option('--base <rev>', 'the revision to compare with (default: HEAD)')
    .option('--exit-code', 'exit with 1 if there are differences')
    .option('-v, --verbose', 'name every bot, test, setting and dimension set')
    .addOption(specsOption())
    .addOption(formatOption(['text', 'json', 'markdown']));

  onRun<Options>(command, (bots, options) => {
    const comparison = compare(bots, options);
    const differs = hasDifferences(comparison);
    if (options.exitCode && differs) fail();
    if (options.format === 'json') stdout.json(diffData(comparison));
    else if (options.format === 'markdown') stdout.line(diffMarkdown(summarise(comparison)));
    else if (differs || !options.quiet)
      stdout.line(diffText(summarise(comparison), stdout, options.verbose));
  });
};

function compare(words: readonly string[], options: Options): Comparison {
  const botSet = botSetBesideBase(options);
  try {
    return compareNamed(botSet, words, options);
  } catch (thrown) {
    const hint = thrown instanceof UsageError && revisionHint(botSet, words, options);
    throw hint ? new UsageError(thrown.message, hint) : thrown;
  }
}

/** `git diff` takes a revision where this command takes a bot. */
function revisionHint(
  botSet: BotSet,
  words: readonly string[],
  options: Options,
): string | undefined {
  const repository = Repository.find(homeOf(sourceOf(options)));
  const names = new Set(selectableNames(botSet));
  const revision = words
    .filter((word) => !names.has(word))
    .map((word) => word.replace(/\.\..*/, ''))
    .find((word) => word && repository?.treeIfAny(word));
  return revision && `To compare with that revision, write --base ${shellWord(revision)}.`;
}

function compareNamed(botSet: BotSet, words: readonly string[], options: Options): Comparison {
  const [first, second] = words;
  // NAME WATERFALL may come as two words.
  if (first !== undefined && second !== undefined && !isBot(botSet.bots, words.join(' '))) {
    if (options.base === undefined) return compareBots(botSet, first, second);
    throw new UsageError('--base cannot be used to compare two bots');
  }
  return compareWithBase(botSet, options.base ?? 'HEAD', options, first && words.join(' '));
}
