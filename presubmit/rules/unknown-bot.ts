import { didYouMean } from '../../generator/source/nearest';
import { quote } from '../../generator/source/wording';
import type { Rule } from '../rule';
import { exceptionEntries, isFused, NEED_A_BOT } from './support/exception-entries';

export const unknownBot: Rule = {
  id: 'unknown-bot',
  severity: 'error',
  summary: 'Exceptions name bots that exist.',
  *check(survey) {
    if (!survey.isSound('waterfalls')) return;
    const { directory, botNames } = survey;
    for (const { section, bot, slot } of exceptionEntries(directory)) {
      if (botNames.has(bot) || !NEED_A_BOT.includes(section)) continue;
      const [near] = botNames.near(bot);
      const isDeletable = near === undefined && !isFused(directory, slot);
      const otherwise = isDeletable
        ? 'If the bot is gone, "bbgen check --fix" deletes this.'
        : 'Is a comma missing?';
      yield {
        at: slot,
        message: `there is no bot ${quote(bot)} on any waterfall`,
        hint: near === undefined ? otherwise : didYouMean([near]),
        isDeletable,
      };
    }
  },
};
