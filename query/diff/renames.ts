// Guesses which of the bots or tests that come are ones that went, under another name.

import { once } from '../../generator/support/once';
import { groupBy } from '../../generator/support/order';
import { inlineJson } from '../../generator/syntax/json/text';
import { equal, type Mapping } from '../../generator/syntax/value';
import {
  COMPILE_TARGETS,
  isVariantOf,
  type ListedTest,
  targetKey,
  testsIn,
  textAt,
  textsAt,
} from '../../checkout/bot-map';
import type { ListedBot } from '../../checkout/bot-set';
import { shardsOf, swarmingOf } from '../../checkout/swarming-settings';

export interface Rename<T> {
  readonly from: T;
  readonly to: T;
}

/** Says how alike two things are. The higher the better, and 0 means that they are no pair. */
type Likeness<T> = (from: T, to: T) => number;

/** Two things are alike if they have at least this share of their traits in common. */
const ALIKE = 0.5;
/** Every candidate is compared with every other, so past this many pairs we look for no renames. */
const MOST_PAIRS = 250_000;
/** These fields only repeat what a test is called. */
const NAMING_FIELDS = ['name', 'test', 'isolate_name', 'test_id_prefix'];

/**
 * Pairs the bots that keep their name on another waterfall, and then those that run similar tests.
 */
export function renamedBots(
  gone: readonly ListedBot[],
  come: readonly ListedBot[],
): Rename<ListedBot>[] {
  const work = once(({ spec }: ListedBot) => workOf(spec));
  const tests = once(
    ({ spec }: ListedBot) => new Set(testsIn(spec).map(({ test }) => inlineJson(test))),
  );
  return pairUp(gone, come, (from, to) => {
    const staysPut = from.waterfall === to.waterfall;
    // Two bots that run nothing are paired only if they are on the same waterfall.
    const isIdle = !work(from).size && !work(to).size;
    const shared = isIdle ? Number(staysPut) : overlap(work(from), work(to));
    if (shared < ALIKE) return 0;
    return shared + overlap(tests(from), tests(to)) + nameLikeness(from, to) + Number(staysPut);
  });
}

/** Pairs a bot's removed tests with its added ones. `spec` is the bot's new spec. */
export function renamedTests(
  gone: readonly ListedTest[],
  come: readonly ListedTest[],
  spec: Mapping,
): Rename<ListedTest>[] {
  if (!gone.length || !come.length) return [];
  const settings = once(({ test }: ListedTest) =>
    inlineJson(new Map([...test].filter(([key]) => !NAMING_FIELDS.includes(key)))),
  );
  const bySettings = groupBy(testsIn(spec), settings);
  const isOneOfAKind = (each: ListedTest): boolean =>
    isTuned(each.test) && bySettings.get(settings(each))?.length === 1;

  return pairUp(gone, come, (from, to) => {
    const [isSetAlike, names] = [settings(from) === settings(to), nameLikeness(from, to)];
    // Most tests of a bot have the same settings, so equal settings alone prove nothing.
    const isPair =
      programOf(from) === programOf(to)
        ? isSetAlike || names >= ALIKE || overlap(argsOf(from), argsOf(to)) >= ALIKE
        : isSetAlike && (names > ALIKE || isOneOfAKind(to));
    return isPair ? 1 + Number(isSetAlike) + names : 0;
  });
}

/** Gives the two identifiers and the test's key, if a rename changes only the variant's part of a name. */
export function renamedVariant({
  from,
  to,
}: Rename<ListedTest>): (Rename<string> & { key: string }) | undefined {
  const [old, now] = [textAt(from.test, 'variant_id'), textAt(to.test, 'variant_id')];
  if (old === undefined || now === undefined || old === now || from.list !== to.list)
    return undefined;
  const key = to.name.slice(0, -now.length - 1);
  return isVariantOf(from, key) && isVariantOf(to, key) ? { from: old, to: now, key } : undefined;
}

/** Pairs namesakes first, however little else they share, and then the rest by likeness. */
function pairUp<T extends { readonly name: string }>(
  gone: readonly T[],
  come: readonly T[],
  likeness: Likeness<T>,
): Rename<T>[] {
  const goneByName = groupBy(gone, ({ name }) => name);
  const moves = [...groupBy(come, ({ name }) => name)].flatMap(([name, namesakes]) =>
    bestPairs(goneByName.get(name) ?? [], namesakes, (from, to) => 1 + likeness(from, to)),
  );
  const moved = new Set(moves.flatMap(({ from, to }) => [from, to]));
  const isLeft = (each: T): boolean => !moved.has(each);
  return [...moves, ...bestPairs(gone.filter(isLeft), come.filter(isLeft), likeness)];
}

function bestPairs<T>(gone: readonly T[], come: readonly T[], likeness: Likeness<T>): Rename<T>[] {
  if (gone.length * come.length > MOST_PAIRS) return [];
  const candidates = come
    .flatMap((to) => gone.map((from) => ({ from, to, score: likeness(from, to) })))
    .filter(({ score }) => score > 0)
    .sort((a, b) => b.score - a.score);
  const taken = new Set<T>();
  return candidates.flatMap(({ from, to }) => {
    if (taken.has(from) || taken.has(to)) return [];
    taken.add(from).add(to);
    return { from, to };
  });
}

/** Gives the share of their members that two sets have in common, from 0 to 1. */
function overlap(a: ReadonlySet<string>, b: ReadonlySet<string>): number {
  let shared = 0;
  for (const member of a) if (b.has(member)) shared++;
  return shared && (2 * shared) / (a.size + b.size);
}

export function nameLikeness(a: { readonly name: string }, b: { readonly name: string }): number {
  return overlap(wordsOf(a.name), wordsOf(b.name));
}

/** Skips words such as `unittests`, which most names have. */
export function wordsOf(name: string): Set<string> {
  return new Set(name.split(/[\s_().-]+/).filter((word) => word && !/tests?$/i.test(word)));
}

function workOf(spec: Mapping): Set<string> {
  const tests = testsIn(spec).flatMap((each) => [`runs ${each.name}`, `uses ${programOf(each)}`]);
  return new Set([...tests, ...textsAt(spec, COMPILE_TARGETS).map((name) => `builds ${name}`)]);
}

function programOf(each: ListedTest): string {
  return textAt(each.test, targetKey(each) ?? 'script') ?? each.name;
}

function argsOf({ test }: ListedTest): Set<string> {
  return new Set(textsAt(test, 'args'));
}

function isTuned(test: Mapping): boolean {
  const swarming = swarmingOf(test);
  return !equal(test.get('args') ?? [], []) || (swarming !== undefined && shardsOf(swarming) > 1);
}
