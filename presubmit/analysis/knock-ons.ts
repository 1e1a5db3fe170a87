// A stray key can cause an error far from it: `test_suite` leaves a suite unused. That is one mistake.
// The key's finding then stands for both, and is an error, so that the check fails as it must.

import type { RuleContext } from '../context';
import type { StrayKey } from './stray-key';
import { strayKeys } from './stray-keys';

/** A mistake that another rule reports, unless a stray key is its cause. */
export interface Symptom {
  readonly cause?: StrayKey;
}

/** The stray keys that may stand for a rule's errors. None does if either rule has a setting. */
export function possibleCauses(
  context: RuleContext,
  rule: string,
  meant: readonly string[],
): StrayKey[] {
  const isAsUsual = (id: string): boolean =>
    !context.skips(id) && !context.directory.settings.get('rules')?.has(id);
  if (!isAsUsual(rule) || !isAsUsual('unknown-key')) return [];
  return context.shared(strayKeys).filter((stray) => meant.includes(stray.meant ?? ''));
}
