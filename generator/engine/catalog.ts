// A catalog holds a directory's suites, expanded into their tests.

import type { Test } from '../config/model';
import type { Finding } from '../findings/finding';
import type { EntryRef, Mapping } from '../syntax/value';

export interface SuiteTest {
  readonly key: string;
  /** The name is the key, followed by the variant's identifier if there is one. */
  readonly name: string;
  readonly definition: Test;
  readonly suiteName: string;
  readonly suite: Mapping;
  readonly variant?: { readonly name: string; readonly body: Test; readonly via: EntryRef };
  /** The test comes through this entry of a matrix suite. */
  readonly matrix?: Test;
}

export interface Suite {
  readonly name: string;
  readonly ref: EntryRef;
  /** Only a basic suite has definitions. They are keyed by test. */
  readonly definitions?: Mapping;
  /** A composition joins the suites with these names. */
  readonly members: readonly string[];
  readonly tests: readonly SuiteTest[];
}

export interface Catalog {
  readonly suites: ReadonlyMap<string, Suite>;
  readonly findings: readonly Finding<EntryRef>[];
  /** Tests that a composition defines twice, where the edition lets the later win. */
  readonly overrides: readonly Finding<EntryRef>[];
}
