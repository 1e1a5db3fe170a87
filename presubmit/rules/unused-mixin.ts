import { atKey, child, isMapping } from '../../generator/syntax/value';
import { quote } from '../../generator/support/wording';
import type { Rule } from '../rule';
import { unusedAmong } from '../analysis/unused';

export const unusedMixin: Rule = {
  id: 'unused-mixin',
  severity: 'error',
  summary: 'Every mixin is named somewhere.',
  check(context) {
    const own = context.inputs.find(({ role }) => role === 'mixins')?.document.value;
    if (!isMapping(own) || !context.isSound('waterfalls', 'test_suites', 'variants', 'mixins'))
      return [];
    const used = context.plan.catalog.references.filter(({ to }) => to === 'mixins');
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
