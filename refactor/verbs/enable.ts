import type { Bot } from '../../generator/config/model';
import type { Lookup } from '../../generator/engine/draft';
import { matchIn } from '../../generator/engine/exceptions';
import type { Edit } from '../../generator/findings/edit';
import type { Project } from '../../generator/project/project';
import { quote } from '../../generator/support/wording';
import { isList } from '../../generator/syntax/value';
import { type Change, refactor, refusal, type Workbench } from '../change';
import { distinct } from '../distinct';
import { consults, inExceptions, namesakesOf, onlyJobs, REMOVALS } from '../exception-lookups';
import { botsNamed } from '../select';
import { listing, removalsOf, type Request, requestsFor } from './removals';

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
    bench.edit(distinct(edits));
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
