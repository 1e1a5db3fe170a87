import { quote } from '../../generator/support/wording';
import { meaning } from '../analysis/unused';
import type { Rule } from '../rule';

export const unusedSuite: Rule = {
  id: 'unused-suite',
  severity: 'error',
  summary: 'Every suite is reached by a bot.',
  manual: 'checks.md#unused-suite',
  findsUnused: true,
  *check(context) {
    if (!context.isSound('waterfalls', 'test_suites')) return;
    const { suites } = context.plan.catalog;
    const meant = meaning(suites.keys());
    const named = context.directory.bots.flatMap(({ machine }) => [
      ...(machine.get('test_suites')?.values() ?? []),
    ]);
    const reached = new Set(named.flatMap(meant));
    // A set's loop also visits what is added on the way.
    for (const name of reached)
      suites
        .get(name)
        ?.members.flatMap(meant)
        .forEach((member) => reached.add(member));

    for (const { name, ref } of suites.values()) {
      if (reached.has(name)) continue;
      const hint = 'Name it under a bot\'s "test_suites", or delete it.';
      yield { at: ref, message: `no bot runs the suite ${quote(name)}`, hint };
    }
  },
};
