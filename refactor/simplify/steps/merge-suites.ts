import type { Bot } from '../../../generator/config/model';
import { commentsOf, type EntryComments } from '../../../generator/edit/comment-owners';
import type { Suite } from '../../../generator/engine/catalog';
import type { Occurrence } from '../../../generator/project/name-index';
import { groupBy, sorted } from '../../../generator/support/order';
import { quote } from '../../../generator/support/wording';
import { inlineJson } from '../../../generator/syntax/json/text';
import { child, isList, type Value } from '../../../generator/syntax/value';
import type { RuleContext } from '../../../presubmit/context';
import { touchedByMistakes } from '../../../presubmit/analysis/touched-by-mistakes';
import { joinComments } from './carried-comments';
import {
  documentFor,
  type Edits,
  type SimplifyStep,
  type StepFinder,
  suiteAddress,
} from './simplify-step';
import { misdescribes, sharedStart } from './traits';

/** Of suites that are the same, the one with the most uses takes the place of the others. */
export const mergeSuites: StepFinder = (context) => {
  const suites = [...context.plan.catalog.suites.values()].filter(({ tests }) => tests.length);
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

export function bodyOf({ ref }: Suite): Value {
  return child(ref.container, ref.key) ?? null;
}

/** The order of a composition's members counts only where one of them overrides another. */
function contentOf({ plan }: RuleContext, suite: Suite): string {
  const body = bodyOf(suite);
  const content = isList(body) ? sorted(suite.members) : body;
  const winners = plan.catalog.overrides.length ? suite.tests : [];
  return inlineJson([content, sorted(winners.map((test) => `${test.key} ${test.suiteName}`))]);
}

/** Keeps a name that suits the bots of both suites, and makes one from both if neither does. */
function mergingEitherWay(context: RuleContext, a: Suite, b: Suite): SimplifyStep | undefined {
  const ways = [[a, b] as const, [b, a] as const].filter(([twin, kept]) =>
    canMerge(context, twin, kept),
  );
  const fitting = ways.find(([twin, kept]) =>
    botsOn(context, twin).every((bot) => !misdescribes(kept.name, twin.name, bot)),
  );
  if (fitting) return merging(context, ...fitting, fitting[1].name);
  const name = jointName(b.name, a.name);
  return ways[0] && !context.plan.catalog.suites.has(name)
    ? merging(context, ...ways[0], name)
    : undefined;
}

function botsOn({ plan }: RuleContext, { name }: Suite): Bot[] {
  return [...plan.assignments].flatMap(([bot, assignments]) =>
    assignments.some(({ suite }) => suite.name === name || suite.members.includes(name)) ? bot : [],
  );
}

/** Makes `gpu_linux_and_mac_gtests` from `gpu_linux_gtests` and `gpu_mac_gtests`. */
function jointName(...names: string[]): string {
  const words = names.map((name) => name.split('_'));
  const start = sharedStart(words);
  const rests = words.map((each) => each.slice(start.length));
  const end = sharedStart(rests.map((each) => each.toReversed())).reverse();
  const middles = rests.map((each) => each.slice(0, each.length - end.length).join('_'));
  return [...start, middles.filter(Boolean).join('_and_'), ...end].join('_');
}

function canMerge(context: RuleContext, twin: Suite, kept: Suite): boolean {
  const [lost, there] = [commentsOnSuite(context, twin), commentsOnSuite(context, kept)];
  const isSharedMatrix = ({ ref }: Occurrence): boolean =>
    ref.onKey === true && child(ref.container, kept.name) !== undefined;
  return (
    lost.nested.every((comment) => there.nested.includes(comment)) &&
    !usesOf(context, twin).some(isSharedMatrix) &&
    !twin.tests.some(({ key }) => context.shared(touchedByMistakes).includes({ test: key }))
  );
}

function merging(context: RuleContext, twin: Suite, kept: Suite, name: string): SimplifyStep {
  const isRenamed = name !== kept.name;
  const uses = [...usesOf(context, twin), ...(isRenamed ? usesOf(context, kept) : [])];
  const isOnBot = uses.some(({ scope }) => scope.role === 'waterfalls');
  return {
    kind: 'merge',
    message: isRenamed
      ? `merge ${quote(twin.name)} and ${quote(kept.name)}, which are the same, as ${quote(name)}`
      : `merge ${quote(twin.name)} into ${quote(kept.name)}, which is the same`,
    saved: [],
    suite: twin.name,
    roles: isOnBot ? ['test_suites', 'waterfalls'] : ['test_suites'],
    changes: [twin.name, kept.name, name],
    reliesOn: twin.members,
    edits: () => [
      ...uses.flatMap((use) => redirecting(context, use, kept, name)),
      ...retiring(context, twin, kept),
      ...(isRenamed ? [{ op: 'rename', at: suiteAddress(context, kept), key: name } as const] : []),
    ],
  };
}

function redirecting(
  { directory }: RuleContext,
  use: Occurrence,
  kept: Suite,
  name: string,
): Edits {
  const { ref } = use;
  const at = directory.sources.addressOf(ref);
  if (!at) return [];
  if (ref.onKey) return [{ op: 'rename', at, key: name }];
  const hasBoth =
    use.name !== kept.name && isList(ref.container) && ref.container.includes(kept.name);
  return [hasBoth ? { op: 'remove', at } : { op: 'set', at, value: name }];
}

/** Deletes a suite. The comment above it goes to the suite that takes its place. */
export function retiring(context: RuleContext, suite: Suite, heir: Suite): Edits {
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
