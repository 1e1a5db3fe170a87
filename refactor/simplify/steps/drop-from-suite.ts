import { quote } from '../../../generator/support/wording';
import { isContainer, isList } from '../../../generator/syntax/value';
import type { RuleContext } from '../../../presubmit/context';
import {
  exceptionEntries,
  type ExceptionEntry,
} from '../../../presubmit/analysis/exception-entries';
import { type Definition, exceptedDefinitions, exceptionReach } from './exception-reach';
import { fieldsOf } from './fields';
import { below, deletions, type Edits, type StepFinder, suiteAddress } from './simplify-step';

/** A test that is removed from every bot has no need to be in its suite. */
export const dropFromSuite: StepFinder = (context) =>
  context.shared(exceptedDefinitions).flatMap((definition) => {
    const { test, suite, jobs } = definition;
    const reach = context.shared(exceptionReach);
    if (!jobs.every((job) => reach.removals.has(job))) return [];
    const saved = [...new Set(jobs.flatMap((job) => reach.removals.get(job) ?? []))];
    const own = new Set(jobs);
    if (!saved.every((entry) => reach.isReplaceable(entry, own))) return [];
    if (isLastUseOfMixin(context, definition) || hasLeftovers(context, saved)) return [];
    return {
      kind: 'drop-from-suite',
      message: `drop ${quote(test.key)} from ${quote(suite.name)}, since it is removed from every bot`,
      saved,
      roles: ['test_suite_exceptions', 'test_suites'],
      changes: [suite.name],
      edits: () => [...dropping(context, definition), ...deletions(context, saved)],
    };
  });

/** Tells whether dropping the test would leave a dead entry or an empty section behind. */
function hasLeftovers(context: RuleContext, removals: readonly ExceptionEntry[]): boolean {
  const { directory } = context;
  const tests = new Set(removals.map(({ test }) => test));
  const sections = [...tests].flatMap((test) => [
    ...(directory.exceptions.get(test)?.values() ?? []),
  ]);
  return (
    sections.some((bots) => !isContainer(bots) || ![...bots].length) ||
    exceptionEntries(directory).some(
      (entry) => tests.has(entry.test) && !context.shared(exceptionReach).jobsOf(entry).length,
    )
  );
}

/** Tells whether dropping the test would leave a mixin unused, which is an error. */
function isLastUseOfMixin({ project }: RuleContext, { test }: Definition): boolean {
  const lists = fieldsOf(test.definition)
    .map(({ value }) => value)
    .filter(isList);
  const isOwn = (container: unknown): boolean => lists.some((list) => list === container);
  return project.names
    .uses('mixin')
    .filter(({ ref }) => isOwn(ref.container))
    .some(({ name }) => project.names.uses('mixin', name).every(({ ref }) => isOwn(ref.container)));
}

/**
 * A suite is deleted with its last test, unless a bot names it or a composition has no other
 * member.
 */
function dropping(context: RuleContext, { test, suite }: Definition): Edits {
  const at = suiteAddress(context, suite);
  const uses = context.project.names.uses('suite', suite.name).map(({ ref }) => ref);
  const isNeeded = uses.some(({ container }) => !isList(container) || container.length < 2);
  if (suite.tests.length > 1 || isNeeded) return [{ op: 'remove', at: below(at, test.key) }];
  const mentions = uses.flatMap((ref) => context.directory.sources.addressOf(ref) ?? []);
  return [at, ...mentions].map((address) => ({ op: 'remove', at: address }));
}
