// The bot's layers.

import { step } from '../edition';
import { applyMixins, applySwarming } from './layers';

export const swarming = step('bot', (draft) => {
  const settings = draft.machine.get('swarming');
  if (settings) applySwarming(draft, settings);
});

export const args = step('bot', (draft) => {
  draft.append(draft.test, 'args', draft.machine.get('args'));
});

export const mixins = step('bot', (draft) => {
  applyMixins(draft, draft.bot.waterfall.get('mixins'));
  applyMixins(draft, draft.machine.get('mixins'));
});
