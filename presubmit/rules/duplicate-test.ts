import type { Job } from '../../generator/engine/step';
import { inFileOrder } from '../../generator/findings/place';
import type { Severity } from '../../generator/findings/rule';
import { groupBy } from '../../generator/support/order';
import { quote } from '../../generator/support/wording';
import { RefSet } from '../../generator/syntax/ref-map';
import type { Where } from '../../generator/syntax/sources';
import { at, atKey, EMPTY, type EntryRef } from '../../generator/syntax/value';
import { type FinishedTest, testsOf, whereDefined } from '../analysis/finished-tests';
import type { BotsContext } from '../context';
import type { Rule, RuleFinding } from '../rule';

export const duplicateTest: Rule<BotsContext> = {
  id: 'duplicate-test',
  severity: 'warning',
  summary: "A list of a bot's tests has one name twice.",
  needs: ['tests'],
  affectedBy: 'sources',
  *check({ botSet: { bots, directory } }) {
    const reported = new RefSet();
    for (const [first, ...repeats] of bots.map(testsOf).flatMap(namesakes)) {
      for (const repeat of repeats) {
        if (!first.job || !repeat.job || !directory) {
          yield findingFor(repeat, whereDefined(repeat), whereDefined(first));
          break;
        }
        const [a, b] = whereTheyPart(first.job, repeat.job);
        if (![a, b].filter((ref) => reported.add(ref)).length) continue;
        const { sources } = directory;
        const [earlier, later] = inFileOrder(sources.place(a), sources.place(b));
        const isOnePlace = earlier.line === later.line && earlier.column === later.column;
        yield findingFor(repeat, later, isOnePlace ? undefined : earlier);
      }
    }
  },
};

function namesakes(tests: readonly FinishedTest[]): [FinishedTest, ...FinishedTest[]][] {
  // In JSON, a CTS test has no name of its own.
  const named = tests.filter(({ job, list, name }) => job ?? name !== list);
  return [...groupBy(named, ({ list, name }) => `${list}/${name}`).values()].filter(
    (group) => group.length > 1,
  );
}

function findingFor(test: FinishedTest, where: Where, other?: Where): RuleFinding {
  return {
    at: where,
    severity: severityOf(test),
    message: `${quote(test.bot.name)} has ${quote(test.name)} twice in its ${test.list}`,
    related: other && { at: other, message: 'the other one' },
    hint: 'Results are filed by name. Give one of them another.',
  };
}

/** Generated JSON without its sources cannot be mended here, so it does not fail the check. */
function severityOf({ list, bot: { origin } }: FinishedTest): Severity {
  const isOurs = origin === 'sources' || origin === 'hand-written';
  return list === 'gtest_tests' && isOurs ? 'error' : 'warning';
}

/** Two tests got the same name by different routes. This finds the first place where those differ. */
function whereTheyPart(a: Job, b: Job): [EntryRef, EntryRef] {
  const key = ({ suiteTest }: Job): EntryRef => atKey(suiteTest.suite, suiteTest.key);
  const kind = ({ bot, kindName }: Job): EntryRef =>
    at(bot.machine.get('test_suites') ?? EMPTY, kindName);
  if (a.suiteTest.suite !== b.suiteTest.suite || a.suiteTest.key !== b.suiteTest.key)
    return [key(a), key(b)];
  if (a.kindName !== b.kindName) return [kind(a), kind(b)];
  return [a.suiteTest.variant?.via ?? key(a), b.suiteTest.variant?.via ?? key(b)];
}
