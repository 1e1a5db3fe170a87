/** What each error that stops generation means, in the order of docs/checks.md. No setting turns one off. */
export const BLOCKING_RULES = {
  syntax: 'A file is not valid .pyl, YAML or JSON.',
  schema: 'A value has the wrong type, or a required field is missing.',
  'unsupported-edition': 'The directory is written in neither of the two editions.',
  'unknown-suite': 'A suite is named, but not defined.',
  'unknown-test-kind': 'A bot names a kind of test that its edition lacks.',
  'unknown-mixin': 'A mixin is named, but not defined.',
  'unknown-variant': 'A variant is named, but not defined.',
  'unknown-substitution': 'A magic argument names no known substitution.',
  'nested-composition': 'A composition names another composition.',
  'duplicate-name': 'Two waterfalls, suites or targets share a name.',
  'unsafe-name': "A waterfall's name is no plain file name, or its output would replace an input.",
  'missing-key': 'A key removal or a replacement finds nothing to act on.',
  'cannot-build': 'A test lacks something that its kind needs.',
  limit: 'The input is past a documented limit.',
} as const;

export type BlockingRuleId = keyof typeof BLOCKING_RULES;
