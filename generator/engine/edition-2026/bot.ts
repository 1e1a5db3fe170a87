// The bot's layers.

import type { Bot } from '../../config/model';
import { EMPTY, type Mapping } from '../../syntax/value';
import type { Draft } from '../draft';
import { botHas, step } from '../edition';
import { applyLayer, applyMixins, applySwarming } from './layers';

export const swarming = step(
  'bot',
  (draft) => applySwarming(draft, draft.machine.get('swarming') ?? EMPTY),
  botHas('swarming'),
);

export const args = step(
  'bot',
  (draft) => draft.append(draft.test, 'args', draft.machine.get('args')),
  botHas('args'),
);

export const mixins = step(
  'bot',
  (draft) => {
    const together =
      draft.recorder || draft.skipped || draft.isUnresolved ? undefined : asOneLayer(draft);
    if (together) applyLayer(draft, together);
    else applyEach(draft);
  },
  ({ waterfall, machine }) =>
    Boolean(waterfall.get('mixins')?.length || machine.get('mixins')?.length),
);

function applyEach(draft: Draft): void {
  applyMixins(draft, draft.bot.waterfall.get('mixins'));
  applyMixins(draft, draft.machine.get('mixins'));
}

const composed = new WeakMap<Bot, Mapping>();

/**
 * Layers compose: what a bot's mixins make of an empty test is a layer with their whole effect.
 * It does for every test that skips none of them and has no OS-specific key waiting between two.
 */
function asOneLayer(draft: Draft): Mapping | undefined {
  let layer = composed.get(draft.bot);
  if (!layer && (layer = draft.onEmptyTest(applyEach))) composed.set(draft.bot, layer);
  return layer;
}
