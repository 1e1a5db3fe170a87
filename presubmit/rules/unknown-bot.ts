import { count } from '../../generator/support/wording';
import { isContainer } from '../../generator/syntax/value';
import { withUnknownBot } from '../analysis/dead-entries';
import { exceptionEntries, NEED_A_BOT } from '../analysis/exception-entries';
import { remedyFor } from '../analysis/dead-entries/remedy';
import type { Rule } from '../rule';

const IF_GONE =
  'If the bot was renamed, rename it here too. If it is gone, "bbgen check --fix --unsafe-fixes" deletes this.';

export const unknownBot: Rule = {
  id: 'unknown-bot',
  severity: 'error',
  summary: 'An exception names a bot that does not exist.',
  needs: ['sources'],
  affectedBy: 'sources',
  describeFixes: (amount) => `deleted ${count(amount, 'exception')} for an unknown bot`,
  *check(context) {
    if (!context.isSound('waterfalls')) return;
    const { directory, botNames } = context;
    for (const entry of exceptionEntries(directory)) {
      const { section, bot, ref, body } = entry;
      if (botNames.has(bot) || !NEED_A_BOT.includes(section)) continue;
      // A field that stands where a bot belongs already has a schema error.
      if (isContainer(body) && directory.damaged.has(body)) continue;
      const dead = withUnknownBot(context, entry);
      const remedy = remedyFor(context, dead);
      const hint = dead.hint ?? (remedy.fixes?.length ? IF_GONE : undefined);
      yield { at: ref, message: `${dead.why} on any waterfall`, hint, ...remedy };
    }
  },
};
