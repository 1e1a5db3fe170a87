import path from 'node:path';
import { didYouMean } from '../../generator/support/nearest';
import { quote } from '../../generator/support/wording';
import { textAt } from '../../checkout/bot-map';
import { type FilterUse, filterUses, isMissing, ownFilters } from '../analysis/filter-files';
import { blamer, type Mention, respellWithin } from '../analysis/mentions';
import type { RuleContext } from '../context';
import type { Rule } from '../rule';

export const wrongFilterFile: Rule = {
  id: 'wrong-filter-file',
  severity: 'warning',
  summary: "A test is given another target's filter file.",
  needs: ['sources', 'tests'],
  affectedBy: 'sources',
  *check(context) {
    const uses = context.shared(filterUses);
    if (!uses.length) return;
    const targets = testTargets(context);
    const blame = blamer(context);
    for (const use of uses) {
      const file = path.posix.basename(use.path);
      const parts = file.split('.');
      const own = namesOf(use.mention);
      const other = parts.find((part) => targets.has(part));
      if (other === undefined || parts.some((part) => own.includes(part))) continue;
      // A twin, such as `net_tests_in_series` for `net_tests`, has the same tests in it.
      if (own.some((name) => name.startsWith(`${other}_`))) continue;
      const at = !isMissing(context, use) && blame(use.mention, use.path);
      if (!at) continue;
      const meant = own
        .map((name) => parts.map((part) => (part === other ? name : part)).join('.'))
        .find((name) => standsBeside(context, use, name));
      yield {
        at,
        message: `${quote(own[0] ?? '')} is given the filter file of ${quote(other)}`,
        hint: meant
          ? didYouMean([meant])
          : 'Its patterns are for other tests. If the file is shared, give it a neutral name.',
        fixes: respellWithin(context, at, file, meant),
      };
    }
  },
};

/**
 * Lists the targets of tests. One that is only compiled, such as `chrome`, has no filter file, so
 * its name in a file's name means nothing.
 */
function testTargets({ project, directory }: RuleContext): Set<string> {
  const named = project.names
    .occurrences('target')
    .filter(({ scope }) => scope.role !== 'waterfalls' && scope.role !== 'settings')
    .map(({ name }) => name);
  return new Set(
    named.filter(
      (name) => directory.isolateMap.get(name)?.get('type') !== 'additional_compile_target',
    ),
  );
}

/** Gives everything that the test is called, its name first. */
function namesOf({ owner: { test, job } }: Mention): string[] {
  const keys = ['name', 'test', 'isolate_name', 'override_isolate_target', 'telemetry_test_name'];
  return [...keys.map((key) => textAt(test, key)), job?.suiteTest.key].filter(
    (name) => name !== undefined,
  );
}

function standsBeside(context: RuleContext, { ownName }: FilterUse, file: string): boolean {
  if (ownName === undefined) return false;
  return context.shared(ownFilters)?.has(path.posix.join(ownName, '..', file)) === true;
}
