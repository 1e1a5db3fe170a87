// Chooses which bots should name a suite without some tests, in place of removing them one by one.

import type { Suite } from '../../generator/engine/catalog';
import { groupBy, sorted } from '../../generator/support/order';
import { child, EMPTY, equal, isMapping, type Value } from '../../generator/syntax/value';
import type { ExceptionEntry } from '../../presubmit/analysis/exception-entries';
import { bodyOf } from './steps/merge-suites';
import { misdescribes } from './steps/traits';
import type { RuleContext } from '../../presubmit/context';
import { promisesAny } from './suite-names';
import { removalsOf, type User, usersBySuite } from './suite-users';

/** A split moves some tests from a basic suite to a new one of their own. */
export interface Split {
  readonly suite: Suite;
  readonly keys: readonly string[];
  /** These compositions and bots name the suite, and must now name the new one too. */
  readonly compositions: readonly Suite[];
  readonly users: readonly User[];
}

export interface Regrouping {
  readonly suite: Suite;
  /** The movers stop getting the tests, and the stayers keep them. */
  readonly movers: readonly User[];
  readonly stayers: readonly User[];
  readonly keys: readonly string[];
  /** The movers still get these basic suites, or what a split leaves of them. */
  readonly kept: readonly string[];
  readonly splits: readonly Split[];
  /** The movers will name this suite, which may be their own, changed. If absent, one is made. */
  readonly target?: Suite;
  /** The movers' composition is changed, so the stayers need a new one that is as it was. */
  readonly movesStayers: boolean;
  readonly saved: readonly ExceptionEntry[];
  readonly newSuites: number;
  /** This is the number of entries saved, less the cost of the lines added to the suites. */
  readonly worth: number;
}

/** A step that makes a suite, and each split in it, must save this many entries. */
const LEAST_SAVING = 3;
/** Saving an entry is worth this many more lines among the suites, and no more. */
const LINES_PER_ENTRY = 5;
/** A new suite costs this much besides its members: three lines, and one more name to know. */
const LINES_PER_SUITE = 4;
/** Pairing the bots' sets of removals takes quadratic time, so only the largest are paired. */
const MOST_PAIRED = 40;

/** Lists every regrouping that is worth its cost, the best first. */
export function regroupings(context: RuleContext, mayAddSuites: boolean): Regrouping[] {
  const planner = new Planner(context);
  return [...planner.users]
    .flatMap(([suite, users]) =>
      planner
        .keySets(suite, users)
        .flatMap((keys) => [
          planner.plan(suite, keys, false),
          mayAddSuites ? planner.plan(suite, keys, true) : undefined,
        ]),
    )
    .filter((each) => each !== undefined)
    .filter(
      ({ newSuites, saved, worth }) =>
        !newSuites || (mayAddSuites && saved.length >= LEAST_SAVING && worth >= 0),
    )
    .sort((a, b) => b.worth - a.worth);
}

export function isMatrix(suite: Suite): boolean {
  return !suite.definitions && isMapping(bodyOf(suite));
}

/** A basic suite counts as a composition of itself. */
function partsOf({ name, definitions, members }: Suite): readonly string[] {
  return definitions ? [name] : [...new Set(members)];
}

class Planner {
  readonly users: ReadonlyMap<Suite, readonly User[]>;
  private readonly suites: ReadonlyMap<string, Suite>;
  private readonly byParts: ReadonlyMap<string, readonly Suite[]>;
  private readonly byMember: ReadonlyMap<string, readonly { readonly suite: Suite }[]>;

  constructor(context: RuleContext) {
    this.users = usersBySuite(context);
    this.suites = context.plan.catalog.suites;
    const all = [...this.suites.values()];
    this.byParts = groupBy(all, (suite) => JSON.stringify(sorted(partsOf(suite))));
    this.byMember = groupBy(
      all.flatMap((suite) => suite.members.map((member) => ({ suite, member }))),
      ({ member }) => member,
    );
  }

  /** Lists the sets of a suite's tests that might be worth leaving out. */
  keySets(suite: Suite, users: readonly User[]): (readonly string[])[] {
    const own = distinct(users.map(({ removals }) => [...removals.keys()]));
    if (!own.length) return [];
    const largest = own.sort((a, b) => b.length - a.length).slice(0, MOST_PAIRED);
    const shared = largest.flatMap((a, index) =>
      largest.slice(0, index).map((b) => a.filter((key) => b.includes(key))),
    );
    const parts = partsOf(suite);
    const missingFromOthers = [...this.suites.values()]
      .filter((other) => partsOf(other).every((name) => parts.includes(name)))
      .map((other) => parts.filter((name) => !partsOf(other).includes(name)));
    const ofParts = [...parts.map((name) => [name]), ...missingFromOthers].map((names) =>
      names.flatMap((name) => this.keysOf(name)),
    );
    return distinct([...own, ...shared, ...ofParts, ...own.flat().map((key) => [key])]);
  }

