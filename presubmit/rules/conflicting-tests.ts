import { reportOf, type Rule } from '../rule';

export const conflictingTests: Rule = {
  id: 'conflicting-tests',
  severity: 'warning',
  summary: 'Suites that are used together agree on the tests that they share.',
  check: (context) =>
    context.isSound('test_suites')
      ? context.plan.catalog.overrides.map((problem) =>
          reportOf(context.directory.sources.error(problem)),
        )
      : [],
};
