import { quote } from '../../generator/support/wording';
import { unusedMixins } from '../analysis/unused';
import type { Rule } from '../rule';

export const unusedMixin: Rule = {
  id: 'unused-mixin',
  severity: 'error',
  summary: 'Nothing names a mixin.',
  needs: ['sources'],
  affectedBy: 'sources',
  findsUnused: true,
  check: (context) =>
    context
      .shared(unusedMixins)
      .filter(({ cause }) => !cause)
      .map(({ name, ref }) => ({
        at: ref,
        message: `nothing names the mixin ${quote(name)}`,
        hint: 'Delete it, or set its "fail_if_unused" to false.',
      })),
};
