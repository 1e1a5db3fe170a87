import { byCodePoint } from '../support/order';
import type { BlockingRuleId } from './blocking-rules';
import type { Fix } from './fix';
import type { Place } from './place';
import type { RuleId, Severity } from './rule';

/**
 * A finding describes one mistake. Working out a line costs a second parse, so the engine and the
 * rules give an `EntryRef` as `At`, and `Sources.locate` turns it into a `Place` when it is
 * reported.
 */
export interface Finding<At = Place> {
  readonly rule: RuleId;
  readonly severity: Severity;
  readonly message: string;
  readonly at: At;
  readonly related?: Related<At>;
  /** The hint says what to do about it, and may have several lines. */
  readonly hint?: string;
  /** These lines continue the message. A terminal shows only the first few. */
  readonly details?: readonly string[];
  /** The likeliest fix comes first. */
  readonly fixes?: readonly Fix[];
  /** A target that an editor may offer to add to the isolate map. */
  readonly missingTarget?: string;
}

/** Points at a second place that helps to understand a finding. */
export interface Related<At = Place> {
  readonly at: At;
  readonly message: string;
  /** Both places are equally to blame, so the finding stands at whichever is later in the file. */
  readonly sharesBlame?: boolean;
}

/**
 * Besides the blocking rules, two rules of the presubmit can stop generation: `duplicate-key` in
 * YAML, and `conflicting-tests` in the 2026 edition.
 */
export type ErrorRule = BlockingRuleId | 'duplicate-key' | 'conflicting-tests';

export function error<At>(
  rule: ErrorRule,
  at: At,
  message: string,
  more: Pick<Finding<At>, 'hint' | 'related' | 'fixes'> = {},
): Finding<At> {
  return { rule, severity: 'error', message, at, ...more };
}

export function isError(finding: Finding<unknown>): boolean {
  return finding.severity === 'error';
}

const RANK: Readonly<Record<Severity, number>> = { error: 0, warning: 1, note: 2 };

/**
 * Sorts errors first, then by place, and drops repeats. A file with a syntax error gets no other
 * findings, since the rest of it may have been misread.
 */
export function tidyFindings(findings: readonly Finding[]): Finding[] {
  const distinct = new Map<string, Finding>();
  const broken = new Set(findings.filter(({ rule }) => rule === 'syntax').map(({ at }) => at.path));
  for (const finding of findings) {
    const { rule, at, message } = finding;
    if (rule !== 'syntax' && broken.has(at.path)) continue;
    const key = [rule, at.file, at.line, at.column, message].join();
    if (!distinct.has(key)) distinct.set(key, finding);
  }
  return [...distinct.values()].sort(
    (a, b) =>
      RANK[a.severity] - RANK[b.severity] ||
      byCodePoint(a.at.file, b.at.file) ||
      a.at.line - b.at.line ||
      a.at.column - b.at.column,
  );
}
