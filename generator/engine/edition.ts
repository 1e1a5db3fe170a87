// What an edition provides. Shared code knows editions only through this.

import type { Bot, Config, EditionFormat, Role, Section, Test } from '../config/model';
import type { Finding } from '../findings/finding';
import type { EntryRef, Mapping } from '../syntax/value';
import type { Draft } from './draft';

/** One named step in the building of a test. */
export interface Step {
  readonly name: string;
  readonly apply: (draft: Draft) => void;
  /** Whether it is for this bot at all. */
  readonly when: (bot: Bot, config: Config) => boolean;
}

export function step(name: string, apply: Step['apply'], when: Step['when'] = () => true): Step {
  return { name, apply, when };
}

export function botHas(field: string): Step['when'] {
  return ({ machine }) => machine.has(field);
}

/** A kind of test that a bot can name, such as `gtest_tests`. */
export interface Kind {
  /** The list in the output that its tests go to. */
  readonly list: string;
  readonly steps: readonly Step[];
  /** The tests that a suite gives as this kind, if they are not simply its entries. */
  readonly testsIn?: (suite: Suite) => readonly SuiteTest[];
}

/** One test as a suite gives it, before any bot. */
export interface SuiteTest {
  readonly key: string;
  /** The key, with the variant's identifier if there is one. */
  readonly name: string;
  readonly definition: Test;
  /** The basic suite that defines it. */
  readonly suiteName: string;
  readonly suite: Mapping;
  readonly variant?: { readonly name: string; readonly body: Test; readonly via: EntryRef };
  /** The matrix entry that it comes through. */
  readonly matrix?: Test;
}

export interface Suite {
  readonly name: string;
  /** Where its name is defined. */
  readonly ref: EntryRef;
  /** A basic suite's tests. */
  readonly definitions?: Mapping;
  /** The names of the suites that a composition joins. */
  readonly members: readonly string[];
  readonly tests: readonly SuiteTest[];
}

/** A mixin's or a variant's name, where it is used. */
export interface Reference {
  readonly to: 'mixins' | 'variants';
  readonly name: string;
  readonly ref: EntryRef;
  /** Under `remove_mixins`. */
  readonly removes?: boolean;
}

/** A directory's suites, expanded, and all that is wrong in how they name each other. */
export interface Catalog {
  readonly suites: ReadonlyMap<string, Suite>;
  readonly references: readonly Reference[];
  /** These stop generation. */
  readonly problems: readonly Finding<EntryRef>[];
  /** Tests that a composition defines twice, where the edition lets the later one win. */
  readonly overrides: readonly Finding<EntryRef>[];
}

/** The keys that lead from a file's value to a table. `*` stands for any key or index. */
export type TablePath = readonly string[];

/** What the presubmit asks of a directory in one edition. */
export interface Conventions {
  /** The tables whose keys are kept in order, besides the waterfalls and their bots. */
  readonly sortedTables: Readonly<Partial<Record<Role, readonly TablePath[]>>>;
  /** Whether a repeat in `remove_from`, or in a sorted table, is an error. */
  readonly refusesRepeats: boolean;
  /** LUCI's console files: their folder under `<infra>`, and their names. */
  readonly consoles: readonly [folder: string, names: RegExp];
  /** Where test definitions stand in `test_suites`. */
  readonly definitions: TablePath;
}

export interface Edition extends EditionFormat {
  readonly conventions: Conventions;
  readonly kinds: ReadonlyMap<string, Kind>;
  /** Argument prefix, to the separator that joins its values. */
  readonly folding: readonly (readonly [prefix: string, separator: string])[];
  /** The sections that an exception can have, and whether `BOT WATERFALL` matches in each. */
  readonly sections: ReadonlyMap<Section, { readonly qualified: boolean }>;
  /** The step that gives a test as its suite defines it, whatever the bot. */
  readonly definition: Step;
  catalog(config: Config): Catalog;
  /** The order of an output list. */
  order(list: string): (a: Test, b: Test) => number;
}

/** One test to build for one bot. */
export interface Job {
  readonly bot: Bot;
  readonly kindName: string;
  readonly kind: Kind;
  /** Those of the kind's steps that are for this bot. */
  readonly steps: readonly Step[];
  /** The suite that the bot names. */
  readonly suite: Suite;
  readonly suiteTest: SuiteTest;
}
