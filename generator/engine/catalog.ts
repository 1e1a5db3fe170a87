// A catalog holds a directory's suites, expanded into their tests.

import type { Test } from '../config/model';
import type { Finding } from '../findings/finding';
import type { EntryRef, Mapping } from '../syntax/value';

/** This is one test as a suite defines it, before any bot is involved. */
export interface SuiteTest {
  readonly key: string;
  /** The name is the key, followed by the variant's identifier if there is one. */
  readonly name: string;
  readonly definition: Test;
  /** This names the basic suite that defines the test. */
  readonly suiteName: string;
  /** This is that suite's mapping of keys to definitions. */
  readonly suite: Mapping;
  readonly variant?: { readonly name: string; readonly body: Test; readonly via: EntryRef };
  /** The test comes through this entry of a matrix suite. */
  readonly matrix?: Test;
}

export interface Suite {
  readonly name: string;
  /** The suite's name is defined here. */
  readonly ref: EntryRef;
  /** Only a basic suite has definitions. They are keyed by test. */
  readonly definitions?: Mapping;
  /** A composition joins the suites with these names. */
  readonly members: readonly string[];
  readonly tests: readonly SuiteTest[];
}

export interface Catalog {
  readonly suites: ReadonlyMap<string, Suite>;
  /** These mistakes in the suites stop generation. */
  readonly findings: readonly Finding<EntryRef>[];
  /** These report tests that a composition defines twice, where the edition lets the later win. */
  readonly overrides: readonly Finding<EntryRef>[];
}
