// The bot's layers.

import { EMPTY } from '../../syntax/value';
import { botHas, step } from '../step';
import { applyMixins, applySwarming } from './layers';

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
    applyMixins(draft, draft.bot.waterfall.get('mixins'));
    applyMixins(draft, draft.machine.get('mixins'));
  },
  ({ waterfall, machine }) =>
    Boolean(waterfall.get('mixins')?.length || machine.get('mixins')?.length),
);
