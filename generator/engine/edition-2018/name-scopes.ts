import { COMMON_SCOPES, defines, definitionsAt, type NameScope, uses } from '../name-scopes';

export const NAME_SCOPES: readonly NameScope[] = [
  ...defines('suite', 'test_suites', '*:'),
  ...uses('suite', 'test_suites', '*.[]'),
  ...definitionsAt('*.*'),
  ...COMMON_SCOPES,
  ...uses('bot', 'test_suite_exceptions', '*.remove_gtest_from.[]', '*.key_removals.*:'),
];
