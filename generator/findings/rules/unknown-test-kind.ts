import type { RuleInfo } from '../rule';

export const unknownTestKind = {
  id: 'unknown-test-kind',
  severity: 'error',
  summary: 'A bot names only the kinds of test that its edition has.',
  manual: 'checks.md#unknown-test-kind',
} as const satisfies RuleInfo;
