import { commentsOf, type EntryComments } from '../../../generator/edit/comment-owners';
import type { Suite } from '../../../generator/engine/catalog';
import type { Occurrence } from '../../../generator/project/name-index';
import { groupBy, sorted } from '../../../generator/support/order';
import { quote } from '../../../generator/support/wording';
import { inlineJson } from '../../../generator/syntax/json/text';
import { child, isList } from '../../../generator/syntax/value';
import type { RuleContext } from '../../../presubmit/context';
import { touchedByMistakes } from '../../../presubmit/analysis/touched-by-mistakes';
import { joinComments } from './carried-comments';
import {
  bodyOf,
  documentFor,
  type Edits,
  type SimplifyStep,
  type StepFinder,
  suiteAddress,
} from './simplify-step';
import { botsInWords, followersOf, mayFollow } from './suite-followers';

/** Of suites that are the same, the one with the most uses takes the place of the others. */
export const mergeSuites: StepFinder = (context) => {
  const suites = [...context.roster.catalog.suites.values()].filter(({ tests }) => tests.length);
  const uses = (suite: Suite): number => usesOf(context, suite).length;
  // Grouping by keys first is cheap, and leaves few suites to compare in full.
  return alike(suites, ({ members, definitions }) => sorted(definitions?.keys() ?? members).join())
    .flatMap((group) => alike(group, (suite) => contentOf(context, suite)))
    .flatMap((twins) => {
      const [first, ...others] = twins.toSorted((a, b) => uses(b) - uses(a));
      return others.flatMap((other) => (first && mergingEitherWay(context, other, first)) ?? []);
    });
};

function usesOf({ project }: RuleContext, { name }: Suite): Occurrence[] {
  return project.names.uses('suite', name);
}

function alike(suites: readonly Suite[], by: (suite: Suite) => string): Suite[][] {
  return [...groupBy(suites, by).values()].filter((group) => group.length > 1);
}

/** The order of a composition's members counts only where one of them overrides another. */
function contentOf({ roster }: RuleContext, suite: Suite): string {
  const body = bodyOf(suite);
  const content = isList(body) ? sorted(suite.members) : body;
  const winners = roster.catalog.overrides.length ? suite.tests : [];
  return inlineJson([content, sorted(winners.map((test) => `${test.key} ${test.suiteName}`))]);
}

function mergingEitherWay(context: RuleContext, a: Suite, b: Suite): SimplifyStep | undefined {
  const way = [[a, b] as const, [b, a] as const].find(([twin, kept]) =>
    canMerge(context, twin, kept),
  );
  return way && merging(context, ...way);
}

function canMerge(context: RuleContext, twin: Suite, kept: Suite): boolean {
  const bots = followersOf(context, twin);
  if (!bots.length || !mayFollow(context, bots, twin, kept)) return false;
  const [lost, there] = [commentsOnSuite(context, twin), commentsOnSuite(context, kept)];
  const isSharedMatrix = ({ ref }: Occurrence): boolean =>
    ref.onKey === true && child(ref.container, kept.name) !== undefined;
  return (
    lost.nested.every((comment) => there.nested.includes(comment)) &&
    !usesOf(context, twin).some(isSharedMatrix) &&
    !twin.tests.some(({ key }) => context.shared(touchedByMistakes).includes({ test: key }))
  );
}

function merging(context: RuleContext, twin: Suite, kept: Suite): SimplifyStep {
  const uses = usesOf(context, twin);
  const isOnBot = uses.some(({ scope }) => scope.role === 'waterfalls');
  return {
    kind: 'merge',
    message: `merge ${quote(twin.name)} into ${quote(kept.name)}, which is the same`,
    later: `an edit to ${quote(kept.name)} also reaches ${botsInWords(followersOf(context, twin))}`,
    saved: [],
    suite: twin.name,
    roles: isOnBot ? ['test_suites', 'waterfalls'] : ['test_suites'],
    changes: [twin.name, kept.name],
    reliesOn: twin.members,
    edits: () => [
      ...uses.flatMap((use) => redirecting(context, use, kept)),
      ...retiring(context, twin, kept),
    ],
  };
}

function redirecting({ directory }: RuleContext, { ref }: Occurrence, { name }: Suite): Edits {
  const at = directory.sources.addressOf(ref);
  if (!at) return [];
  if (ref.onKey) return [{ op: 'rename', at, key: name }];
  const hasBoth = isList(ref.container) && ref.container.includes(name);
  return [hasBoth ? { op: 'remove', at } : { op: 'set', at, value: name }];
}

/** Deletes a suite. The comment above it goes to the suite that takes its place. */
function retiring(context: RuleContext, suite: Suite, heir: Suite): Edits {
  const comment = joinComments([commentsOnSuite(context, suite).own]);
  const removal: Edits = [{ op: 'remove', at: suiteAddress(context, suite) }];
  if (!comment) return removal;
  return [{ op: 'set', at: suiteAddress(context, heir), value: bodyOf(heir), comment }, ...removal];
}

function commentsOnSuite(context: RuleContext, suite: Suite): EntryComments {
  const document = documentFor(context, 'test_suites');
  return document
    ? commentsOf(document, suiteAddress(context, suite).path)
    : { own: [], nested: [], heading: [] };
}
