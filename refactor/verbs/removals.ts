// What `disable` and `enable` share: the lists that take tests off bots.

import type { Lookup } from '../../generator/engine/draft';
import type { Job } from '../../generator/engine/step';
import type { Edit } from '../../generator/findings/edit';
import type { Project } from '../../generator/project/project';
import { exceptionLookupsOf, inExceptions, REMOVALS } from '../exception-lookups';
import { botsNamed, jobsNamed } from '../select';

/** One test on one bot, or on the bots of one trybot, as the command line names them. */
export interface Request {
  readonly test: string;
  readonly bot: string;
  readonly jobs: readonly Job[];
}

type Insertion = Extract<Edit, { op: 'insert' }>;

export function requestsFor(
  project: Project,
  tests: readonly string[],
  names: readonly string[],
): Request[] {
  return names.flatMap((bot) => {
    const bots = botsNamed(project, bot);
    return tests.map((test) => ({ test, bot, jobs: jobsNamed(project, bots, test) }));
  });
}

export function removalsOf(project: Project, job: Job): Lookup[] {
  return exceptionLookupsOf(project, job).filter(
    ({ section, match }) => match && REMOVALS.includes(section),
  );
}

export function listing(project: Project, name: string, bot: string, comment?: string): Insertion {
  return { op: 'insert', at: inExceptions(project, name, 'remove_from'), value: bot, comment };
}
