import type { BlockingRuleId } from './blocking-rules';

export type Severity = 'error' | 'warning' | 'note';

export type RuleId =
  | BlockingRuleId
  | 'analyze-config'
  | 'clamped-percentage'
  | 'conflicting-tests'
  | 'contradictory-test'
  | 'dead-exception'
  | 'duplicate-key'
  | 'duplicate-test'
  | 'filter-syntax'
  | 'gtest-filter'
  | 'interrupted-change'
  | 'literal-as-text'
  | 'missing-comma'
  | 'missing-filter-file'
  | 'misspelt-label'
  | 'not-canonical'
  | 'orphan-output'
  | 'rare-spelling'
  | 'replaced-bot-map'
  | 'run-settings'
  | 'simplify'
  | 'sleeping-exception'
  | 'stale-output'
  | 'stray-comma'
  | 'swarming-dimensions'
  | 'unknown-bot'
  | 'unknown-builder'
  | 'unknown-key'
  | 'unlisted-bot'
  | 'unmapped-target'
  | 'unread-file'
  | 'unsorted-keys'
  | 'unused-mixin'
  | 'unused-suite'
  | 'unused-target'
  | 'unused-variant'
  | 'wrong-filter-file'
  | 'wrong-waterfall';

/** What reporters and editors say about a rule. */
export interface RuleInfo {
  readonly id: RuleId;
  readonly severity: Severity;
  /** One sentence that states the fault. GitHub shows it as the title of an alert. */
  readonly summary: string;
}

/** The section that explains a rule, as a path under docs/. */
export function manualOf(id: RuleId): string {
  return `checks.md#${id}`;
}
