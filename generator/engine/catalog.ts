// A directory's suites, expanded into the tests that they give.

import type { Test } from '../config/model';
import type { Finding } from '../findings/finding';
import type { EntryRef, Mapping } from '../syntax/value';

/** One test as a suite gives it, before any bot. */
export interface SuiteTest {
  readonly key: string;
  /** The key, with the variant's identifier if there is one. */
  readonly name: string;
  readonly definition: Test;
  /** The name of the basic suite that defines it. */
  readonly suiteName: string;
  /** That suite's mapping of keys to definitions. */
  readonly suite: Mapping;
  readonly variant?: { readonly name: string; readonly body: Test; readonly via: EntryRef };
  /** The entry of a matrix suite that it comes through. */
  readonly matrix?: Test;
}

export interface Suite {
  readonly name: string;
  /** Where its name is defined. */
  readonly ref: EntryRef;
  /** A basic suite has its tests' definitions, by key. A composition has none. */
  readonly definitions?: Mapping;
  /** The names of the suites that a composition joins. */
  readonly members: readonly string[];
  readonly tests: readonly SuiteTest[];
}

export interface Catalog {
  readonly suites: ReadonlyMap<string, Suite>;
  /** Mistakes in the suites that stop generation. */
  readonly problems: readonly Finding<EntryRef>[];
  /** Tests that a composition defines twice, in an edition that lets the later one win. */
  readonly overrides: readonly Finding<EntryRef>[];
}
