import { didYouMean } from '../../../generator/support/nearest';
import { isList } from '../../../generator/syntax/value';
import type { RuleContext } from '../../context';
import { type ExceptionEntry, isFused } from '../exception-entries';
import { knownKeys } from '../known-keys';

/** Says what an unknown name may have meant. It is empty if the thing seems to be simply gone. */
export interface Guess {
  readonly hint?: string;
  /** The likeliest name. */
  readonly meant?: string;
  /** The name is these known names run together. */
  readonly parts?: readonly string[];
  /** The search tried only some of the known names, so it may have missed a near one. */
  readonly isCutShort?: boolean;
}

/** Gives a function that guesses what an exception means by a name that is no bot's. */
export function botGuesser({ directory, botNames }: RuleContext): (entry: ExceptionEntry) => Guess {
  const fullNames = new Map(directory.bots.map((bot) => [bot.name, bot.fullName]));
  const waterfalls = new Set(directory.waterfalls.map((each) => each.get('name')));
  const fields = knownKeys(`${directory.edition.year}/test_suite_exceptions`, [
    '*',
    'modifications',
    '*',
  ]);
  const onItsWaterfall = (written: string): string | undefined => {
    const [, name = '', suffix = ''] = /^(.*) (\S+)$/s.exec(written) ?? [];
    return /^[a-z]+\.[a-z]/.test(suffix) || waterfalls.has(suffix)
      ? fullNames.get(name)
      : undefined;
  };
  // A bot that is gone is often named many times, and should use up only one search.
  const searched = new Map<string, Guess>();
  const search = (bot: string): Guess => {
    const isCutShort = !botNames.searchesAll;
    const meant = botNames.near(bot)[0] ?? onItsWaterfall(bot);
    return meant === undefined ? { isCutShort } : { meant, hint: didYouMean([meant]) };
  };

  return ({ bot, ref, section }) => {
    const isItem = isList(ref.container);
    const parts = isItem ? botNames.partsOf(bot) : undefined;
    if (parts) return { parts, hint: botNames.missingComma(bot) };
    if (isItem && /\s-\s/.test(bot) && bot.split(/\s-\s/).some((part) => botNames.has(part)))
      return { hint: 'Is an item of this list indented too far?' };
    const guess = searched.get(bot) ?? search(bot);
    searched.set(bot, guess);
    if (guess.meant !== undefined) return guess;
    if (isItem && isFused(directory, ref)) return { hint: 'Is a comma missing?' };
    if (!isItem && fields.has(bot))
      return { hint: `That is a field. Under "${section}", a bot's name comes first.` };
    return guess;
  };
}
