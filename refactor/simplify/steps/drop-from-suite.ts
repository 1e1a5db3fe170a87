import type { Occurrence } from '../../../generator/project/name-index';
import { groupBy } from '../../../generator/support/order';
import { quote } from '../../../generator/support/wording';
import { isContainer, isList, isString } from '../../../generator/syntax/value';
import type { RuleContext } from '../../../presubmit/context';
import type { ExceptionEntry } from '../../../presubmit/analysis/exception-entries';
import { type Definition, exceptedDefinitions, exceptionReach } from './exception-reach';
import { fieldsOf } from './fields';
import {
  below,
  deletions,
  type Edits,
  entriesOf,
  entryIn,
  type SimplifyStep,
  type StepFinder,
  suiteAddress,
} from './simplify-step';

/** A test that is removed from every bot has no need to be in its suite. */
export const dropFromSuite: StepFinder = (context) => {
  const unrun = context.shared(exceptedDefinitions).flatMap((definition) => {
    const saved = needlessRemovals(context, definition);
    return saved ? { ...definition, saved } : [];
  });
  return [...groupBy(unrun, ({ suite }) => suite).values()].flatMap((group) =>
    group.map((definition, index): SimplifyStep => {
      const { test, suite, saved } = definition;
      // A suite's last test may take the suite with it, so it waits until the others are gone.
      const isLast = index === suite.tests.length - 1;
      return {
        kind: 'drop-from-suite',
        message: `drop ${quote(test.key)} from ${quote(suite.name)}, since it is removed from every bot`,
        later: `a bot that is given ${quote(suite.name)} does not get the test, and "enable" cannot bring it back`,
        saved,
        roles: ['test_suite_exceptions', 'test_suites'],
        changes: [isLast ? suite.name : entryIn(suite, test.key)],
        reliesOn: [suite.name],
        edits: () => [...dropping(context, definition), ...deletions(context, saved)],
      };
    }),
  );
};

/** Gives the removals of a test that no bot runs, if they and the test can all go. */
function needlessRemovals(
  context: RuleContext,
  definition: Definition,
): ExceptionEntry[] | undefined {
  const reach = context.shared(exceptionReach);
  const { jobs } = definition;
  if (!jobs.every((job) => reach.removals.has(job))) return undefined;
  const removals = [...new Set(jobs.flatMap((job) => reach.removals.get(job) ?? []))];
  const own = new Set(jobs);
  const mustStay =
    !removals.every((entry) => reach.isReplaceable(entry, own)) ||
    isLastUseOfMixin(context, definition) ||
    hasLeftovers(context, removals);
  return mustStay ? undefined : removals;
}

/** Tells whether dropping the test would leave a dead entry or an empty section behind. */
function hasLeftovers(context: RuleContext, removals: readonly ExceptionEntry[]): boolean {
  const { directory } = context;
  const tests = new Set(removals.map(({ test }) => test));
  const sections = [...tests].flatMap((test) => [
    ...(directory.exceptions.get(test)?.values() ?? []),
  ]);
  return (
    sections.some((bots) => !isContainer(bots) || ![...bots].length) ||
    [...tests]
      .flatMap((test) => entriesOf(context, test))
      .some((entry) => !context.shared(exceptionReach).jobsOf(entry).length)
  );
}

/** Tells whether dropping the test would leave a mixin unused, which is an error. */
function isLastUseOfMixin({ project }: RuleContext, { test }: Definition): boolean {
  const lists = fieldsOf(test.definition)
    .map(({ value }) => value)
    .filter(isList);
  const isOwn = ({ ref }: Occurrence): boolean => lists.some((list) => list === ref.container);
  return lists
    .flat()
    .filter(isString)
    .map((name) => project.names.uses('mixin', name))
    .some((uses) => uses.length > 0 && uses.every(isOwn));
}

/** A suite goes with its last test, unless a bot names it or a composition has no other member. */
function dropping(context: RuleContext, { test, suite }: Definition): Edits {
  const at = suiteAddress(context, suite);
  const uses = context.project.names.uses('suite', suite.name).map(({ ref }) => ref);
  const isNeeded = uses.some(({ container }) => !isList(container) || container.length < 2);
  if (suite.tests.length > 1 || isNeeded) return [{ op: 'remove', at: below(at, test.key) }];
  const mentions = uses.flatMap((ref) => context.directory.sources.addressOf(ref) ?? []);
  return [at, ...mentions].map((address) => ({ op: 'remove', at: address }));
}
