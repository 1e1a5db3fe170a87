// A suite's layers: the definition, `test_common`, the mixins and the variant.

import type { Strings } from '../../config/model';
import type { Draft } from '../draft';
import { foldArgs } from '../fold';
import { CAN_SWARM, defaultToBotSwarming } from '../shared-steps';
import { step } from '../step';
import { applyLayer, applyMixins, overlay, resolve, without } from './layers';
import { identifyTarget, ownTarget } from './test-ids';

const VARIANT_BODY = without('identifier', 'enabled', 'mixins');

export const definition = step('suite', (draft) => {
  const { definition, name, variant } = draft.suiteTest;
  draft.enterSuite();
  draft.test = draft.copy(definition);
  draft.set(draft.test, 'name', name, draft.keyRef);
  identifyTarget(draft, ownTarget(draft.suiteTest));
  if (!variant) return;
  draft.enter('variant', variant.name, variant.body, variant.via);
  draft.carry(draft.test, 'variant_id', variant.body, 'identifier');
});

export const target = step('suite', (draft) => {
  if (draft.test.has('test')) return;
  draft.enterSuite();
  draft.set(draft.test, 'test', draft.suiteTest.key, draft.keyRef);
});

export const swarmsLikeBot = step('swarming default', defaultToBotSwarming);

export const neverSwarms = step('swarming default', (draft) => {
  const swarming = draft.own(draft.test, 'swarming');
  if (!swarming.has(CAN_SWARM)) draft.set(swarming, CAN_SWARM, false);
});

/** Starts again from `test_common`, with the rest of the definition as a layer on it. */
export const common = step('test_common', (draft) => {
  const rest = draft.test;
  const base = rest.get('test_common');
  if (base === undefined) return;
  draft.remove(rest, 'test_common');
  if (!base?.size) return;
  draft.test = draft.copy(base);
  applyMixins(draft, take(draft, 'mixins'));
  applyLayer(draft, rest);
});

export const mixins = step('mixins', (draft) => {
  draft.skipped = take(draft, 'remove_mixins');
  resolve(draft);
  applyMixins(draft, take(draft, 'mixins'));
});

/** An OS-specific key in the variant's body is not resolved here, but with the next layer. */
export const variant = step('variant', (draft) => {
  const { variant, matrix } = draft.suiteTest;
  if (variant) {
    draft.enter('variant', variant.name, variant.body, variant.via);
    overlay(draft, draft.test, variant.body, VARIANT_BODY);
    foldArgs(draft);
    applyMixins(draft, variant.body.get('mixins'));
  }
  applyMixins(draft, matrix?.get('mixins'));
});

function take(draft: Draft, key: 'mixins' | 'remove_mixins'): Strings | undefined {
  const names = draft.test.get(key);
  if (names) draft.remove(draft.test, key);
  return names;
}
