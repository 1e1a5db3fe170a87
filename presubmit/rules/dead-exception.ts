import { count } from '../../generator/support/wording';
import { outermostDeadEntries } from '../analysis/dead-entries';
import { NEED_A_BOT } from '../analysis/exception-entries';
import { remedyFor } from '../fixes/dead-entry';
import type { Rule } from '../rule';

export const deadException: Rule = {
  id: 'dead-exception',
  severity: 'warning',
  summary: 'Every exception changes something.',
  manual: 'checks.md#dead-exception',
  findsUnused: true,
  needsOutput: true,
  describeFixes: (amount) => `deleted ${count(amount, 'dead exception')}`,
  *check(context) {
    for (const dead of context.shared(outermostDeadEntries)) {
      const { cause, section, ref, why, related } = dead;
      if (cause === 'unknown-bot' && section && NEED_A_BOT.includes(section)) continue;
      const hint =
        dead.hint ?? (cause === 'unknown-test' ? 'An exception can never add a test.' : undefined);
      yield { at: ref, message: why, hint, related, ...remedyFor(context, dead) };
    }
  },
};
