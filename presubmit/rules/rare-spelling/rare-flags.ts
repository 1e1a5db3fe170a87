// Finds the long flags that look like a commoner flag, cut short or mistyped.

import { groupBy } from '../../../generator/support/order';
import type { EntryRef } from '../../../generator/syntax/value';
import type { RuleContext } from '../../context';
import { argumentsIn } from '../../analysis/source-containers';

/** Short flags are often one letter apart on purpose. A flag may be inside another's value. */
const LONG_FLAG = /(?<=^|[\s=,])--[\w-]{12,200}(?=[\s=,]|$)/g;
/** Comparing with only the commonest flags keeps the time linear. */
const MOST_COMPARED = 200;

interface RareFlag {
  readonly ref: EntryRef;
  readonly flag: string;
  readonly usual: string;
  /** How often the usual flag is written. */
  readonly uses: number;
}

export function rareFlags({ inputs }: RuleContext): RareFlag[] {
  const written = inputs
    .flatMap(({ document }) => argumentsIn(document))
    .flatMap(({ text, ref }) => (text.match(LONG_FLAG) ?? []).map((flag) => ({ flag, ref })));
  const flags = [...groupBy(written, ({ flag }) => flag)]
    .map(([flag, places]) => ({ flag, places, plain: flag.toLowerCase().replaceAll('_', '-') }))
    .sort((a, b) => b.places.length - a.places.length);
  const commonest = flags.slice(0, MOST_COMPARED);
  return flags.flatMap(({ flag, places, plain }) => {
    const usual = commonest.find(
      (other) => other.places.length > places.length && nearlyStarts(plain, other.plain),
    );
    return usual
      ? places.map(({ ref }) => ({ ref, flag, usual: usual.flag, uses: usual.places.length }))
      : [];
  });
}

/**
 * Tells whether a flag is the start of another but for one typo, or stops inside one of its words.
 */
function nearlyStarts(flag: string, other: string): boolean {
  let same = 0;
  while (same < flag.length && flag[same] === other[same]) same++;
  // A flag that stops where a word does, as --enable-gpu does, is usually a flag of its own.
  if (same === flag.length) return /^[a-z]?$/.test(other.charAt(same));
  // Flags are often numbered, so a different digit is not a typo.
  if (/\d/.test(flag.charAt(same) + other.charAt(same))) return false;
  const goesOn = (here: number, there: number): boolean =>
    other.startsWith(flag.slice(same + here), same + there) &&
    !/[a-z]/.test(other.charAt(flag.length - here + there));
  const isSwap = flag[same] === other[same + 1] && flag[same + 1] === other[same] && goesOn(2, 2);
  return goesOn(1, 1) || goesOn(0, 1) || goesOn(1, 0) || isSwap;
}
