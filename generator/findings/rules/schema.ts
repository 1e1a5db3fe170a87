import type { RuleInfo } from '../rule';

export const schema = {
  id: 'schema',
  severity: 'error',
  summary: 'Every value has the right type, and no required field is missing.',
  manual: 'checks.md#schema',
} as const satisfies RuleInfo;
