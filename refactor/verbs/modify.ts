// Changing a test on some bots only, through their modifications or replacements.

import type { Bot } from '../../generator/config/model';
import type { Lookup } from '../../generator/engine/draft';
import type { Job } from '../../generator/engine/step';
import type { Address, Edit } from '../../generator/findings/edit';
import { UsageError } from '../../generator/findings/errors';
import type { Project } from '../../generator/project/project';
import { dotted, quote } from '../../generator/support/wording';
import {
  EMPTY,
  equal,
  isContainer,
  isList,
  type Key,
  type Mapping,
  type Value,
  valueAt,
} from '../../generator/syntax/value';
import { Trace } from '../../query/explain/trace';
import { valueText } from '../../generator/output/value-text';
import { addToSections, type NewEntry } from '../by-waterfall';
import { type Change, refactor, refusal, type Workbench } from '../change';
import { writeComment } from '../comment';
import { distinct } from '../distinct';
import { noteDecidingLayers } from '../deciding-layers';
import { type EditedFields, editFields, fieldsAt } from '../fields/edit-fields';
import type { FieldEdit, Wanted } from '../fields/parse';
import type { ResolvedEdit } from '../fields/resolve';
import {
  consults,
  exceptionLookupsOf,
  inExceptions,
  namesakesOf,
  onlyJobs,
  spellingOf,
  takesFullNames,
} from '../exception-lookups';
import { botsNamed, jobsNamed, parentOf } from '../select';

type Section = 'modifications' | 'replacements';

export function modifyTest(
  project: Project,
  test: string,
  bots: readonly string[],
  { fields: typed, comment }: Wanted,
  section: Section = 'modifications',
): Change {
  return refactor(project, (bench) => {
    const { sections, year } = project.directory.edition;
    if (!sections.has(section))
      throw new UsageError(`this directory is of the ${year} edition, which has no ${section}`);
    const jobs = bots.flatMap((bot) => {
      const found = jobsNamed(project, botsNamed(project, bot), test);
      if (!found.length)
        throw refusal(
          `no suite of ${quote(bot)} has ${quote(test)}, and an exception cannot add a test`,
        );
      return found;
    });
    const meant = jobs.map((job) => job.bot);
    const planned = jobs.map((job) => modification(bench, job, meant, typed, section));
    const entries = distinct(planned, ({ at }) => at);
    const places = entries.map(({ at }) => at);
    bench.edit(entries.flatMap(({ edits }) => edits));
    addToSections(
      bench,
      entries.flatMap(({ newEntry }) => newEntry ?? []),
    );
    if (comment?.trim() && places.some((at) => !fieldsAt(bench.project, at).size))
      throw refusal(`${quote(test)} needs no modification there, so the comment has no place`);
    writeComment(bench, places, comment);
    bench.requireBuilt();

    const reach = onlyJobs(project, jobs);
    const tests = bench.project.bots.flatMap(({ bot, tests }) =>
      meant.some(({ fullName }) => fullName === bot.fullName)
        ? tests.filter(({ job }) => reach.allows({ bot, job }))
        : [],
    );
    if (section === 'modifications')
      noteDecidingLayers(bench, places, planned[0]?.resolved ?? [], tests);
    return reach;
  });
}

/** Plans the edits to the entry that holds one job's modification. */
function modification(
  bench: Workbench,
  job: Job,
  meant: readonly Bot[],
  typed: readonly FieldEdit[],
  section: Section,
): EditedFields & { readonly newEntry?: NewEntry } {
  const { project } = bench;
  const lookup = exceptionLookupsOf(project, job).find((each) => each.section === section);
  if (!lookup) throw refusal(`${section} do not apply to ${job.kindName}`);
  const entry = (bot: Key): Address => inExceptions(project, lookup.name, section, bot);
  const old = entry(lookup.match?.key ?? spellingOf(project, job.bot, section, meant));
  const sharers = sharersOf(project, job.bot, lookup).filter((other) => !meant.includes(other));
  const at = sharers.length ? entry(job.bot.fullName) : old;

  const before = fieldsAt(project, old);
  const edited = editFields(project, 'test_suite_exceptions', at, typed, before);
  const trace = new Trace(project.directory, job);
  remarkOnOtherLayers(bench, job, trace, edited, before);
  if (!edited.edits.length || edited.resolved.every((edit) => isInherited(edit, before, trace))) {
    if (typed.length)
      bench.note(`${quote(job.suiteTest.name)} on ${quote(job.bot.name)} needs no change.`);
    return { ...edited, edits: [] };
  }
  if (!lookup.match) {
    const edit = { op: 'set', at, value: EMPTY } as const;
    const newEntry = { bot: job.bot, section: parentOf(at), edit, inside: edited.edits };
    return { ...edited, edits: [], newEntry };
  }
  const [heir, ...others] = sharers.map(({ fullName }) => fullName);
  const parting: Edit<Value>[] =
    heir === undefined
      ? []
      : [
          ...others.map((other): Edit => ({ op: 'copy', at: old, to: entry(other) })),
          ...(edited.fields.size ? [{ op: 'copy', at: old, to: at } as const] : []),
          { op: 'rename', at: old, key: heir },
        ];
  if (edited.fields.size) return { ...edited, edits: [...parting, ...edited.edits] };
  return { ...edited, edits: parting.length ? parting : [{ op: 'remove', at, prune: 1 }] };
}

/** The namesakes that share a bot's entry, where the edition can give each an entry of its own. */
function sharersOf(project: Project, bot: Bot, lookup: Lookup): Bot[] {
  if (lookup.match?.key !== bot.name || !takesFullNames(project, lookup.section)) return [];
  return namesakesOf(project, bot).filter((other) => consults(project, other, lookup));
}

/** Whether the test has this value from its other layers, so that an exception for it would be dead. */
function isInherited(
  { action, path, value }: ResolvedEdit,
  modification: Mapping,
  trace: Trace,
): boolean {
  return (
    action === 'set' &&
    !isContainer(value) &&
    valueAt(modification, path) === undefined &&
    equal(valueAt(trace.test, path), value)
  );
}

/** A modification can only add to the layers before it, so taking something out may not do what was hoped. */
function remarkOnOtherLayers(
  bench: Workbench,
  job: Job,
  trace: Trace,
  { resolved }: EditedFields,
  modification: Mapping,
): void {
  const { sources } = bench.project.directory;
  if (trace.removedBy)
    bench.note(
      `${quote(job.suiteTest.name)} is disabled on ${quote(job.bot.name)}, so a modification waits until it is enabled.`,
      sources.find(trace.removedBy),
    );
  const indexIn = (list: Value | undefined, item: Value): number =>
    isList(list) ? list.findIndex((each) => equal(each, item)) : -1;
  for (const { action, path, value } of resolved) {
    const written = valueAt(modification, path);
    if (action === 'take' && indexIn(written, value) < 0) {
      const origin = trace.originAt([...path, indexIn(valueAt(trace.test, path), value)]);
      if (origin)
        throw refusal(
          `${valueText(value)} comes from ${origin.layer.name}, and a modification cannot take it out of ${dotted(path)}`,
          sources.find(origin.source),
        );
    }
  }
}
