import { cannotBuild } from './cannot-build';
import { duplicateName } from './duplicate-name';
import { limit } from './limit';
import { missingKey } from './missing-key';
import { nestedComposition } from './nested-composition';
import { schema } from './schema';
import { syntax } from './syntax';
import { unknownMixin } from './unknown-mixin';
import { unknownSubstitution } from './unknown-substitution';
import { unknownSuite } from './unknown-suite';
import { unknownTestKind } from './unknown-test-kind';
import { unknownVariant } from './unknown-variant';
import { unsafeName } from './unsafe-name';
import { unsupportedEdition } from './unsupported-edition';

/**
 * These rules stop generation, and no setting turns one off. The order is that of docs/checks.md.
 */
export const BLOCKING_RULES = [
  syntax,
  schema,
  unsupportedEdition,
  unknownSuite,
  unknownTestKind,
  unknownMixin,
  unknownVariant,
  unknownSubstitution,
  nestedComposition,
  duplicateName,
  unsafeName,
  missingKey,
  cannotBuild,
  limit,
] as const;

export type BlockingRuleId = (typeof BLOCKING_RULES)[number]['id'];
