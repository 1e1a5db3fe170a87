// Finds the groups of bots that could name a suite without some tests, in place of removing them.
// The work on each omission must not grow with the size of its suite, since a large suite has many.

import type { Suite } from '../../generator/engine/catalog';
import { groupBy, sorted } from '../../generator/support/order';
import { child, EMPTY, equal, type Value } from '../../generator/syntax/value';
import type { RuleContext } from '../../presubmit/context';
import { bodyOf, isMatrix } from './steps/simplify-step';
import { compositionsWith } from './steps/suite-followers';
import { removalsOf, type User, usersBySuite } from './suite-users';

/** Some or all of the tests of one basic suite. */
export interface Part {
  readonly suite: Suite;
  readonly keys: readonly string[];
}

export interface Omission {
  readonly suite: Suite;
  /** The movers all remove the tests that `keys` lists. The stayers are the suite's other users. */
  readonly movers: readonly User[];
  readonly stayers: readonly User[];
  readonly keys: readonly string[];
  /** The basic suites that lose all of their tests, and those that lose some. */
  readonly dropped: readonly string[];
  readonly parted: readonly Part[];
  /** The suites that give just what is left. */
  readonly twins: readonly Suite[];
}

/** A step that makes a suite, and each split in it, must save this many entries. */
export const LEAST_SAVING = 3;
/** Pairing the bots' sets of removals takes quadratic time, so only the largest are paired. */
const MOST_PAIRED = 40;

export function omissions(context: RuleContext): Omission[] {
  return [...context.shared(usersBySuite)]
    .filter(([, users]) => users.some(({ removals }) => removals.size))
    .flatMap(([suite, users]) => new OmissionFinder(context, suite, users).omissions());
}

class OmissionFinder {
  /** A basic suite counts as a composition of itself. */
  private readonly members: readonly Suite[];
  private readonly byKey: ReadonlyMap<string, readonly { readonly member: Suite }[]>;
  /** The suites that have some of the members and no others, by the members that they lack. */
  private readonly smaller: ReadonlyMap<string, readonly { twin: Suite; lacks: Suite[] }[]>;

  constructor(
    context: RuleContext,
    private readonly suite: Suite,
    private readonly users: readonly User[],
  ) {
    const names = new Set(suite.definitions ? [suite.name] : suite.members);
    this.members = [...names].flatMap((name) => context.roster.catalog.suites.get(name) ?? []);
    this.byKey = groupBy(
      this.members.flatMap((member) => keysOf(member).map((key) => ({ key, member }))),
      ({ key }) => key,
    );
    const related = new Set(this.members.flatMap(({ name }) => compositionsWith(context, name)));
    const smaller = [...related]
      .filter(({ members }) => members.every((name) => names.has(name)))
      .map((twin) => {
        const has = new Set(twin.members);
        return { twin, lacks: this.members.filter(({ name }) => !has.has(name)) };
      });
    this.smaller = groupBy(smaller, ({ lacks }) => idOf(lacks.map(({ name }) => name)));
  }

  omissions(): Omission[] {
    const byMovers = groupBy(
      this.wishes().map((keys) => ({ keys, movers: this.removing(keys) })),
      ({ movers }) => idOf(movers.map(({ bot, kindName }) => `${bot.fullName} ${kindName}`)),
    );
    const choices = [...byMovers.values()].flatMap((wishes) => {
      const parts = this.partsRemovedBy(wishes[0].movers);
      const touched = wishes.map(({ keys }) => [...new Set(this.membersWith(keys))]);
      return distinct(touched, ({ name }) => name).flatMap((members) => {
        const chosen = members.flatMap((member) => parts.get(member) ?? []);
        return [chosen.filter(isWhole), chosen];
      });
    });
    const keySets = choices.map((parts) => [...new Set(parts.flatMap(({ keys }) => keys))]);
    return distinct(keySets, String).flatMap((keys) => this.omission(keys) ?? []);
  }

