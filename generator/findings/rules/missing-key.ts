import type { RuleInfo } from '../rule';

export const missingKey = {
  id: 'missing-key',
  severity: 'error',
  summary: 'Every key removal and replacement finds something to act on.',
  manual: 'checks.md#missing-key',
} as const satisfies RuleInfo;
