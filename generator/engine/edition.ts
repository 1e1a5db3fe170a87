// Shared code knows an edition only through these interfaces.

import type { Config, EditionFormat, Role, Test } from '../config/model';
import type { Catalog, SuiteTest } from './catalog';
import type { EditionRules } from './inputs';
import type { NameScope } from './name-scopes';
import type { Job, Kind, Step } from './step';

/** The keys from the top of a file to a table. `*` stands for any key or index. */
export type TablePath = readonly string[];

export interface Conventions {
  /** Besides the waterfalls and their bots, which must be sorted in any edition. */
  readonly sortedTables: Readonly<Partial<Record<Role, readonly TablePath[]>>>;
  /** A repeat in `remove_from`, or in a sorted table, is an error. */
  readonly refusesRepeats: boolean;
  /** Test definitions stand at this path in `test_suites`. */
  readonly definitions: TablePath;
}

export interface BuiltTest {
  readonly job: Job;
  readonly test: Test;
}

export interface Edition extends EditionFormat, EditionRules {
  readonly conventions: Conventions;
  readonly kinds: ReadonlyMap<string, Kind>;
  readonly nameScopes: readonly NameScope[];
  /** Gives a test as its suite defines it, whatever the bot. */
  readonly definition: Step;
  catalog(config: Config): Catalog;
  /** Lists, in a fixed order, the names under which a test of any kind may have exceptions. */
  exceptionNames(test: SuiteTest): readonly string[];
  order(list: string): (a: BuiltTest, b: BuiltTest) => number;
}
