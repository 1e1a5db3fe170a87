import type { RuleInfo } from '../rule';

export const duplicateName = {
  id: 'duplicate-name',
  severity: 'error',
  summary: 'No two waterfalls, suites or targets share a name.',
  manual: 'checks.md#duplicate-name',
} as const satisfies RuleInfo;
