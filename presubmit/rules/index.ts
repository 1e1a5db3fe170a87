import { BLOCKING_RULES, type BlockingRuleId } from '../../generator/findings/blocking-rules';
import type { RuleId, RuleInfo } from '../../generator/findings/rule';
import type { Rule } from '../rule';
import { analyzeConfig } from './analyze-config';
import { clampedPercentage } from './clamped-percentage';
import { conflictingTests } from './conflicting-tests';
import { contradictoryTest } from './contradictory-test';
import { deadException } from './dead-exception';
import { duplicateKey } from './duplicate-key';
import { duplicateTest } from './duplicate-test';
import { filterSyntax } from './filter-syntax';
import { gtestFilter } from './gtest-filter';
import { interruptedChange } from './interrupted-change';
import { literalAsText } from './literal-as-text';
import { missingComma } from './missing-comma';
import { missingFilterFile } from './missing-filter-file';
import { misspeltLabel } from './misspelt-label';
import { notCanonical } from './not-canonical';
import { orphanOutput } from './orphan-output';
import { rareSpelling } from './rare-spelling';
import { runSettings } from './run-settings';
import { sleepingException } from './sleeping-exception';
import { staleOutput } from './stale-output';
import { strayComma } from './stray-comma';
import { swarmingDimensions } from './swarming-dimensions';
import { unknownBot } from './unknown-bot';
import { unknownBuilder } from './unknown-builder';
import { unknownKey } from './unknown-key';
import { unlistedBot } from './unlisted-bot';
import { unmappedTarget } from './unmapped-target';
import { unreadFile } from './unread-file';
import { unsortedKeys } from './unsorted-keys';
import { unusedMixin } from './unused-mixin';
import { unusedSuite } from './unused-suite';
import { unusedTarget } from './unused-target';
import { unusedVariant } from './unused-variant';
import { wrongFilterFile } from './wrong-filter-file';
import { wrongWaterfall } from './wrong-waterfall';

/* eslint-disable @typescript-eslint/no-unsafe-class-instance-assignment --
   A rule may ask for less than the RuleContext that it is given. */
/** `check` runs these rules. The order is that of docs/checks.md. */
export const RULES: readonly Rule[] = [
  staleOutput,
  orphanOutput,
  notCanonical,
  unusedSuite,
  unusedMixin,
  unusedVariant,
  unknownBot,
  unlistedBot,
  unknownBuilder,
  wrongWaterfall,
  conflictingTests,
  duplicateTest,
  duplicateKey,
  unsortedKeys,
  swarmingDimensions,
  contradictoryTest,
  unknownKey,
  deadException,
  sleepingException,
  missingComma,
  strayComma,
  literalAsText,
  unreadFile,
  interruptedChange,
  gtestFilter,
  rareSpelling,
  clampedPercentage,
  unmappedTarget,
  unusedTarget,
  misspeltLabel,
  missingFilterFile,
  wrongFilterFile,
  filterSyntax,
  analyzeConfig,
  runSettings,
];
/* eslint-enable @typescript-eslint/no-unsafe-class-instance-assignment */

/** Its `check` is in refactor/, and a front hands it in. */
export const SIMPLIFY: RuleInfo = {
  id: 'simplify',
  severity: 'note',
  summary: 'The sources say something the long way round.',
};

/** Only a command that writes the generated files can find this, so `check` never does. */
const REPLACED_BOT_MAP: RuleInfo = {
  id: 'replaced-bot-map',
  severity: 'warning',
  summary: 'A generated file has taken the place of a hand-written one.',
};

/** The `rules` setting may name these. The schema's list is written from this one. */
export const SETTABLE_RULES: readonly RuleInfo[] = [...RULES, SIMPLIFY, REPLACED_BOT_MAP];

export function ruleInfo(id: RuleId): RuleInfo & Partial<Rule> {
  const settable = SETTABLE_RULES.find((rule) => rule.id === id);
  return settable ?? { id, severity: 'error', summary: BLOCKING_RULES[id as BlockingRuleId] };
}
