// Decides which suite the bots of an omission would name, and whether that is worth what it adds.

import type { Suite } from '../../generator/engine/catalog';
import type { ExceptionEntry } from '../../presubmit/analysis/exception-entries';
import type { RuleContext } from '../../presubmit/context';
import { type Omission, omissions, LEAST_SAVING, type Part } from './omissions';
import { compositionsWith, mayFollow } from './steps/suite-followers';
import { promisesAny } from './suite-names';
import { botsOf, removalsOf, type User, usersBySuite } from './suite-users';

/** A split moves some tests from a basic suite to a new one of their own. */
export interface Split extends Part {
  /** Those that name the suite, and so must now name the new one too. */
  readonly compositions: readonly Suite[];
  readonly users: readonly User[];
}

export interface Regrouping extends Omission {
  readonly splits: readonly Split[];
  /** The movers will name this suite, which may be their own, changed. If absent, one is made. */
  readonly target?: Suite;
  readonly saved: readonly ExceptionEntry[];
  readonly newSuites: number;
  /** The number of entries saved, less the cost of the lines added to the suites. */
  readonly worth: number;
}

/** Saving an entry is worth this many more lines among the suites, and no more. */
const LINES_PER_ENTRY = 5;
/** A new suite costs this much besides its members: three lines, and one more name to know. */
const LINES_PER_SUITE = 4;

/** Lists every regrouping that is worth its cost, the best first. */
export function regroupings(context: RuleContext, mayAddSuites: boolean): Regrouping[] {
  return context
    .shared(omissions)
    .flatMap((omission) => regroupingFor(context, omission) ?? [])
    .filter(
      ({ newSuites, saved, worth }) =>
        !newSuites || (mayAddSuites && saved.length >= LEAST_SAVING && worth >= 0),
    )
    .sort((a, b) => b.worth - a.worth);
}

function regroupingFor(context: RuleContext, omission: Omission): Regrouping | undefined {
  const { suite, movers, stayers, keys, dropped, parted, twins } = omission;
  const bots = botsOf(movers);
  // Bots that remove nothing keep their suite, so that later edits to it still reach them.
  const target = stayers.length
    ? twins.find((twin) => mayFollow(context, bots, suite, twin))
    : suite;
  if (target === suite && promisesAny(suite.name, keys)) return undefined;

  const moving = new Set(movers);
  const splits = parted.map((part) => ({
    ...part,
    compositions: compositionsWith(context, part.suite.name),
    users: (context.shared(usersBySuite).get(part.suite) ?? []).filter((user) => !moving.has(user)),
  }));
  const saved = removalsOf(movers, keys);
  const newSuites =
    Number(!target) + splits.length + splits.filter((each) => each.users.length).length;
  const lines = splits.reduce(
    (sum, each) => sum + each.compositions.length + each.users.length,
    LINES_PER_SUITE * newSuites + (target ? 0 : suite.members.length - dropped.length),
  );
  return {
    ...omission,
    splits,
    target,
    saved,
    newSuites,
    worth: saved.length - lines / LINES_PER_ENTRY,
  };
}
