import { reportOf, type Rule } from '../rule';

export const conflictingTests: Rule = {
  id: 'conflicting-tests',
  severity: 'warning',
  summary: 'Suites that are used together agree on the tests that they share.',
  check: (survey) =>
    survey.isSound('test_suites')
      ? survey.plan.catalog.overrides.map((problem) =>
          reportOf(survey.directory.sources.error(problem)),
        )
      : [],
};
