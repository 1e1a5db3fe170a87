import { baselineAt } from '../query/diff/baseline';
import { compareVersions, type Comparison } from '../query/diff/compare';
import type { BotSet } from '../checkout/bot-set';
import { type BotSetOptions, sourceOf, warnOfAll } from './bot-set-options';

/** Compares bots with a git revision, and prints any warnings about that revision. */
export function compareWithBase(
  botSet: BotSet,
  revision: string,
  options: BotSetOptions,
  bot?: string,
): Comparison {
  const baseline = baselineAt(sourceOf(options), revision, botSet);
  warnOfAll(baseline.warnings, options);
  return compareVersions(baseline, botSet, revision, bot);
}
