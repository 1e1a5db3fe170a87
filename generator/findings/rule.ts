export type Severity = 'error' | 'warning' | 'note';

/** Describes a rule for reporters and editors. Each rule states this in its own file. */
export interface RuleInfo {
  readonly id: string;
  readonly severity: Severity;
  /** The summary is one sentence that says what must hold. */
  readonly summary: string;
  /** The manual explains the rule here. It is a path under docs/, with an anchor. */
  readonly manual: string;
}
