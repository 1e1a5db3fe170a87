// A stray key can cause an error far from it, as `test_suite` for `test_suites` leaves a suite
// unused. Only the key is then reported, but as an error, so that the check still fails.

import type { RuleId } from '../../../generator/findings/rule';
import type { RuleContext } from '../../context';
import { type StrayKey, strayKeys } from './stray-keys';

/** A symptom is a mistake that its own rule reports only if no stray key caused it. */
export interface Symptom {
  readonly cause?: StrayKey;
}

/**
 * Lists the stray keys that may be reported in place of a rule's errors. There are none if that
 * rule or `unknown-key` is skipped or has a setting.
 */
export function possibleCauses(
  context: RuleContext,
  rule: RuleId,
  meant: readonly string[],
): StrayKey[] {
  const isAsUsual = (id: RuleId): boolean =>
    !context.skips(id) && !context.directory.settings.get('rules')?.has(id);
  if (!isAsUsual(rule) || !isAsUsual('unknown-key')) return [];
  return context.shared(strayKeys).filter((stray) => meant.includes(stray.meant ?? ''));
}
