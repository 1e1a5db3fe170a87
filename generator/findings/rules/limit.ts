import type { RuleInfo } from '../rule';

export const limit = {
  id: 'limit',
  severity: 'error',
  summary: 'The input stays within the documented limits.',
  manual: 'checks.md#limit',
} as const satisfies RuleInfo;
