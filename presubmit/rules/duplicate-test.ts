import type { Job } from '../../generator/engine/step';
import { inFileOrder, type Place } from '../../generator/findings/place';
import type { Severity } from '../../generator/findings/rule';
import { groupBy } from '../../generator/support/order';
import { quote } from '../../generator/support/wording';
import { RefSet } from '../../generator/syntax/ref-map';
import { at, atKey, EMPTY, type EntryRef, isList } from '../../generator/syntax/value';
import { testName, testsIn } from '../../checkout/bot-map';
import type { RuleContext } from '../context';
import type { Rule, RuleFinding } from '../rule';

export const duplicateTest: Rule = {
  id: 'duplicate-test',
  severity: 'warning',
  summary: "A list of a bot's tests has one name twice.",
  needs: ['sources', 'tests'],
  affectedBy: 'sources',
  check: (context) => [...inSources(context), ...inHandWritten(context)],
};

const HINT = 'Results are filed by name. Give one of them another.';

function severityIn(list: string): Severity {
  return list === 'gtest_tests' ? 'error' : 'warning';
}

function* inSources({ bots, directory: { sources } }: RuleContext): Iterable<RuleFinding> {
  const reported = new RefSet();
  for (const { bot, tests } of bots) {
    const byName = groupBy(
      tests,
      ({ job, test }) => `${job.kind.list}/${testName(job.kind.list, test)}`,
    );
    for (const [first, ...repeats] of byName.values()) {
      for (const { job, test } of repeats) {
        const refs = whereTheyPart(first.job, job);
        if (refs.filter((ref) => reported.add(ref)).length === 0) continue;
        const [earlier, later] = inFileOrder(sources.place(refs[0]), sources.place(refs[1]));
        const { list } = job.kind;
        const isOnePlace = earlier.line === later.line && earlier.column === later.column;
        yield {
          at: later,
          severity: severityIn(list),
          message: `${quote(bot.name)} has ${quote(testName(list, test))} twice in its ${list}`,
          related: isOnePlace ? undefined : { at: earlier, message: 'the other one' },
          hint: HINT,
        };
      }
    }
  }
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

function* inHandWritten({ handWritten }: RuleContext): Iterable<RuleFinding> {
  for (const { document, bots } of handWritten) {
    for (const [bot, spec] of bots) {
      const named = testsIn(spec).filter(({ list, name }) => name !== list);
      for (const [first, ...repeats] of groupBy(
        named,
        ({ list, name }) => `${list}/${name}`,
      ).values()) {
        const list = spec.get(first.list);
        const place = ({ test }: typeof first): Place =>
          document.place(
            isList(list) && list.includes(test)
              ? at(list, list.indexOf(test))
              : atKey(spec, first.list),
          );
        yield* repeats.slice(0, 1).map((repeat) => ({
          at: place(repeat),
          severity: severityIn(first.list),
          message: `${quote(bot)} has ${quote(first.name)} twice in its ${first.list}`,
          related: { at: place(first), message: 'the other one' },
          hint: HINT,
        }));
      }
    }
  }
}
