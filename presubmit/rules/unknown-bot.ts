import { quote } from '../../generator/support/wording';
import { isContainer } from '../../generator/syntax/value';
import { exceptionEntries, NEED_A_BOT } from '../analysis/exception-entries';
import { botHinter } from '../analysis/meant-bot';
import type { Rule } from '../rule';

export const unknownBot: Rule = {
  id: 'unknown-bot',
  severity: 'error',
  summary: 'Exceptions name bots that exist.',
  manual: 'checks.md#unknown-bot',
  *check(context) {
    if (!context.isSound('waterfalls')) return;
    const { directory, botNames } = context;
    const meantBy = botHinter(context);
    for (const entry of exceptionEntries(directory)) {
      const { section, bot, ref, body } = entry;
      if (botNames.has(bot) || !NEED_A_BOT.includes(section)) continue;
      // A field that stands where a bot belongs has been reported as no mapping.
      if (isContainer(body) && directory.damaged.has(body)) continue;
      const meant = meantBy(entry);
      yield {
        at: ref,
        message: `there is no bot ${quote(bot)} on any waterfall`,
        hint: meant ?? 'If the bot is gone, "bbgen check --fix" deletes this.',
        isDeletable: meant === undefined,
      };
    }
  },
};
