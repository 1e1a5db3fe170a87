// Names a new suite for what its bots share, or else for the tests that set it apart.

import type { Bot } from '../../generator/config/model';
import type { Suite } from '../../generator/engine/catalog';
import { commonTraits, ownTrait, sharedStart } from './steps/traits';

const TEST_ENDING = /(?:_(?:unit_?)?tests?|_test_apk|_apk)$/;
const SUITE_ENDING = /_(?:gtests|isolated_scripts|scripts|(?:telemetry_|junit_)?tests)$/;

function slug(text: string): string {
  return text
    .toLowerCase()
    .replace(/[^a-z\d]+/g, '_')
    .replace(/^_|_$/g, '');
}

function stemOf(name: string): string {
  return slug(name).replace(SUITE_ENDING, '').replace(TEST_ENDING, '');
}

/** Sums up some tests or suites in a few words: the one name, their shared start, or both names. */
function topicOf(names: readonly string[]): string | undefined {
  const stems = names.map(stemOf);
  if (names.length === 1) return slug(names[0] ?? '').replace(/_gtests$|_isolated_scripts$/, '');
  const words = stems.map((stem) => stem.split('_'));
  const start = sharedStart(words);
  const end = sharedStart(words.map((each) => each.slice(start.length).reverse())).reverse();
  if (start.length) return [...start, ...end, 'tests'].join('_');
  return names.length === 2 ? stems.join('_and_') : undefined;
}

/** A regrouping divides bots into those without some tests and those with them. */
export interface Sides {
  readonly without: readonly Bot[];
  readonly with: readonly Bot[];
}

/** Gives names for the suite that takes over some tests of a basic suite, the best first. */
export function pieceNames(origin: string, keys: readonly string[], sides: Sides): string[] {
  const root = origin.replace(/_not_on_.*|_optional$/, '');
  const ending = SUITE_ENDING.exec(root)?.[0] ?? '';
  const topic = topicOf(keys);
  const stem = keys.length > 1 && ending ? topic?.replace(/_tests$/, '') : topic;
  const own = sides.with.length ? ownTrait(sides.without, sides.with) : undefined;
  const [shared] = commonTraits(sides.without);
  return [
    stem && (stem.endsWith(ending) ? stem : stem + ending),
    own && `${root}_not_on_${own}`,
    topic && `${root}_${topic}`,
    shared && `${root}_not_on_all_${shared}`,
    `${root}_optional`,
  ].filter((name) => name !== undefined);
}

/** Gives the name of the suite that a `_with_` or `_without_` composition was made from. */
export function baseOf(name: string): string {
  return name.replace(/_with(?:out)?_.*/, '');
}

/** Tells whether a suite's name promises one of these tests, as `gtests_with_foo` does. */
export function promisesAny(name: string, keys: readonly string[]): boolean {
  const promised = /_with(_.*)/.exec(name.replace(/_without_.*/, ''))?.[1] ?? '';
  return keys.some((key) => `${promised}_`.includes(`_${stemOf(key)}_`));
}

/** Gives names for a composition that has more or fewer tests than `origin`, the best first.
 * `relatives` are the bots on suites with like names, which a name must not seem to be about. */
export function compositionNames(
  origin: string,
  relation: keyof Sides,
  tests: readonly string[],
  sides: Sides,
  relatives: readonly Bot[],
): string[] {
  const root = origin.replace(new RegExp(`_${relation}_.*`), '');
  const base = baseOf(origin);
  const [bots, others] = [sides[relation], sides[relation === 'with' ? 'without' : 'with']];
  const [own, foreign] = [
    ownTrait(bots, [...others, ...relatives]),
    ownTrait([...others, ...relatives], bots),
  ];
  const isNew = (trait: string): boolean => !`_${base}_`.includes(`_${trait}_`);
  // A suite that is itself derived differs from its root in more than these tests.
  const topic = root === origin ? topicOf(tests)?.replace(TEST_ENDING, '') : undefined;
  return [
    own && isNew(own) ? `${base}_${own}` : undefined,
    foreign && isNew(foreign) && !foreign.includes('_') ? `${base}_non_${foreign}` : undefined,
    topic && `${root}_${relation}_${topic}`,
    `${root}_${relation}_${stemOf(tests[0] ?? '')}_etc`,
  ].filter((name) => name !== undefined);
}

/** Gives a function that picks the first name that no suite has, and else numbers the last. */
export function freshNames(suites: ReadonlyMap<string, Suite>): (wishes: string[]) => string {
  const taken = new Set(suites.keys());
  return (wishes) => {
    let name = wishes.find((wish) => wish && !taken.has(wish));
    for (let number = 2; name === undefined || taken.has(name); number++)
      name = `${wishes.at(-1) ?? ''}_${number}`;
    taken.add(name);
    return name;
  };
}
