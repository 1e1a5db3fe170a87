import { deadEntries } from '../analysis/dead-entries';
import type { Rule } from '../rule';

/** It has no fix: the entry is needed again on the day that the test is enabled. */
export const sleepingException: Rule = {
  id: 'sleeping-exception',
  severity: 'note',
  summary: 'An exception changes a test on a bot that it is removed from.',
  needs: ['sources', 'tests'],
  affectedBy: 'sources',
  findsUnused: true,
  check: (context) =>
    context
      .shared(deadEntries)
      .filter(({ cause }) => cause === 'sleeping')
      .map(({ ref, why, related }) => ({
        at: ref,
        message: why,
        related,
        hint: 'It applies again when the test is enabled. If that will never be, delete it.',
      })),
};
