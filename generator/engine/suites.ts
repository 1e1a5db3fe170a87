// The parts of expanding suites that editions share.

import type { Test } from '../config/model';
import { LIMITS } from '../support/limits';
import { Names } from '../support/nearest';
import { sorted } from '../support/order';
import type { Problem } from '../syntax/sources';
import { atKey, EMPTY, isList, isMapping, type Mapping, type Slot } from '../syntax/value';
import { figure, quote } from '../support/wording';
import type { Entry, Suite } from './edition';

export function basicSuite(name: string, slot: Slot, tests: Mapping): Suite {
  const entries = [...tests].map(([key, body]): Entry => {
    const definition: Test = isMapping(body) ? body : EMPTY;
    return {
      key,
      name: key,
      definition,
      suiteName: name,
      suite: tests,
      variant: undefined,
      matrix: undefined,
    };
  });
  return { name, slot, tests, members: [], entries };
}

/** Looks up the members of compositions, which must be basic suites. */
export class Members {
  private known?: Names;

  constructor(
    private readonly basics: ReadonlyMap<string, Suite>,
    private readonly isComposition: (name: string) => boolean,
    private readonly problems: Problem[],
  ) {}

  get(owner: string, name: string, slot: Slot): Suite | undefined {
    const suite = this.basics.get(name);
    if (suite) return suite;
    if (this.isComposition(name)) {
      const message = `${quote(owner)} names ${quote(name)}, which is itself made of suites`;
      const hint = `List the basic suites of ${quote(name)} in its place.`;
      this.problems.push({ rule: 'nested-composition', slot, message, hint });
    } else {
      this.known ??= new Names(this.basics.keys());
      this.problems.push(unknownSuite(name, slot, this.known));
    }
    return undefined;
  }
}

export function unknownSuite(name: string, slot: Slot, known: Names): Problem {
  const message = `there is no suite ${quote(name)}`;
  const hint = isList(slot.container) ? known.suggestItem(name) : known.suggest(name);
  return { rule: 'unknown-suite', slot, message, hint };
}

/** It reads the same whichever of the two suites a composition names first. */
export function conflict(earlier: Entry, later: Entry, hint: string): Problem {
  const suites = sorted([earlier.suiteName, later.suiteName]).map(quote).join(' and ');
  return {
    rule: 'conflicting-tests',
    slot: atKey(later.suite, later.key),
    message: `${suites} define ${quote(later.key)} differently, and are used together`,
    related: { slot: atKey(earlier.suite, earlier.key), message: 'the other definition' },
    isMutual: true,
    hint,
  };
}

/** Counts the tests that compositions expand to, since a few lines can stand for very many. */
export class Expansion {
  private total = 0;

  constructor(private readonly problems: Problem[]) {}

  allows(tests: number, slot: Slot): boolean {
    if (this.total > LIMITS.suiteEntries) return false;
    this.total += tests;
    if (this.total <= LIMITS.suiteEntries) return true;
    const message = `with this one, the suites expand to more than ${figure(LIMITS.suiteEntries)} tests`;
    this.problems.push({ rule: 'limit', slot, message });
    return false;
  }
}
