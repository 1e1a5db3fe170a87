// Turns a regrouping into a step, by naming its new suites and saying what it does.

import type { Bot } from '../../generator/config/model';
import type { Suite } from '../../generator/engine/catalog';
import { count, quote, series } from '../../generator/support/wording';
import type { SimplifyStep, StepFinder, StepKind } from './steps/simplify-step';
import type { RuleContext } from '../../presubmit/context';
import { type Regrouping, regroupings } from './regrouping';
import { type NamedSplit, type NamedRegrouping, regroupingEdits } from './regrouping-edits';
import { baseOf, compositionNames, freshNames, pieceNames, type Sides } from './suite-names';
import type { User } from './suite-users';

/** Only the best few for each suite are worth naming, since taking one outdates the rest. */
const MOST_PER_SUITE = 4;

export function regroup(mayAddSuites: boolean): StepFinder {
  return (context) => {
    const taken = new Map<unknown, Set<string>>();
    return regroupings(context, mayAddSuites)
      .filter(({ suite, keys }) => {
        const sets = taken.get(suite) ?? new Set();
        taken.set(suite, sets);
        return sets.size < MOST_PER_SUITE && sets.size < sets.add(JSON.stringify(keys)).size;
      })
      .map((each) => stepFor(context, named(context, each)));
  };
}

function named({ plan }: RuleContext, regrouping: Regrouping): NamedRegrouping {
  const { suite, movers, stayers, keys, kept, target, movesStayers } = regrouping;
  const fresh = freshNames(plan.catalog.suites);
  const against = (others: readonly User[]): Sides => ({
    without: movers.map(({ bot }) => bot),
    with: others.map(({ bot }) => bot),
  });
  const relatives = (origin: Suite): Bot[] =>
    [...plan.assignments]
      .flatMap(([bot, assignments]) =>
        assignments.some(
          ({ suite: other }) => other !== origin && other.name.startsWith(baseOf(origin.name)),
        )
          ? bot
          : [],
      )
      .filter((bot) => ![...movers, ...stayers].some((user) => user.bot === bot));
  const splits = regrouping.splits.map((split): NamedSplit => {
    const origin = split.suite.name;
    const piece = fresh(pieceNames(origin, split.keys, against(stayers)));
    if (!split.users.length) return { ...split, piece };
    const whole = fresh(compositionNames(origin, 'with', split.keys, against(split.users), []));
    return { ...split, piece, whole };
  });
  if (target && !movesStayers) return { ...regrouping, splits };
  const dropped = suite.members.filter((name) => !kept.includes(name));
  const tests = dropped.length === 1 && !splits.length && keys.length > 2 ? dropped : keys;
  const names = compositionNames(
    suite.name,
    target ? 'with' : 'without',
    tests,
    against(stayers),
    relatives(suite),
  );
  return { ...regrouping, splits, composition: fresh(names) };
}

function stepFor(context: RuleContext, regrouping: NamedRegrouping): SimplifyStep {
  const { suite, stayers, target, composition, splits, saved } = regrouping;
  const editsSuites = regrouping.newSuites > 0 || (!stayers.length && !suite.definitions);
  const editsBots =
    target !== suite || composition !== undefined || splits.some(({ users }) => users.length);
  const adds = [composition, ...splits.flatMap(({ piece, whole }) => [piece, whole])].filter(
    (name) => name !== undefined,
  );
  const [kind, message] = describe(regrouping);
  return {
    kind,
    message,
    saved,
    roles: [
      'test_suite_exceptions',
      ...(editsSuites ? (['test_suites'] as const) : []),
      ...(editsBots ? (['waterfalls'] as const) : []),
    ],
    adds,
    changes: [suite, target ?? suite, ...splits.map((split) => split.suite)]
      .map(({ name }) => name)
      .concat(adds),
    reliesOn: suite.members,
    edits: () => regroupingEdits(context, regrouping),
  };
}

function describe(regrouping: NamedRegrouping): [StepKind, string] {
  const { suite, movers, stayers, keys, kept, target, composition, splits } = regrouping;
  const bots = (users: readonly User[]): string =>
    users.length > 1 ? count(users.length, 'bot') : quote(users[0]?.bot.name ?? '');
  const [from, added] = [quote(suite.name), quote(composition ?? '')];
  const tests = keys.length > 2 ? count(keys.length, 'test') : series(keys.map(quote));
  const dropped = series(suite.members.filter((name) => !kept.includes(name)).map(quote), 2);

  let action = `take ${tests} out of ${from}`;
  if (!target) action = `give ${bots(movers)} the new ${added}, which is ${from} without ${tests}`;
  else if (target !== suite)
    action = `on ${bots(movers)}, use ${quote(target.name)} in place of ${from}`;
  else if (composition) action += `, and keep it whole for ${bots(stayers)} as the new ${added}`;
  else if (!splits.length) action = `drop ${dropped} from ${from}, whose bots run none of it`;

  if (splits.length) {
    const pieces = series(
      splits.map(({ piece }) => quote(piece)),
      2,
    );
    return ['split-suite', `${action}, by splitting off ${pieces}`];
  }
  if (composition) return ['new-composition', action];
  return [target === suite ? 'drop-from-suite' : 'use-composition', action];
}
