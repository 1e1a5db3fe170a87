import type { RuleInfo } from '../rule';

export const cannotBuild = {
  id: 'cannot-build',
  severity: 'error',
  summary: 'Every test has what its kind needs.',
  manual: 'checks.md#cannot-build',
} as const satisfies RuleInfo;
