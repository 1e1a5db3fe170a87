import type { Rule } from '../rule';

export const conflictingTests: Rule = {
  id: 'conflicting-tests',
  severity: 'warning',
  summary: 'Suites that are used together disagree on a test.',
  needs: ['sources'],
  affectedBy: 'sources',
  check: (context) =>
    context.isSound('test_suites')
      ? context.roster.catalog.overrides.map(({ at, message, related, hint }) => ({
          at,
          message,
          related,
          hint,
        }))
      : [],
};
