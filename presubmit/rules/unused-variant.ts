import { quote } from '../../generator/support/wording';
import { unusedVariants } from '../analysis/unused';
import type { Rule } from '../rule';

export const unusedVariant: Rule = {
  id: 'unused-variant',
  severity: 'error',
  summary: 'No matrix suite names a variant.',
  needs: ['sources'],
  affectedBy: 'sources',
  findsUnused: true,
  check: (context) =>
    context
      .shared(unusedVariants)
      .filter(({ cause }) => !cause)
      .map(({ name, ref }) => ({
        at: ref,
        message: `nothing names the variant ${quote(name)}`,
        hint: 'List it under a matrix suite\'s "variants", or delete it.',
      })),
};
