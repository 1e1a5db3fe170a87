// Makes the edits that carry out a regrouping.

import type { Suite, SuiteTest } from '../../generator/engine/catalog';
import type { Address, Placement } from '../../generator/findings/edit';
import { groupBy, sorted } from '../../generator/support/order';
import { series } from '../../generator/support/wording';
import { child, equal, type Value } from '../../generator/syntax/value';
import type { ExceptionEntry } from '../../presubmit/analysis/exception-entries';
import { commentsOnEntry, joinComments } from './steps/carried-comments';
import {
  addressIn,
  below,
  bodyOf,
  botAddress,
  deletions,
  type Edits,
  isMatrix,
  suiteAddress,
} from './steps/simplify-step';
import type { RuleContext } from '../../presubmit/context';
import type { Regrouping, Split } from './regrouping';
import { removalsOf, type User } from './suite-users';

export interface NamedSplit extends Split {
  /** The tests move to a new suite with this name. */
  readonly piece: string;
  /** If some bots need both suites, a composition with this name joins them. */
  readonly whole?: string;
}

export interface NamedRegrouping extends Regrouping {
  readonly splits: readonly NamedSplit[];
  /** If the movers need a new composition, it gets this name. */
  readonly composition?: string;
}

export function regroupingEdits(context: RuleContext, regrouping: NamedRegrouping): Edits {
  const { suite, stayers, splits, saved } = regrouping;
  const outgoing = stayers.length ? undefined : suite;
  return [
    ...splits.flatMap((split) => splitting(context, split, outgoing)),
    ...forMovers(context, regrouping),
    ...deletions(context, saved),
  ];
}

/** Gives the movers their suite. The removals' comments go to it, or to the bots if others share it. */
function forMovers(context: RuleContext, regrouping: NamedRegrouping): Edits {
  const { suite, movers, keys, dropped, target, composition = '', saved } = regrouping;
  if (!target) {
    const members = [...new Set(suite.members)].filter((name) => !dropped.includes(name));
    const comment = reasons(context, saved, saved);
    return [
      {
        op: 'set',
        ...beside(context, suite, composition),
        value: composed(suite, members),
        comment,
      },
      ...movers.flatMap((user) => naming(context, user, composition)),
    ];
  }
  if (target === suite && !suite.definitions) {
    const at = suiteAddress(context, suite);
    const comment = reasons(context, saved, saved);
    const removals: Edits = suite.members.flatMap((name, index) =>
      dropped.includes(name) ? { op: 'remove', at: below(at, isMatrix(suite) ? name : index) } : [],
    );
    return [{ op: 'set', at, value: bodyOf(suite), comment }, ...removals];
  }
  return movers.flatMap((user) =>
    naming(context, user, target.name, reasons(context, removalsOf([user], keys), saved)),
  );
}

/** Tells whether a test replaces another definition of its key, so the order of members counts. */
function overrides(
  { roster }: RuleContext,
  { members }: Suite,
  { key, definition }: SuiteTest,
): boolean {
  return members.some((name) =>
    roster.catalog.suites
      .get(name)
      ?.tests.some((other) => other.key === key && !equal(other.definition, definition)),
  );
}

/** A matrix's members keep their variants and mixins. */
function composed(origin: Suite, members: readonly string[]): Value {
  if (!isMatrix(origin)) return members;
  return new Map(members.map((name) => [name, child(bodyOf(origin), name) ?? null]));
}

/** `outgoing` is a composition that loses the tests, and so is not to name their new suite. */
function splitting(context: RuleContext, split: NamedSplit, outgoing?: Suite): Edits {
  const { suite, keys, piece, whole, compositions, users } = split;
  const [from, home] = [suiteAddress(context, suite), beside(context, suite, piece)];
  const edits: Edits = [{ op: 'set', ...home, value: new Map() }];
  for (const key of keys)
    edits.push({ op: 'move', at: below(from, key), to: below(home.at, key), placement: 'end' });
  for (const composition of compositions.filter((each) => each !== outgoing)) {
    const at = suiteAddress(context, composition);
    if (isMatrix(composition)) {
      edits.push({ op: 'copy', at: below(at, suite.name), to: below(at, piece) });
    } else {
      const keepsPlace = composition.tests.some(
        (test) => keys.includes(test.key) && overrides(context, composition, test),
      );
      const after = composition.members.indexOf(suite.name);
      edits.push({ op: 'insert', at, value: piece, placement: keepsPlace ? { after } : undefined });
    }
  }
  if (whole === undefined) return edits;
  return [
    ...edits,
    { op: 'set', ...compositionHome(context, suite, whole), value: sorted([suite.name, piece]) },
    ...users.flatMap((user) => naming(context, user, whole)),
  ];
}

function naming(context: RuleContext, user: User, value: string, comment?: string): Edits {
  const at = below(botAddress(context, user.bot), 'test_suites', user.kindName);
  return [{ op: 'set', at, value, comment }];
}

interface Home {
  readonly at: Address;
  readonly placement?: Placement;
}

/** A new suite goes where its name sorts, or else after the suite that it comes from. */
function beside(context: RuleContext, origin: Suite, name: string): Home {
  const { file, path } = suiteAddress(context, origin);
  const names = [...origin.ref.container.keys()].map(String);
  const placement = equal(names, sorted(names)) ? undefined : { after: origin.name };
  return { at: { file, path: [...path.slice(0, -1), name] }, placement };
}

function compositionHome(context: RuleContext, basic: Suite, name: string): Home {
  if (basic.ref.container !== context.directory.suites)
    return { at: addressIn(context, 'test_suites', 'compound_suites', name) };
  const last = [...context.roster.catalog.suites.values()].findLast((each) => !each.definitions);
  return beside(context, last ?? basic, name);
}

/** The comments on some removals, each under a line that says which tests it is about. */
function reasons(
  context: RuleContext,
  entries: readonly ExceptionEntry[],
  going: readonly ExceptionEntry[],
): string | undefined {
  const commented = entries.flatMap((entry) =>
    commentsOnEntry(context, entry, going).map((lines) => ({
      test: entry.test,
      text: lines.join('\n'),
    })),
  );
  const about = [...groupBy(commented, ({ text }) => text)].map(([text, group]) => ({
    text,
    tests: series([...new Set(group.map(({ test }) => test))], Infinity),
  }));
  return joinComments(
    [...groupBy(about, ({ tests }) => tests)].map(([tests, group]) => [
      ...wrapped(`Without ${tests}:`),
      ...group.map(({ text }) => text),
    ]),
  );
}

function wrapped(text: string): string[] {
  return text.match(/\S.{0,69}(?=\s|$)|\S+/g) ?? [];
}
