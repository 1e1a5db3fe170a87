// Reports each kind of test that the directory's edition does not have.

import type { Config } from '../config/model';
import { error, type Finding } from '../findings/finding';
import { Names } from '../support/nearest';
import { groupBy } from '../support/order';
import { count, quote } from '../support/wording';
import { atKey, EMPTY, type EntryRef } from '../syntax/value';
import type { Edition } from './edition';
import { EDITIONS } from './editions';
import { unknownName, type UnknownName } from './unknown-names';

/** A retired kind's tests now run as `gtest_tests`, unless this table names another kind. */
const SUCCESSORS: ReadonlyMap<string, string> = new Map([['junit_tests', 'isolated_scripts']]);

export function unknownKinds({ bots, edition }: Config<Edition>): UnknownName[] {
  const known = new Names(edition.kinds.keys());
  const uses = bots.flatMap(({ machine }) => {
    const suites = machine.get('test_suites') ?? EMPTY;
    return [...suites.keys()]
      .filter((kind) => !known.has(kind))
      .map((kind) => ({ kind, ref: atKey(suites, kind) }));
  });
  return [...groupBy(uses, ({ kind }) => kind)].flatMap(([kind, places]) => {
    const home = EDITIONS.find(({ kinds }) => kinds.has(kind));
    if (home && home.year < edition.year) return retiredKind(kind, places[0].ref, places.length);
    const message = `${quote(kind)} is not a kind of test in the ${edition.year} edition`;
    const hint = home && `It belongs to the ${home.year} edition, which has "basic_suites".`;
    return places.map(({ ref }) =>
      hint
        ? error('unknown-test-kind', ref, message, { hint })
        : unknownName('unknown-test-kind', message, kind, ref, known),
    );
  });
}

/** Gives one finding for all uses, since an old directory needs the same change on many bots. */
function retiredKind(kind: string, first: EntryRef, uses: number): Finding<EntryRef> {
  const more = uses > 1 ? ` (and ${count(uses - 1, 'more place')} in this file)` : '';
  const message = `${quote(kind)} is a retired kind of test, from between the two editions${more}`;
  const successor = quote(SUCCESSORS.get(kind) ?? 'gtest_tests');
  const hint = `Name its suite under ${successor}. On a bot that has both, join the two in a compound suite.`;
  return error('unsupported-edition', first, message, { hint });
}
