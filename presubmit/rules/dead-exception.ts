import { count } from '../../generator/support/wording';
import { deadEntries } from '../analysis/dead-entries';
import { NEED_A_BOT } from '../analysis/exception-entries';
import { possibleCauses } from './unknown-key/knock-ons';
import type { RuleContext } from '../context';
import { remedyFor } from '../analysis/dead-entries/remedy';
import type { Rule } from '../rule';

export const deadException: Rule = {
  id: 'dead-exception',
  severity: 'warning',
  summary: 'An exception changes nothing.',
  needs: ['sources', 'tests'],
  affectedBy: 'sources',
  findsUnused: true,
  describeFixes: (amount) => `deleted ${count(amount, 'dead exception')}`,
  *check(context) {
    for (const dead of context.shared(deadEntries)) {
      const { cause, section, ref, why, related } = dead;
      if (cause === 'sleeping') continue;
      if (cause === 'unknown-bot' && section && NEED_A_BOT.includes(section)) continue;
      if (cause === 'no-effect' && hasStraySuites(context, dead.bot)) continue;
      const hint =
        dead.hint ?? (cause === 'unknown-test' ? 'An exception can never add a test.' : undefined);
      yield { at: ref, message: why, hint, related, ...remedyFor(context, dead) };
    }
  },
};

/** A bot whose `test_suites` is misspelt runs nothing. That is one mistake, which `unknown-key` reports. */
function hasStraySuites(context: RuleContext, name: string | undefined): boolean {
  const owners = possibleCauses(context, deadException.id, ['test_suites']).map(
    ({ owner }) => owner,
  );
  return (
    owners.length > 0 &&
    context.directory.bots.some(
      (bot) => owners.includes(bot.machine) && [bot.name, bot.fullName].includes(name ?? ''),
    )
  );
}
