// Turning tests off on some bots, and on again.

import type { Bot } from '../../generator/config/model';
import type { Lookup } from '../../generator/engine/draft';
import { matchIn } from '../../generator/engine/exceptions';
import type { Job } from '../../generator/engine/step';
import type { Edit } from '../../generator/findings/edit';
import type { Place } from '../../generator/findings/place';
import type { Project } from '../../generator/project/project';
import { quote } from '../../generator/support/wording';
import { isList } from '../../generator/syntax/value';
import { addToSections } from '../by-waterfall';
import { type Change, refactor, refusal, type Workbench } from '../change';
import {
  consults,
  exceptionLookupsOf,
  inExceptions,
  namesakesOf,
  onlyJobs,
  REMOVALS,
  spellingOf,
} from '../exception-lookups';
import { botsNamed, jobsNamed } from '../select';

/** One test on one bot, or on the bots of one trybot, as the command line names them. */
interface Request {
  readonly test: string;
  readonly bot: string;
  readonly jobs: readonly Job[];
}

type Insertion = Extract<Edit, { op: 'insert' }>;

export function disable(
  project: Project,
  tests: readonly string[],
  bots: readonly string[],
  reason?: string,
): Change {
  return refactor(project, (bench) => {
    const requests = requestsFor(project, tests, bots);
    const jobs = requests.flatMap(({ test, bot, jobs }) => {
      const running = jobs.filter((job) => !removalsOf(project, job).length);
      if (!jobs.length)
        bench.note(`${quote(bot)} does not run ${quote(test)}: none of its suites has it.`);
      else if (!running.length)
        bench.note(
          `${quote(test)} is already disabled on ${quote(bot)}.`,
          placeOfRemoval(project, jobs),
        );
      return running;
    });
    const filed = jobs.map((job) => ({ bot: job.bot, name: removalName(project, job) }));
    const listings = filed.map(({ bot, name }) => {
      const together = filed.filter((each) => each.name === name).map((each) => each.bot);
      const spelling = spellingOf(project, bot, 'remove_from', together);
      const edit = listing(project, name, spelling, reason);
      return { bot, section: edit.at, edit };
    });
    addToSections(
      bench,
      distinctBy(listings, ({ edit }) => edit),
    );
    return onlyJobs(project, jobs);
  });
}

export function enable(
  project: Project,
  tests: readonly string[],
  bots: readonly string[],
): Change {
  return refactor(project, (bench) => {
    const requests = requestsFor(project, tests, bots);
    const jobs = requests.flatMap(({ test, bot, jobs }) => {
      const removed = jobs.filter((job) => removalsOf(project, job).length);
      if (jobs.length && !removed.length)
        bench.note(`${quote(test)} already runs on ${quote(bot)}.`);
      return removed;
    });
    const removals = [
      ...jobs.flatMap((job) => removalsOf(project, job).map((each) => ({ ...each, bot: job.bot }))),
      ...requests.flatMap((request) => (request.jobs.length ? [] : deadRemovals(bench, request))),
    ];
    const edits = removals.flatMap((removal) => {
      const together = removals.filter(({ name }) => name === removal.name).map(({ bot }) => bot);
      return unlisting(project, removal, removal.bot, together);
    });
    bench.edit(distinctBy(edits, (edit) => edit));
    return onlyJobs(project, jobs);
  });
}

/** A bot can be listed for a test that its suites lack. It can leave the list, but gains no test by that. */
function deadRemovals(bench: Workbench, { test, bot: name }: Request): (Lookup & { bot: Bot })[] {
  const { project } = bench;
  const removals = botsNamed(project, name).flatMap((bot) =>
    REMOVALS.filter((section) => project.directory.edition.sections.has(section)).flatMap(
      (section) => {
        const match = matchIn(project.directory, bot, test, section);
        return match ? { name: test, section, match, bot } : [];
      },
    ),
  );
  if (!removals.length)
    throw refusal(
      `no suite of ${quote(name)} has ${quote(test)}, and an exception cannot add a test: use "bbgen add test"`,
    );
  bench.note(`${quote(name)} still does not run ${quote(test)}: none of its suites has it.`);
  return removals;
}

function requestsFor(
  project: Project,
  tests: readonly string[],
  names: readonly string[],
): Request[] {
  return names.flatMap((bot) => {
    const bots = botsNamed(project, bot);
    return tests.map((test) => ({ test, bot, jobs: jobsNamed(project, bots, test) }));
  });
}

function removalsOf(project: Project, job: Job): Lookup[] {
  return exceptionLookupsOf(project, job).filter(
    ({ section, match }) => match && REMOVALS.includes(section),
  );
}

function placeOfRemoval(project: Project, jobs: readonly Job[]): Place | undefined {
  return project.directory.sources.find(jobs.flatMap((job) => removalsOf(project, job))[0]?.match);
}

function removalName(project: Project, job: Job): string {
  const lookup = exceptionLookupsOf(project, job).find(({ section }) => section === 'remove_from');
  if (!lookup) throw refusal(`exceptions do not apply to ${job.kindName}`);
  return lookup.name;
}

function listing(project: Project, name: string, bot: string, comment?: string): Insertion {
  return { op: 'insert', at: inExceptions(project, name, 'remove_from'), value: bot, comment };
}

/** Takes a bot out of a list. A plain name also kept the test off its namesakes, and they stay off. */
function unlisting(project: Project, removal: Lookup, bot: Bot, together: readonly Bot[]): Edit[] {
  const { name, section, match } = removal;
  const listed = isList(match?.container) ? match.container : [];
  const staying = namesakesOf(project, bot)
    .filter((other) => !together.includes(other) && consults(project, other, removal))
    .map(({ fullName }) => fullName)
    .filter((fullName) => section !== 'remove_from' || !listed.includes(fullName));
  return listed.flatMap((item, index): Edit[] => {
    if (item !== bot.name && item !== bot.fullName) return [];
    const at = inExceptions(project, name, section, index);
    const heirs = item === bot.name ? staying : [];
    // The first namesake takes over the line, and with it the comment that says why.
    const [first, ...others] = section === 'remove_from' ? heirs : [undefined, ...heirs];
    return [
      first === undefined ? { op: 'remove', at, prune: 1 } : { op: 'set', at, value: first },
      ...others.flatMap((heir) => (heir === undefined ? [] : listing(project, name, heir))),
    ];
  });
}

/** Two tests can be filed under one name, and two bots can have one spelling. */
function distinctBy<Item>(items: readonly Item[], editOf: (item: Item) => Edit): Item[] {
  return [...new Map(items.map((item) => [JSON.stringify(editOf(item)), item])).values()];
}
