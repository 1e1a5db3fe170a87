// The findings for a name that nothing defines.

import { error, type Finding } from '../findings/finding';
import type { Names } from '../support/nearest';
import { quote } from '../support/wording';
import { type EntryRef, isList } from '../syntax/value';

export function unknownSuite(name: string, at: EntryRef, known: Names): Finding<EntryRef> {
  const hint = isList(at.container) ? known.suggestItem(name) : known.suggest(name);
  return error('unknown-suite', at, `there is no suite ${quote(name)}`, { hint });
}

export function unknownLayer(
  noun: 'mixin' | 'variant',
  name: string,
  at: EntryRef,
  known: Names,
): Finding<EntryRef> {
  const hint = known.suggestItem(name);
  return error(`unknown-${noun}`, at, `there is no ${noun} ${quote(name)}`, { hint });
}
