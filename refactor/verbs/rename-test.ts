import type { Test } from '../../generator/config/model';
import type { SuiteTest } from '../../generator/engine/catalog';
import type { Job } from '../../generator/engine/step';
import type { Edit } from '../../generator/findings/edit';
import type { Occurrence } from '../../generator/project/name-index';
import type { Project } from '../../generator/project/project';
import { quote } from '../../generator/support/wording';
import { child, EMPTY, equal, isMapping } from '../../generator/syntax/value';
import type { Reach, Workbench } from '../change';
import { type Difference, equalButFor, type Renaming } from '../differences';
import { distinct } from '../distinct';
import { asWritten } from '../fields/edit-fields';
import { exceptionLookupsOf } from '../exception-lookups';
import { editRenaming, refuseTaken, respelling } from './respell';
import { addressOf, below, definitionsOf, parentOf } from '../select';

export function renameTest(bench: Workbench, from: string, to: string): Reach {
  const { project } = bench;
  const definitions = definitionsOf(project, 'test', from);
  refuseTaken(
    project,
    project.names
      .definitions('test', to)
      .filter((other) => definitions.some(({ ref }) => ref.container === other.ref.container)),
  );
  const jobs = project.bots.flatMap((bot) =>
    bot.jobs.filter(({ suiteTest }) => suiteTest.key === from),
  );
  editRenaming(bench, [
    ...definitions.flatMap((each) => [
      ...keepingBinary(project, each, jobs, to),
      respelling(project, each.ref, to),
    ]),
    ...refiledExceptions(project, jobs, { from, to }),
  ]);
  return {
    allows: (difference) => differsOnlyInName(project, { from, to }, difference),
    renaming: { from, to },
    explain: ({ job }) =>
      project.directory.exceptions.has(to)
        ? `the exceptions that are filed under ${quote(to)} would apply`
        : job &&
          `more than its name would differ: as one of ${job.kindName}, it goes by its key in other ways`,
  };
}

/** With `keepsOld`, another definition keeps the old key, and so its exceptions. */
export function refiledExceptions(
  project: Project,
  jobs: readonly Job[],
  { from, to }: Renaming,
  keepsOld = false,
): Edit[] {
  const mentions = distinct(project.names.uses('test', from), ({ ref }) => addressOf(project, ref));
  return mentions.flatMap((use) =>
    refiling(project, use, newFilingName(project, use, jobs, to), keepsOld),
  );
}

/** Where the key also said what to run, a field now has to. If the new key says it, the field can go. */
function keepingBinary(
  project: Project,
  { ref, name }: Occurrence,
  jobs: readonly Job[],
  to: string,
): Edit[] {
  const body = child(ref.container, ref.key);
  const definition: Test = isMapping(body) ? body : EMPTY;
  const kinds = jobs
    .filter(({ suiteTest }) => suiteTest.suite === ref.container)
    .map(({ kind }) => kind);
  const fields = kinds.length
    ? kinds.flatMap(({ binaryField }) => binaryField ?? [])
    : likelyBinaryField(project, definition);
  return [...new Set(fields)].flatMap((field): Edit[] => {
    const at = below(addressOf(project, ref), field);
    if (!definition.has(field)) return [{ op: 'set', at, value: name }];
    if (definition.get(field) !== to) return [];
    const isLeftBare = definition.size === 1 && asWritten(project, at, EMPTY) === null;
    return [isLeftBare ? { op: 'set', at: parentOf(at), value: null } : { op: 'remove', at }];
  });
}

/** No bot says what kind an unused definition is, so its own fields have to. */
function likelyBinaryField({ directory }: Project, definition: Test): string[] {
  if (definition.has('script')) return [];
  const fields = [...directory.edition.kinds.values()].flatMap(
    ({ binaryField }) => binaryField ?? [],
  );
  return [fields.find((field) => definition.has(field)) ?? 'test'];
}

/** Files an exception under the test's new name. One that another test shares is copied. */
function refiling(project: Project, use: Occurrence, name: string, keepsOld: boolean): Edit[] {
  if (name === use.written) return [];
  const isShared =
    keepsOld ||
    project.names.at(use.ref).some((other) => other.noun === 'test' && other.name !== use.name);
  const at = addressOf(project, use.ref);
  return [
    isShared
      ? { op: 'copy', at, to: below(parentOf(at), name) }
      : respelling(project, use.ref, name),
  ];
}

/** A kind may file exceptions under a name made from the key, so the engine says what the new one is. */
function newFilingName(
  project: Project,
  { written, name: key }: Occurrence,
  jobs: readonly Job[],
  to: string,
): string {
  const renamed = (test: SuiteTest): SuiteTest => ({
    ...test,
    key: to,
    name: to + test.name.slice(key.length),
  });
  for (const job of jobs.filter(({ suiteTest }) =>
    project.directory.edition.exceptionNames(suiteTest).includes(written),
  )) {
    const section = exceptionLookupsOf(project, job).find(({ name }) => name === written)?.section;
    const lookup = exceptionLookupsOf(project, { ...job, suiteTest: renamed(job.suiteTest) }).find(
      (each) => each.section === section,
    );
    if (lookup) return lookup.name;
  }
  return written.startsWith(key) ? to + written.slice(key.length) : written;
}

/** On Android, `merge` passes the name on to the results page. */
function differsOnlyInName(
  { directory }: Project,
  renaming: Renaming,
  { job, before, after }: Difference,
): boolean {
  if (!before || !after || job?.suiteTest.key !== renaming.to) return false;
  const names = [undefined, before.get('name'), ...directory.edition.exceptionNames(job.suiteTest)];
  return [...before.keys(), ...after.keys()].every((key) => {
    if (key === 'name') return names.includes(after.get('name'));
    if (key === 'merge') return equalButFor(renaming, before.get(key), after.get(key));
    return equal(before.get(key), after.get(key));
  });
}
