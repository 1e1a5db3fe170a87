import type { RuleInfo } from '../rule';

export const nestedComposition = {
  id: 'nested-composition',
  severity: 'error',
  summary: 'A composition names only basic suites.',
  manual: 'checks.md#nested-composition',
} as const satisfies RuleInfo;
