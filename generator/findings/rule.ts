export type Severity = 'error' | 'warning' | 'note';

/** What reporters and editors say about a rule. Each rule states this in its own file. */
export interface RuleInfo {
  readonly id: string;
  readonly severity: Severity;
  /** One sentence on what must hold. */
  readonly summary: string;
  /** Where the manual explains it, as a path under docs/ with an anchor. */
  readonly manual: string;
}
