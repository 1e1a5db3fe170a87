// Turns a regrouping into a step, by naming its new suites and saying what it does.

import type { Bot } from '../../generator/config/model';
import { count, quote, series } from '../../generator/support/wording';
import { entryIn, type SimplifyStep, type StepFinder } from './steps/simplify-step';
import { botsInWords } from './steps/suite-followers';
import type { RuleContext } from '../../presubmit/context';
import { type Regrouping, regroupings } from './regrouping';
import { type NamedSplit, type NamedRegrouping, regroupingEdits } from './regrouping-edits';
import { baseOf, compositionNames, pieceNames, type Sides } from './suite-names';
import { botsOf, type User, usersBySuite } from './suite-users';

/** A suite that has no short name of its own is no natural group, so it is better not made. */
const LONGEST_NAME = 50;

export function regroup(mayAddSuites: boolean): StepFinder {
  return (context) =>
    regroupings(context, mayAddSuites)
      .flatMap((each) => named(context, each) ?? [])
      .map((each) => stepFor(context, each));
}

function named(context: RuleContext, regrouping: Regrouping): NamedRegrouping | undefined {
  const { suite, movers, stayers, keys, dropped, target } = regrouping;
  const given = new Set<string>();
  const pick = (wishes: readonly string[]): string | undefined => {
    const isFree = (name: string): boolean =>
      !given.has(name) && !context.roster.catalog.suites.has(name);
    const name = wishes.find((each) => each && each.length <= LONGEST_NAME && isFree(each));
    if (name) given.add(name);
    return name;
  };
  const against = (others: readonly User[]): Sides => ({
    without: botsOf(movers),
    with: botsOf(others),
  });

  const splits: NamedSplit[] = [];
  for (const split of regrouping.splits) {
    const { suite: origin, keys: tests, users } = split;
    // What sets these bots apart need not hold for those of the suite's other compositions.
    const others = split.compositions.every((each) => each === suite) ? stayers : [];
    const piece = pick(pieceNames(origin.name, tests, against(others)));
    const whole = users.length
      ? pick(compositionNames(origin.name, 'with', tests, against(users), []))
      : undefined;
    if (!piece || (users.length && !whole)) return undefined;
    splits.push({ ...split, piece, whole });
  }
  if (target) return { ...regrouping, splits };

  const tests = dropped.length === 1 && !splits.length && keys.length > 2 ? dropped : keys;
  const relatives = relativesOf(context, regrouping);
  const composition = pick(
    compositionNames(suite.name, 'without', tests, against(stayers), relatives),
  );
  return composition ? { ...regrouping, splits, composition } : undefined;
}

/** The bots on other suites whose names start as this one's does. */
function relativesOf(context: RuleContext, { suite, movers, stayers }: Regrouping): Bot[] {
  const own = new Set(botsOf([...movers, ...stayers]));
  const base = baseOf(suite.name);
  return [...context.shared(usersBySuite)]
    .filter(([{ name }]) => name.startsWith(base))
    .flatMap(([, users]) => botsOf(users))
    .filter((bot) => !own.has(bot));
}

function stepFor(context: RuleContext, regrouping: NamedRegrouping): SimplifyStep {
  const { suite, stayers, target, composition, splits, saved } = regrouping;
  const editsSuites = regrouping.newSuites > 0 || (!stayers.length && !suite.definitions);
  const editsBots =
    target !== suite || composition !== undefined || splits.some(({ users }) => users.length);
  const adds = [composition, ...splits.flatMap(({ piece, whole }) => [piece, whole])].filter(
    (name) => name !== undefined,
  );
  return {
    ...describe(regrouping),
    saved,
    roles: [
      'test_suite_exceptions',
      ...(editsSuites ? (['test_suites'] as const) : []),
      ...(editsBots ? (['waterfalls'] as const) : []),
    ],
    adds,
    ...footprint(regrouping, adds),
    edits: () => regroupingEdits(context, regrouping),
  };
}

/** A composition can lose several of its members in one batch, so that the batches stay few. */
function footprint(
  { suite, stayers, target = suite, dropped, splits }: NamedRegrouping,
  adds: readonly string[],
): Pick<SimplifyStep, 'changes' | 'reliesOn'> {
  const origins = splits.map((split) => split.suite.name);
  if (stayers.length)
    return { changes: [suite.name, target.name, ...origins, ...adds], reliesOn: suite.members };
  const members = [...dropped, ...origins].map((name) => entryIn(suite, name));
  return { changes: [...members, ...origins, ...adds], reliesOn: [suite.name, ...dropped] };
}

function describe(regrouping: NamedRegrouping): Pick<SimplifyStep, 'kind' | 'message' | 'later'> {
  const { splits, target, suite, composition } = regrouping;
  const [message, later] = withoutSplits(regrouping);
  if (!splits.length) {
    const kind = target === suite ? 'drop-from-suite' : 'use-composition';
    return { kind: composition ? 'new-composition' : kind, message, later };
  }
  const names = (of: (split: NamedSplit) => string): string => series(splits.map(of).map(quote), 3);
  const [origins, pieces] = [names((split) => split.suite.name), names(({ piece }) => piece)];
  return {
    kind: 'split-suite',
    message: `${message}, by splitting off ${pieces}`,
    later: `${later}; whatever is newly given ${origins} must also be given ${pieces} to get all of today's tests`,
  };
}

function withoutSplits(regrouping: NamedRegrouping): [message: string, later: string] {
  const { suite, movers, keys, target, composition = '', splits } = regrouping;
  const [from, bots] = [quote(suite.name), botsInWords(botsOf(movers))];
  const tests = keys.length > 2 ? count(keys.length, 'test') : series(keys.map(quote));
  const dropped = regrouping.dropped.map(quote);
  const missed = series([...(target === suite ? [] : [from]), ...dropped], 3, 'or');
  const cutOff = `what is added to ${missed} no longer reaches ${bots}`;

  if (!target)
    return [
      `give ${bots} the new ${quote(composition)}, which is ${from} without ${tests}`,
      cutOff,
    ];
  if (target !== suite) {
    const gained = target.definitions ? '' : `, but what is added to ${quote(target.name)} does`;
    return [`on ${bots}, use ${quote(target.name)} in place of ${from}`, cutOff + gained];
  }
  if (!splits.length)
    return [`drop ${series(dropped, 2)} from ${from}, whose bots run none of it`, cutOff];
  const message = `take ${tests} out of ${from}`;
  return [message, dropped.length ? cutOff : `"enable" cannot bring ${tests} back to ${bots}`];
}
