// Names a new suite for what its bots share, or else for the tests that set it apart.

import type { Bot } from '../../generator/config/model';
import { isTelling, ownTrait } from './steps/traits';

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
  const root = origin.replace(/_not_on_.*/, '');
  const ending = SUITE_ENDING.exec(root)?.[0] ?? '';
  const topic = topicOf(keys);
  const stem = keys.length > 1 && ending ? topic?.replace(/_tests$/, '') : topic;
  const own = sides.with.length ? ownTrait(sides.without, sides.with) : undefined;
  return [
    stem && (stem.endsWith(ending) ? stem : stem + ending),
    own && isTelling(own) ? `${root}_not_on_${own}` : undefined,
    topic && `${root}_${topic}`,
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

/**
 * Gives names for a composition that has more or fewer tests than `origin`, the best first.
 * `relatives` are the bots on suites with like names, which a name must not seem to be about.
 */
export function compositionNames(
  origin: string,
  relation: keyof Sides,
  tests: readonly string[],
  sides: Sides,
  relatives: readonly Bot[],
): string[] {
  const base = baseOf(origin);
  const [bots, others] = [sides[relation], sides[relation === 'with' ? 'without' : 'with']];
  const own = ownTrait(bots, [...others, ...relatives]);
  const byBots = own && !`_${base}_`.includes(`_${own}_`) ? `${base}_${own}` : undefined;
  // A suite that is itself derived differs from its base in more than these tests.
  const topic = base === origin ? topicOf(tests)?.replace(TEST_ENDING, '') : undefined;
  const byTests = topic && `${base}_${relation}_${topic}`;
  // Bots may share some other word by chance.
  const names = own && isTelling(own) ? [byBots, byTests] : [byTests, byBots];
  return names.filter((name) => name !== undefined);
}

/** Gives the words that several names all start with. */
function sharedStart([first = [], ...rest]: readonly (readonly string[])[]): string[] {
  const differs = first.findIndex((word, index) => rest.some((words) => words[index] !== word));
  return first.slice(0, differs < 0 ? undefined : differs);
}