  plan(suite: Suite, wish: readonly string[], maySplit: boolean): Regrouping | undefined {
    const users = this.users.get(suite) ?? [];
    const removing = (keys: readonly string[]): User[] =>
      users.filter(({ removals }) => keys.every((key) => removals.has(key)));
    const keys = this.worthLeavingOut(suite, wish, maySplit ? removing(wish) : []);
    const movers = keys.length ? removing(keys) : [];
    const parts = partsOf(suite);
    const kept = parts.filter((name) => !this.isWithin(name, keys));
    if (!movers.length || !kept.length) return undefined;

    const stayers = users.filter((user) => !movers.includes(user));
    const splits = kept.flatMap((name) => this.split(name, keys, movers) ?? []);
    if (maySplit !== splits.length > 0) return undefined;
    const ready =
      splits.length && kept.length > 1 ? undefined : this.existing(suite, kept, splits, movers);
    // The larger group keeps the suite's name, so that fewer bots are edited.
    const target = ready ?? (stayers.length < movers.length ? suite : undefined);
    if (target === suite && promisesAny(suite.name, keys)) return undefined;
    const movesStayers = target === suite && !suite.definitions && stayers.length > 0;
    const saved = removalsOf(movers, keys);
    const newSuites =
      Number(!target || movesStayers) +
      splits.length +
      splits.filter((each) => each.users.length).length;
    const lines = splits.reduce(
      (sum, each) => sum + each.compositions.length + each.users.length,
      LINES_PER_SUITE * newSuites + (target ? 0 : kept.length) + (movesStayers ? parts.length : 0),
    );
    const worth = saved.length - lines / LINES_PER_ENTRY;
    return {
      suite,
      movers,
      stayers,
      keys,
      kept,
      splits,
      target,
      movesStayers,
      saved,
      newSuites,
      worth,
    };
  }

  /**
   * Narrows the tests to leave out to whole basic suites, and to parts that save enough for a
   * split.
   */
  private worthLeavingOut(
    suite: Suite,
    wish: readonly string[],
    payers: readonly User[],
  ): string[] {
    const keys = partsOf(suite).flatMap((name) => {
      const inside = this.keysOf(name).filter((key) => wish.includes(key));
      const isWorthIt =
        this.isWithin(name, wish) || removalsOf(payers, inside).length >= LEAST_SAVING;
      return isWorthIt ? inside : [];
    });
    return [...new Set(keys)];
  }

  private split(
    name: string,
    leftOut: readonly string[],
    movers: readonly User[],
  ): Split | undefined {
    const suite = this.suites.get(name);
    const keys = this.keysOf(name).filter((key) => leftOut.includes(key));
    if (!suite || !keys.length) return undefined;
    return {
      suite,
      keys,
      compositions: [...new Set(this.byMember.get(name)?.map((each) => each.suite))],
      users: (this.users.get(suite) ?? []).filter((user) => !movers.includes(user)),
    };
  }

  /** Finds a suite that gives just these members, with the variants and mixins that they have now. */
  private existing(
    suite: Suite,
    kept: readonly string[],
    splits: readonly Split[],
    movers: readonly User[],
  ): Suite | undefined {
    const settings = (each: Suite, name: string): Value =>
      (isMatrix(each) ? child(bodyOf(each), name) : undefined) ?? EMPTY;
    return this.byParts
      .get(JSON.stringify(sorted(kept)))
      ?.filter(({ definitions }) => definitions ?? !splits.length)
      .filter(({ name }) => !movers.some(({ bot }) => misdescribes(name, suite.name, bot)))
      .find((other) => kept.every((name) => equal(settings(other, name), settings(suite, name))));
  }

  private keysOf(name: string): string[] {
    return [...(this.suites.get(name)?.definitions?.keys() ?? [])];
  }

  private isWithin(name: string, keys: readonly string[]): boolean {
    const own = this.keysOf(name);
    return own.length > 0 && own.every((key) => keys.includes(key));
  }
}

function distinct(sets: readonly string[][]): string[][] {
  const byContent = new Map(sets.map((keys) => [JSON.stringify(sorted(keys)), keys]));
  return [...byContent.values()].filter((keys) => keys.length);
}
