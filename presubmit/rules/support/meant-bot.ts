import { didYouMean } from '../../../generator/source/nearest';
import { isList } from '../../../generator/source/value';
import type { Survey } from '../../survey';
import { type ExceptionEntry, isFused } from './exception-entries';
import { knownKeys } from './known-keys';

/** A hint on what an exception means by a name that is no bot's. Nothing, if the bot is just gone. */
export function meantBy(
  survey: Survey,
  { bot, slot, section }: ExceptionEntry,
): string | undefined {
  const { directory, botNames } = survey;
  const isItem = isList(slot.container);
  const comma = isItem ? botNames.missingComma(bot) : undefined;
  if (comma) return comma;
  const near = botNames.near(bot)[0] ?? onItsWaterfall(survey, bot);
  if (near !== undefined) return didYouMean([near]);
  if (isItem) return isFused(directory, slot) ? 'Is a comma missing?' : undefined;
  const fields = knownKeys(`${directory.edition.year}/test_suite_exceptions`, ['*', section, '*']);
  return fields.has(bot)
    ? `That is a field. Under "${section}", a bot's name comes first.`
    : undefined;
}

/** The full name of a live bot that is written with another waterfall. */
function onItsWaterfall({ directory, botNames }: Survey, written: string): string | undefined {
  const [, name = '', suffix = ''] = /^(.*) (\S+)$/s.exec(written) ?? [];
  if (!botNames.has(name)) return undefined;
  const isWaterfall =
    /^[a-z]+\.[a-z]/.test(suffix) ||
    directory.waterfalls.some((each) => each.get('name') === suffix);
  return isWaterfall ? directory.bots.find((bot) => bot.name === name)?.fullName : undefined;
}
