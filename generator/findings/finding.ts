import { byCodePoint } from '../support/order';

export type Severity = 'error' | 'warning' | 'note';

/** The rules that stop generation. They are always errors. */
export type BlockingRule =
  | 'syntax'
  | 'schema'
  | 'unsupported-edition'
  | 'unknown-suite'
  | 'unknown-test-kind'
  | 'unknown-mixin'
  | 'unknown-variant'
  | 'unknown-substitution'
  | 'nested-composition'
  | 'duplicate-name'
  | 'unsafe-name'
  | 'missing-key'
  | 'cannot-build'
  | 'limit';

export type CheckRule =
  | 'stale-output'
  | 'orphan-output'
  | 'not-canonical'
  | 'unused-suite'
  | 'unused-mixin'
  | 'unused-variant'
  | 'unknown-bot'
  | 'unlisted-bot'
  | 'conflicting-tests'
  | 'duplicate-test'
  | 'duplicate-key'
  | 'unsorted-keys'
  | 'swarming-dimensions'
  | 'unknown-key'
  | 'dead-exception'
  | 'missing-comma'
  | 'stray-comma'
  | 'clamped-percentage'
  | 'unmapped-target'
  | 'unused-target'
  | 'missing-filter-file'
  | 'filter-syntax'
  | 'analyze-config'
  | 'simplify';

export type RuleId = BlockingRule | CheckRule;

/** A line of a file, cut down if it is long, and the part of it to underline. */
export interface Excerpt {
  readonly text: string;
  readonly start: number;
  readonly length: number;
}

export interface Place {
  /** A path from the current directory, with forward slashes. */
  readonly file: string;
  /** One-based, like `column`. */
  readonly line: number;
  readonly column: number;
  readonly excerpt?: Excerpt;
}

export interface RelatedPlace extends Place {
  readonly message: string;
}

export interface Finding extends Place {
  readonly rule: RuleId;
  readonly severity: Severity;
  readonly message: string;
  /** What to do about it. It may have several lines. */
  readonly hint?: string;
  readonly related?: RelatedPlace;
  /** One line each. At a terminal, only the first few are shown. */
  readonly details?: readonly string[];
}

export type FindingDetails = Pick<Finding, 'hint' | 'related'>;

export function error(
  rule: RuleId,
  place: Place,
  message: string,
  details: FindingDetails = {},
): Finding {
  return { rule, severity: 'error', message, ...place, ...details };
}

export function isError(finding: Finding): boolean {
  return finding.severity === 'error';
}

export function inFileOrder(a: Place, b: Place): [Place, Place] {
  return a.file === b.file && b.line < a.line ? [b, a] : [a, b];
}

const RANK: Readonly<Record<Severity, number>> = { error: 0, warning: 1, note: 2 };

/** Errors first, then in file order, with one finding for a mistake that was reached many ways. */
export function tidyFindings(findings: readonly Finding[]): Finding[] {
  const distinct = new Map<string, Finding>();
  for (const finding of findings) {
    const key = [finding.rule, finding.file, finding.line, finding.column, finding.message].join();
    if (!distinct.has(key)) distinct.set(key, finding);
  }
  return [...distinct.values()].sort(
    (a, b) =>
      RANK[a.severity] - RANK[b.severity] ||
      byCodePoint(a.file, b.file) ||
      a.line - b.line ||
      a.column - b.column,
  );
}
