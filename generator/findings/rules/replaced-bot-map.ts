import type { RuleInfo } from '../rule';

/** Only a command that writes the generated files can find this, so `check` never does. */
export const replacedBotMap = {
  id: 'replaced-bot-map',
  severity: 'warning',
  summary: 'No generated file takes the place of a hand-written one.',
  manual: 'checks.md#replaced-bot-map',
} as const satisfies RuleInfo;
