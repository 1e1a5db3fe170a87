import type { RuleInfo } from '../../generator/findings/rule';
import { BLOCKING_RULES } from '../../generator/findings/rules';
import type { Rule } from '../rule';
import { analyzeConfig } from './analyze-config';
import { clampedPercentage } from './clamped-percentage';
import { conflictingTests } from './conflicting-tests';
import { deadException } from './dead-exception';
import { duplicateKey } from './duplicate-key';
import { duplicateTest } from './duplicate-test';
import { filterSyntax } from './filter-syntax';
import { missingComma } from './missing-comma';
import { missingFilterFile } from './missing-filter-file';
import { notCanonical } from './not-canonical';
import { orphanOutput } from './orphan-output';
import { simplify } from './simplify';
import { staleOutput } from './stale-output';
import { strayComma } from './stray-comma';
import { swarmingDimensions } from './swarming-dimensions';
import { unknownBot } from './unknown-bot';
import { unknownKey } from './unknown-key';
import { unlistedBot } from './unlisted-bot';
import { unmappedTarget } from './unmapped-target';
import { unsortedKeys } from './unsorted-keys';
import { unusedMixin } from './unused-mixin';
import { unusedSuite } from './unused-suite';
import { unusedTarget } from './unused-target';
import { unusedVariant } from './unused-variant';

/** In the order of docs/checks.md. */
export const RULES: readonly Rule[] = [
  staleOutput,
  orphanOutput,
  notCanonical,
  unusedSuite,
  unusedMixin,
  unusedVariant,
  unknownBot,
  unlistedBot,
  conflictingTests,
  duplicateTest,
  duplicateKey,
  unsortedKeys,
  swarmingDimensions,
  unknownKey,
  deadException,
  missingComma,
  strayComma,
  clampedPercentage,
  unmappedTarget,
  unusedTarget,
  missingFilterFile,
  filterSyntax,
  analyzeConfig,
  simplify,
];

/** Describes any rule that a finding can name, those that stop generation included. */
export function ruleInfo(id: string): (RuleInfo & Partial<Rule>) | undefined {
  return [...BLOCKING_RULES, ...RULES].find((rule) => rule.id === id);
}
