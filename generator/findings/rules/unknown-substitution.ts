import type { RuleInfo } from '../rule';

export const unknownSubstitution = {
  id: 'unknown-substitution',
  severity: 'error',
  summary: 'Every magic argument names a known substitution.',
  manual: 'checks.md#unknown-substitution',
} as const satisfies RuleInfo;
