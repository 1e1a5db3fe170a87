// Both editions expand their suites with these helpers.

import type { Test } from '../config/model';
import { error, type Finding } from '../findings/finding';
import { LIMITS } from '../support/limits';
import { Names } from '../support/nearest';
import { sorted } from '../support/order';
import { figure, quote } from '../support/wording';
import { atKey, EMPTY, type EntryRef, isMapping, type Mapping } from '../syntax/value';
import type { Suite, SuiteTest } from './catalog';
import { type UnknownName, unknownSuite } from './unknown-names';

export function basicSuite(name: string, ref: EntryRef, definitions: Mapping): Suite {
  const tests = [...definitions].map(([key, body]): SuiteTest => {
    const definition: Test = isMapping(body) ? body : EMPTY;
    return {
      key,
      name: key,
      definition,
      suiteName: name,
      suite: definitions,
      variant: undefined,
      matrix: undefined,
    };
  });
  return { name, ref, definitions, members: [], tests };
}

/** Looks up the members of compositions, which must be basic suites. */
export class Members {
  private known?: Names;

  constructor(
    private readonly basics: ReadonlyMap<string, Suite>,
    private readonly isComposition: (name: string) => boolean,
    private readonly findings: UnknownName[],
  ) {}

  get(owner: string, name: string, ref: EntryRef): Suite | undefined {
    const suite = this.basics.get(name);
    if (suite) return suite;
    if (this.isComposition(name)) {
      const message = `${quote(owner)} names ${quote(name)}, which is itself made of suites`;
      const hint = `List the basic suites of ${quote(name)} in its place.`;
      this.findings.push(error('nested-composition', ref, message, { hint }));
    } else {
      this.known ??= new Names(this.basics.keys());
      this.findings.push(unknownSuite(name, ref, this.known));
    }
    return undefined;
  }
}

/** The finding reads the same whichever of the two suites a composition names first. */
export function conflict(earlier: SuiteTest, later: SuiteTest, hint: string): Finding<EntryRef> {
  const suites = sorted([earlier.suiteName, later.suiteName]).map(quote).join(' and ');
  return error(
    'conflicting-tests',
    atKey(later.suite, later.key),
    `${suites} define ${quote(later.key)} differently, and are used together`,
    {
      related: {
        at: atKey(earlier.suite, earlier.key),
        message: 'the other definition',
        sharesBlame: true,
      },
      hint,
    },
  );
}

/** Counts the tests that compositions expand to, since a few lines can stand for very many. */
export class Expansion {
  private total = 0;

  constructor(private readonly findings: Finding<EntryRef>[]) {}

  allows(tests: number, ref: EntryRef): boolean {
    if (this.total > LIMITS.suiteTests) return false;
    this.total += tests;
    if (this.total <= LIMITS.suiteTests) return true;
    const message = `with this one, the suites expand to more than ${figure(LIMITS.suiteTests)} tests`;
    this.findings.push(error('limit', ref, message));
    return false;
  }
}
