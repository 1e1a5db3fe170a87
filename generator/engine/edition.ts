// What an edition provides. Shared code knows editions only through this.

import type { Config, EditionFormat, Role, Test } from '../config/model';
import type { Catalog, SuiteTest } from './catalog';
import type { EditionRules } from './inputs';
import type { NameScope } from './name-scopes';
import type { Job, Kind, Step } from './step';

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

export interface BuiltTest {
  readonly job: Job;
  readonly test: Test;
}

export interface Edition extends EditionFormat, EditionRules {
  readonly conventions: Conventions;
  readonly kinds: ReadonlyMap<string, Kind>;
  /** Every place at which its sources define or use a name. */
  readonly nameScopes: readonly NameScope[];
  /** The step that gives a test as its suite defines it, whatever the bot. */
  readonly definition: Step;
  catalog(config: Config): Catalog;
  /** The names under which a test's exceptions may be filed, whatever its kind, in a fixed order. */
  exceptionNames(test: SuiteTest): readonly string[];
  /** Gives the order of one list of a bot's spec. */
  order(list: string): (a: BuiltTest, b: BuiltTest) => number;
}