  /** Sets of tests that several users might all remove. */
  private wishes(): string[][] {
    const own = distinct(
      this.users.map(({ removals }) => [...removals.keys()]),
      String,
    );
    const largest = own.sort((a, b) => b.length - a.length).slice(0, MOST_PAIRED);
    const shared = largest.flatMap((keys, index) => {
      const set = new Set(keys);
      return largest.slice(0, index).map((others) => others.filter((key) => set.has(key)));
    });
    const lacking = [...this.smaller.values()].map(([first]) => first?.lacks.flatMap(keysOf) ?? []);
    const single = [...new Set(own.flat())].map((key) => [key]);
    return distinct(
      [...own, ...shared, ...this.members.map(keysOf), ...lacking, ...single],
      String,
    );
  }

  /**
   * A part has every test of its basic suite that these users all remove, so that one group of
   * bots splits a suite only once. Parts that save too little for a split are left out.
   */
  private partsRemovedBy(movers: readonly User[]): Map<Suite, Part> {
    const keys = [...(movers[0]?.removals.keys() ?? [])].filter((key) =>
      movers.every(({ removals }) => removals.has(key)),
    );
    const parts = this.partsOf(keys).filter(
      (part) => isWhole(part) || removalsOf(movers, part.keys).length >= LEAST_SAVING,
    );
    return new Map(parts.map((part) => [part.suite, part]));
  }

  private omission(keys: readonly string[]): Omission | undefined {
    const parts = this.partsOf(keys);
    const dropped = parts.filter(isWhole).map(({ suite }) => suite.name);
    if (dropped.length === this.members.length) return undefined;
    const parted = parts.filter((part) => !isWhole(part));
    const movers = new Set(this.removing(keys));
    const stayers = this.users.filter((user) => !movers.has(user));
    const twins = this.twins(dropped, parted.length > 0);
    return { suite: this.suite, movers: [...movers], stayers, keys, dropped, parted, twins };
  }

  /** A twin's members must have the variants and mixins that they have now. */
  private twins(dropped: readonly string[], isSplit: boolean): Suite[] {
    const isOneLeft = dropped.length === this.members.length - 1;
    const basics = isOneLeft ? this.members.filter(({ name }) => !dropped.includes(name)) : [];
    const compositions = isSplit ? [] : (this.smaller.get(idOf(dropped)) ?? []);
    return [...basics, ...compositions.map(({ twin }) => twin)].filter((twin) =>
      (twin.definitions ? [twin.name] : twin.members).every((name) =>
        equal(settingsOf(twin, name), settingsOf(this.suite, name)),
      ),
    );
  }

  private removing(keys: readonly string[]): User[] {
    return this.users.filter(({ removals }) => keys.every((key) => removals.has(key)));
  }

  private membersWith(keys: readonly string[]): Suite[] {
    return keys.flatMap((key) => (this.byKey.get(key) ?? []).map(({ member }) => member));
  }

  private partsOf(keys: readonly string[]): Part[] {
    const pairs = keys.flatMap((key) => this.membersWith([key]).map((suite) => ({ suite, key })));
    return [...groupBy(pairs, ({ suite }) => suite)].map(([suite, group]) => ({
      suite,
      keys: group.map(({ key }) => key),
    }));
  }
}

function keysOf({ definitions }: Suite): string[] {
  return [...(definitions?.keys() ?? [])];
}

function isWhole({ suite, keys }: Part): boolean {
  return keys.length === suite.definitions?.size;
}

function settingsOf(suite: Suite, member: string): Value {
  return (isMatrix(suite) ? child(bodyOf(suite), member) : undefined) ?? EMPTY;
}

function idOf(names: readonly string[]): string {
  return JSON.stringify(sorted(names));
}

/** Leaves out empty sets and repeated ones. */
function distinct<T>(sets: readonly T[][], nameOf: (item: T) => string): T[][] {
  const byContent = new Map(sets.map((items) => [idOf(items.map(nameOf)), items]));
  return [...byContent.values()].filter((items) => items.length);
}
