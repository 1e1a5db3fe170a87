import type { RuleInfo } from '../rule';

export const unsafeName = {
  id: 'unsafe-name',
  severity: 'error',
  summary: "A waterfall's name is a plain file name, and its output replaces no input.",
  manual: 'checks.md#unsafe-name',
} as const satisfies RuleInfo;
