import type { RuleInfo } from '../rule';

export const unknownVariant = {
  id: 'unknown-variant',
  severity: 'error',
  summary: 'Every variant that is named is defined.',
  manual: 'checks.md#unknown-variant',
} as const satisfies RuleInfo;
