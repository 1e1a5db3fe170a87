import { quote } from '../../generator/support/wording';
import { unusedSuites } from '../analysis/unused';
import type { Rule } from '../rule';

export const unusedSuite: Rule = {
  id: 'unused-suite',
  severity: 'error',
  summary: 'No bot runs a suite.',
  needs: ['sources'],
  affectedBy: 'sources',
  findsUnused: true,
  check: (context) =>
    context
      .shared(unusedSuites)
      .filter(({ cause }) => !cause)
      .map(({ name, ref }) => ({
        at: ref,
        message: `no bot runs the suite ${quote(name)}`,
        hint: 'Name it under a bot\'s "test_suites", or delete it.',
      })),
};
