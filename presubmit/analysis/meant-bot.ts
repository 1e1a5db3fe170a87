import { didYouMean } from '../../generator/support/nearest';
import { isList } from '../../generator/syntax/value';
import type { RuleContext } from '../context';
import { type ExceptionEntry, isFused } from './exception-entries';
import { knownKeys } from './known-keys';

/** A hint on what an exception means by a name that is no bot's. Nothing, if the bot is just gone. */
export type BotHinter = (entry: ExceptionEntry) => string | undefined;

export function botHinter({ directory, botNames }: RuleContext): BotHinter {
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

  return ({ bot, ref, section }) => {
    const isItem = isList(ref.container);
    const comma = isItem ? botNames.missingComma(bot) : undefined;
    if (comma) return comma;
    const near = botNames.near(bot)[0] ?? onItsWaterfall(bot);
    if (near !== undefined) return didYouMean([near]);
    if (isItem) return isFused(directory, ref) ? 'Is a comma missing?' : undefined;
    return fields.has(bot)
      ? `That is a field. Under "${section}", a bot's name comes first.`
      : undefined;
  };
}
