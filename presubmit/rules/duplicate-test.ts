import type { Job } from '../../generator/engine/edition';
import { inFileOrder, type Place, type Severity } from '../../generator/findings/finding';
import { groupBy } from '../../generator/support/order';
import { SlotSet } from '../../generator/syntax/ref-map';
import { at, atKey, EMPTY, isList, type Slot } from '../../generator/syntax/value';
import { quote } from '../../generator/support/wording';
import { testName, testsIn } from '../../tools/query/bot-map';
import type { Report, Rule } from '../rule';
import type { Survey } from '../survey';

export const duplicateTest: Rule = {
  id: 'duplicate-test',
  severity: 'warning',
  summary: "No list of a bot's tests has one name twice.",
  needsOutput: true,
  check: (survey) => [...inSources(survey), ...inHandWritten(survey)],
};

const HINT = 'Results are filed by name. Give one of them another.';

function severityIn(list: string): Severity {
  return list === 'gtest_tests' ? 'error' : 'warning';
}

function* inSources({ bots, directory: { sources } }: Survey): Iterable<Report> {
  const reported = new SlotSet();
  for (const { bot, tests } of bots) {
    const byName = groupBy(
      tests,
      ({ job, test }) => `${job.kind.list}/${testName(job.kind.list, test)}`,
    );
    for (const [first, ...repeats] of byName.values()) {
      for (const { job, test } of repeats) {
        const slots = whereTheyPart(first.job, job);
        if (slots.filter((slot) => reported.add(slot)).length === 0) continue;
        const [earlier, later] = inFileOrder(sources.place(slots[0]), sources.place(slots[1]));
        const { list } = job.kind;
        const isOnePlace = earlier.line === later.line && earlier.column === later.column;
        yield {
          at: later,
          severity: severityIn(list),
          message: `${quote(bot.name)} has ${quote(testName(list, test))} twice in its ${list}`,
          related: isOnePlace ? undefined : { ...earlier, message: 'the other one' },
          hint: HINT,
        };
      }
    }
  }
}

/** The first thing in which the two ways to one name differ. */
function whereTheyPart(a: Job, b: Job): [Slot, Slot] {
  const key = ({ entry }: Job): Slot => atKey(entry.suite, entry.key);
  const kind = ({ bot, kindName }: Job): Slot =>
    at(bot.machine.get('test_suites') ?? EMPTY, kindName);
  if (a.entry.suite !== b.entry.suite || a.entry.key !== b.entry.key) return [key(a), key(b)];
  if (a.kindName !== b.kindName) return [kind(a), kind(b)];
  return [a.entry.variant?.via ?? key(a), b.entry.variant?.via ?? key(b)];
}

function* inHandWritten({ handWritten }: Survey): Iterable<Report> {
  for (const { document, bots } of handWritten) {
    for (const [bot, entry] of bots) {
      const named = testsIn(entry).filter(({ kind, name }) => name !== kind);
      for (const [first, ...repeats] of groupBy(
        named,
        ({ kind, name }) => `${kind}/${name}`,
      ).values()) {
        const list = entry.get(first.kind);
        const place = ({ test }: typeof first): Place =>
          document.place(
            isList(list) && list.includes(test)
              ? at(list, list.indexOf(test))
              : atKey(entry, first.kind),
          );
        yield* repeats.slice(0, 1).map((repeat) => ({
          at: place(repeat),
          severity: severityIn(first.kind),
          message: `${quote(bot)} has ${quote(first.name)} twice in its ${first.kind}`,
          related: { ...place(first), message: 'the other one' },
          hint: HINT,
        }));
      }
    }
  }
}
