import type { RuleInfo } from '../rule';

export const unknownSuite = {
  id: 'unknown-suite',
  severity: 'error',
  summary: 'Every suite that is named is defined.',
  manual: 'checks.md#unknown-suite',
} as const satisfies RuleInfo;
