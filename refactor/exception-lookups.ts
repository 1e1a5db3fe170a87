// Where a test's exceptions are filed, and how they must spell a bot's name.

import type { Bot, Section } from '../generator/config/model';
import { buildTest } from '../generator/engine/build-test';
import type { Lookup } from '../generator/engine/draft';
import type { Job } from '../generator/engine/step';
import type { Address } from '../generator/findings/edit';
import type { Project } from '../generator/project/project';
import { quote } from '../generator/support/wording';
import type { Path } from '../generator/syntax/value';
import type { Reach } from './change';
import { below, fileFor } from './select';

export const REMOVALS: readonly Section[] = ['remove_from', 'remove_gtest_from'];

/** Every place at which a job looks for its exceptions, as if none of them removed it. */
export function exceptionLookupsOf({ directory }: Project, job: Job): Lookup[] {
  const lookups: Lookup[] = [];
  const onLookup = (lookup: Lookup): boolean => {
    lookups.push(lookup);
    return !REMOVALS.includes(lookup.section);
  };
  buildTest(directory, job, { onLookup });
  return lookups;
}

export function inExceptions(project: Project, ...keys: Path): Address {
  return below(fileFor(project, 'test_suite_exceptions'), ...keys);
}

/** The bots of the same name on other waterfalls. */
export function namesakesOf(
  { directory }: Project,
  { name, waterfallName }: Pick<Bot, 'name' | 'waterfallName'>,
): Bot[] {
  return directory.bots.filter((bot) => bot.name === name && bot.waterfallName !== waterfallName);
}

export function takesFullNames({ directory }: Project, section: Section): boolean {
  return directory.edition.sections.get(section)?.qualified === true;
}

/** Gives a bot's plain name, or its full name if a namesake is not `among` those meant and the section allows it. */
export function spellingOf(
  project: Project,
  bot: Bot,
  section: Section,
  among: readonly Bot[] = [],
): string {
  const isShared = namesakesOf(project, bot).some((other) => !among.includes(other));
  return isShared && takesFullNames(project, section) ? bot.fullName : bot.name;
}

/** Whether one of a bot's tests looks in a section under a name. */
export function consults(
  project: Project,
  bot: Bot,
  { name, section }: Pick<Lookup, 'name' | 'section'>,
): boolean {
  const asksUnderName = project
    .bot(bot)
    .jobs.filter((job) => project.directory.edition.exceptionNames(job.suiteTest).includes(name));
  return asksUnderName.some((job) =>
    exceptionLookupsOf(project, job).some((each) => each.name === name && each.section === section),
  );
}

/** The reach of a change to the exceptions of some tests on some bots. */
export function onlyJobs(project: Project, jobs: readonly Job[]): Reach {
  const identity = ({ bot, kindName, suiteTest }: Job): string =>
    JSON.stringify([bot.fullName, kindName, suiteTest.name]);
  const allowed = new Set(jobs.map(identity));
  return {
    allows: ({ job }) => job !== undefined && allowed.has(identity(job)),
    explain: ({ bot }) =>
      jobs.some((job) => job.bot.fullName === bot.fullName)
        ? 'its exceptions are filed under the same name'
        : sharedName(
            project,
            bot,
            jobs.map((job) => job.bot.name),
          ),
  };
}

/** Explains a change to a bot that only shares its name with one of those meant. */
export function sharedName(
  { directory }: Project,
  bot: Bot,
  meant: readonly string[],
): string | undefined {
  if (!meant.includes(bot.name)) return undefined;
  return `two waterfalls have a bot ${quote(bot.name)}, and in the ${directory.edition.year} edition this kind of exception cannot tell them apart`;
}
