import type { RuleInfo } from '../rule';

export const unsupportedEdition = {
  id: 'unsupported-edition',
  severity: 'error',
  summary: 'The directory is written in one of the two editions.',
  manual: 'checks.md#unsupported-edition',
} as const satisfies RuleInfo;
