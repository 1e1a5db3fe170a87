import type { RuleInfo } from '../rule';

export const unknownMixin = {
  id: 'unknown-mixin',
  severity: 'error',
  summary: 'Every mixin that is named is defined.',
  manual: 'checks.md#unknown-mixin',
} as const satisfies RuleInfo;
