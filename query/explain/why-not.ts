// Finds the reasons why a bot does not run a test.

import { buildTest } from '../../generator/engine/build-test';
import type { Suite, SuiteTest } from '../../generator/engine/catalog';
import { jobsOfBot, type Roster } from '../../generator/engine/roster';
import type { Job } from '../../generator/engine/step';
import type { Place } from '../../generator/findings/place';
import type { Directory } from '../../generator/project/directory';
import { quote, series } from '../../generator/support/wording';
import { atKey } from '../../generator/syntax/value';
import { testName } from '../../checkout/bot-map';
import { disabledVariants } from './disabled-variant';

export interface Reason {
  readonly message: string;
  readonly place: Place;
}

/** Gives the name that a job's test would have if no exception removed it. */
export function nameIfKept(directory: Directory, job: Job): string {
  const { draft, runs } = buildTest(directory, job, { onLookup: () => false });
  return runs ? testName(job.kind.list, draft.test) : job.suiteTest.name;
}

/** Finds the exception that takes a job's test off its bot, if the test goes by that name. */
export function removalReason(directory: Directory, job: Job, name?: string): Reason | undefined {
  let section = '';
  const { removedBy } = buildTest(directory, job, {
    onLookup: (lookup) => Boolean((section = lookup.section)),
  }).draft;
  if (!removedBy) return undefined;
  if (name !== undefined && !isCalled(job.suiteTest, name) && nameIfKept(directory, job) !== name) {
    return undefined;
  }
  const message = `its suite ${quote(job.suite.name)} has ${quote(job.suiteTest.name)}, but ${section} lists ${quote(job.bot.name)}`;
  return { message, place: directory.sources.place(removedBy) };
}

/** Names the suites that hold a test, for a bot that uses none of them. */
export function suiteReasons(directory: Directory, roster: Roster, name: string): Reason[] {
  const suites = [...roster.catalog.suites.values()];
  const holding = (fits: (suiteTest: SuiteTest) => boolean): [Suite, SuiteTest][] =>
    suites.flatMap((suite) => {
      const suiteTest = suite.tests.find(fits);
      return suiteTest ? [[suite, suiteTest]] : [];
    });
  let found = holding((suiteTest) => isCalled(suiteTest, name));
  const isDefined = (key: string): boolean =>
    suites.some(({ definitions }) => definitions?.has(key));
  const disabled = found.length ? undefined : disabledVariants(directory, isDefined)(name);
  if (disabled)
    return [{ message: 'its variant is disabled', place: directory.sources.place(disabled) }];
  if (!found.length) {
    const renamed = definitionsNamed(directory, roster, name);
    found = holding(({ definition }) => renamed.has(definition));
  }

  const homes = new Map(found.map(([, suiteTest]) => [suiteTest.suiteName, suiteTest]));
  return [...homes].map(([home, suiteTest]) => {
    const users = found
      .filter(([suite, { suiteName }]) => suiteName === home && suite.name !== home)
      .map(([suite]) => quote(suite.name));
    const through = users.length ? ` (part of ${series(users)})` : '';
    const holder =
      suiteTest.variant && suiteTest.name === name
        ? `the variant ${quote(suiteTest.variant.name)} is added by ${series(users)}`
        : `the suite ${quote(home)}${through} has it`;
    return {
      message: `${holder}, but the bot does not use that`,
      place: directory.sources.place(
        suiteTest.variant?.via ?? atKey(suiteTest.suite, suiteTest.key),
      ),
    };
  });
}

function isCalled(suiteTest: SuiteTest, name: string): boolean {
  return (
    suiteTest.name === name || suiteTest.key === name || suiteTest.definition.get('name') === name
  );
}

/** Finds the definitions that some bot builds under a name which the suites do not spell out. */
function definitionsNamed(directory: Directory, roster: Roster, name: string): Set<unknown> {
  const jobs = directory.bots.flatMap((bot) => jobsOfBot(roster, bot));
  const isNamed = (job: Job): boolean => {
    const { draft, runs } = buildTest(directory, job, {});
    return runs && testName(job.kind.list, draft.test) === name;
  };
  return new Set(jobs.filter(isNamed).map(({ suiteTest }) => suiteTest.definition));
}
