import type { Job } from '../../generator/engine/step';
import type { Edit } from '../../generator/findings/edit';
import type { Project } from '../../generator/project/project';
import { quote } from '../../generator/support/wording';
import { child, type EntryRef } from '../../generator/syntax/value';
import { addToSections } from '../by-waterfall';
import { type Change, refactor, refusal, type Workbench } from '../change';
import { distinct } from '../distinct';
import { exceptionLookupsOf, onlyJobs, spellingOf } from '../exception-lookups';
import { addressOf } from '../select';
import { listing, removalsOf, type Request, requestsFor } from './removals';

export function disable(
  project: Project,
  tests: readonly string[],
  bots: readonly string[],
  reason?: string,
): Change {
  return refactor(project, (bench) => {
    const requests = requestsFor(project, tests, bots);
    for (const request of requests) noteIdle(bench, request);
    const all = requests.flatMap(({ jobs }) => jobs);
    if (reason !== undefined) {
      const listed = all.flatMap((job) => removalsOf(project, job)[0]?.match ?? []);
      bench.edit(distinct(listed.map((ref) => withReason(project, ref, reason))));
    }

    const jobs = all.filter((job) => !removalsOf(project, job).length);
    const filed = jobs.map((job) => ({ bot: job.bot, name: removalName(project, job) }));
    const listings = filed.map(({ bot, name }) => {
      const together = filed.filter((each) => each.name === name).map((each) => each.bot);
      const spelling = spellingOf(project, bot, 'remove_from', together);
      const edit = listing(project, name, spelling, reason);
      return { bot, section: edit.at, edit };
    });
    addToSections(
      bench,
      distinct(listings, ({ edit }) => edit),
    );
    return onlyJobs(project, jobs);
  });
}

function noteIdle(bench: Workbench, { test, bot, jobs }: Request): void {
  const { project } = bench;
  const matches = jobs.map((job) => removalsOf(project, job)[0]?.match);
  if (!jobs.length)
    bench.note(`${quote(bot)} does not run ${quote(test)}: none of its suites has it.`);
  else if (matches.every(Boolean))
    bench.note(
      `${quote(test)} is already disabled on ${quote(bot)}.`,
      project.directory.sources.find(matches[0]),
    );
}

/** The earlier reasons stay, since they may still hold. */
function withReason(project: Project, ref: EntryRef, comment: string): Edit {
  const value = child(ref.container, ref.key) as string;
  return { op: 'set', at: addressOf(project, ref), value, comment };
}

function removalName(project: Project, job: Job): string {
  const lookup = exceptionLookupsOf(project, job).find(({ section }) => section === 'remove_from');
  if (!lookup) throw refusal(`exceptions do not apply to ${job.kindName}`);
  return lookup.name;
}
