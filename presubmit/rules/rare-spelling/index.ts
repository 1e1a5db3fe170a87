import { didYouMean } from '../../../generator/support/nearest';
import { count, quote } from '../../../generator/support/wording';
import { setTo } from '../../../generator/syntax/entry-fixes';
import { respellWithin } from '../../analysis/mentions';
import { rareDimensions } from './rare-dimensions';
import { rareFlags } from './rare-flags';
import type { Rule } from '../../rule';

export const rareSpelling: Rule = {
  id: 'rare-spelling',
  severity: 'warning',
  summary: 'A dimension or a flag is spelt differently elsewhere.',
  needs: ['sources', 'tests'],
  affectedBy: 'sources',
  *check(context) {
    for (const { ref, value, usual, bots } of rareDimensions(context)) {
      yield {
        at: ref,
        message: `the ${quote(String(ref.key))} dimension ${quote(value)} is spelt ${quote(usual)} on ${count(bots, 'bot')}`,
        hint: 'Swarming compares the exact text, and a task that no machine matches never runs.',
        fixes: [setTo(context.directory.sources, ref, usual)],
      };
    }
    for (const { ref, flag, usual, uses } of rareFlags(context)) {
      yield {
        at: ref,
        severity: 'note',
        message: `${quote(flag)} is much like ${quote(usual)}, which is written ${count(uses, 'time')}`,
        hint: `${didYouMean([usual])} Most test programs ignore a flag that they do not know.`,
        fixes: respellWithin(context, ref, flag, usual),
      };
    }
  },
};
