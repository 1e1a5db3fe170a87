// The builders that `commit-queue.cfg` starts for a change to the main branch.

import { isSet, type Message, messagesOf, textOf, textsOf } from './text-proto';

export interface QueuedBuilder {
  /** `PROJECT/BUCKET/BUILDER` */
  readonly id: string;
  readonly project: string;
  readonly name: string;
  /** False for an experiment, or a builder that only some paths start. */
  readonly isAlways: boolean;
}

/** The second serves a project, or a revision, from before the branch was renamed. */
const MAIN_BRANCHES = ['refs/heads/main', 'refs/heads/master'];
/** What the commit queue watches in a project that names no branch. */
const DEFAULT_REFS = ['refs/heads/master'];

export function queuedBuildersIn(config: Message): QueuedBuilder[] {
  const groups = messagesOf(config, 'config_groups');
  const [group] = MAIN_BRANCHES.flatMap((ref) => groups.filter((each) => watches(each, ref)));
  const builders = group ? messagesOf(group, 'verifiers', 'tryjob', 'builders') : [];
  return builders.filter(isInFullRun).map((builder) => {
    const id = textOf(builder, 'name') ?? '';
    const [project = '', ...rest] = id.split('/');
    return { id, project, name: rest.at(-1) ?? id, isAlways: !isConditional(builder) };
  });
}

function watches(group: Message, ref: string): boolean {
  const matches = (pattern: string): boolean => matchesWhole(pattern, ref);
  return messagesOf(group, 'gerrit', 'projects').some((project) => {
    const refs = textsOf(project, 'ref_regexp');
    const isExcluded = textsOf(project, 'ref_regexp_exclude').some(matches);
    return !isExcluded && (refs.length ? refs : DEFAULT_REFS).some(matches);
  });
}

/** The pattern is Go's, which spells flags, named groups and the ends of the text in its own way. */
function matchesWhole(pattern: string, text: string): boolean {
  const body = pattern.replace(/^\(\?[ims]+\)|(?<=\(\?)P(?=<)|^\\A|\\z$/g, '');
  try {
    return new RegExp(`^(?:${body})$`, /^\(\?[ms]*i/.test(pattern) ? 'i' : '').test(text);
  } catch {
    return false;
  }
}

function isInFullRun(builder: Message): boolean {
  const modes = textsOf(builder, 'mode_allowlist');
  return !isSet(builder, 'includable_only') && (!modes.length || modes.includes('FULL_RUN'));
}

function isConditional(builder: Message): boolean {
  if (parseFloat(textOf(builder, 'experiment_percentage') ?? '0') > 0) return true;
  const [first] = messagesOf(builder, 'location_filters');
  // `location_regexp` is the older form, whose patterns start with the repository's address.
  if (!first) return textsOf(builder, 'location_regexp').some((each) => !matchesAnyPath(each));
  return !isSet(first, 'exclude') && !matchesAnyPath(textOf(first, 'path_regexp') ?? '');
}

function matchesAnyPath(pattern: string): boolean {
  return /^\^?(?:\.[*+])?\$?$/.test(pattern);
}
