import type { RuleInfo } from '../rule';

export const syntax = {
  id: 'syntax',
  severity: 'error',
  summary: 'Every file is valid .pyl, YAML or JSON.',
  manual: 'checks.md#syntax',
} as const satisfies RuleInfo;
