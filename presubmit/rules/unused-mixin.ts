import { quote } from '../../generator/support/wording';
import { atKey, child, isMapping } from '../../generator/syntax/value';
import { unusedAmong } from '../analysis/unused';
import type { Rule } from '../rule';

export const unusedMixin: Rule = {
  id: 'unused-mixin',
  severity: 'error',
  summary: 'Every mixin is named somewhere.',
  manual: 'checks.md#unused-mixin',
  findsUnused: true,
  check(context) {
    const own = context.inputs.find(({ role }) => role === 'mixins')?.document.value;
    if (!isMapping(own) || !context.isSound('waterfalls', 'test_suites', 'variants', 'mixins'))
      return [];
    const used = context.project.names.uses('mixin');
    return unusedAmong(
      context.directory.mixins.keys(),
      used.map(({ name }) => name),
    )
      .filter((name) => own.has(name) && child(own.get(name), 'fail_if_unused') !== false)
      .map((name) => ({
        at: atKey(own, name),
        message: `nothing names the mixin ${quote(name)}`,
        hint: 'Delete it, or set its "fail_if_unused" to false.',
      }));
  },
};
