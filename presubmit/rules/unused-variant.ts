import { quote } from '../../generator/support/wording';
import { atKey } from '../../generator/syntax/value';
import { unusedAmong } from '../analysis/unused';
import type { Rule } from '../rule';

export const unusedVariant: Rule = {
  id: 'unused-variant',
  severity: 'error',
  summary: 'Every variant is named by a matrix suite.',
  manual: 'checks.md#unused-variant',
  findsUnused: true,
  check(context) {
    if (!context.isSound('test_suites')) return [];
    const { variants } = context.directory;
    const used = context.project.names.uses('variant');
    return unusedAmong(
      variants.keys(),
      used.map(({ name }) => name),
    ).map((name) => ({
      at: atKey(variants, name),
      message: `nothing names the variant ${quote(name)}`,
      hint: 'List it under a matrix suite\'s "variants", or delete it.',
    }));
  },
};
