// Adding a test, a suite, a mixin or a variant.

import type { Role } from '../../generator/config/model';
import { sortedPosition } from '../../generator/edit/order';
import type { Suite } from '../../generator/engine/catalog';
import { ANY_ITEM } from '../../generator/engine/name-scopes';
import type { Address, Edit, Placement } from '../../generator/findings/edit';
import { UsageError } from '../../generator/findings/errors';
import { whyNotOurs } from '../../generator/project/writable-sources';
import type { Project } from '../../generator/project/project';
import { quote, shellWord } from '../../generator/support/wording';
import {
  atKey,
  child,
  EMPTY,
  type EntryRef,
  isList,
  type Value,
} from '../../generator/syntax/value';
import { type Change, NOTHING, refactor, refusal, type Workbench } from '../change';
import { asWritten, editFields } from '../fields/edit-fields';
import type { FieldEdit } from '../fields/parse';
import { type MixinOrVariant, usesMixinOrVariant } from '../mixin-or-variant';
import { addressOf, below, fileFor, oneOf, requireNoun, suiteNamed } from '../select';

export function addTest(
  project: Project,
  key: string,
  suiteName: string,
  typed: readonly FieldEdit[],
): Change {
  return refactor(project, (bench) => {
    const { definitions, ref, members } = suiteNamed(project, suiteName);
    if (!definitions)
      throw oneOf(
        `${quote(suiteName)} is made of suites, and a test goes in one of those`,
        members.map((each) => `--in ${shellWord(each)}`),
      );
    const existing = definitions.has(key) ? atKey(definitions, key) : undefined;
    addEntry(bench, 'test', 'test_suites', below(addressOf(project, ref), key), typed, existing);
    return { allows: ({ job }) => job?.suiteTest.key === key };
  });
}

export function addLayer(
  project: Project,
  noun: MixinOrVariant,
  name: string,
  typed: readonly FieldEdit[],
): Change {
  return refactor(project, (bench) => {
    requireNoun(project, noun);
    const at = below(fileFor(project, `${noun}s`), name);
    const existing = project.names.definitions(noun, name)[0]?.ref;
    if (!existing || !overridesBorrowed(project, existing, typed)) {
      addEntry(bench, noun, `${noun}s`, at, typed, existing);
      return NOTHING;
    }
    addEntry(bench, noun, `${noun}s`, at, typed);
    bench.note(
      `It takes the place of the borrowed ${noun} ${quote(name)}.`,
      project.directory.sources.place(existing),
    );
    return {
      allows: ({ job }) => job !== undefined && usesMixinOrVariant(project, job, noun, name),
    };
  });
}

/** A borrowed mixin cannot be changed, but a project's own one of that name comes first. */
function overridesBorrowed(project: Project, ref: EntryRef, typed: readonly FieldEdit[]): boolean {
  const at = addressOf(project, ref);
  return (
    whyNotOurs(project.directory, at.file) === 'borrowed' &&
    editFields(project, 'mixins', at, typed).edits.length > 0
  );
}

/** Writes a new entry. One that exists is accepted if it already has the fields that were asked for. */
export function addEntry(
  bench: Workbench,
  noun: string,
  role: Role,
  at: Address,
  typed: readonly FieldEdit[],
  existing?: EntryRef,
): void {
  const { project } = bench;
  const name = String(at.path.at(-1));
  requireName(name);
  const { fields, edits } = editFields(
    project,
    role,
    existing ? addressOf(project, existing) : at,
    typed,
  );
  if (!existing) {
    // Fields that are added one by one each find the place that the file gives them elsewhere.
    bench.edit([
      { op: 'set', at, value: fields.size ? EMPTY : asWritten(project, at, EMPTY) },
      ...edits,
    ]);
    return;
  }
  const place = project.directory.sources.place(existing);
  if (edits.length)
    throw refusal(
      `the ${noun} ${quote(name)} exists, with other fields: use "bbgen set ${noun}"`,
      place,
    );
  bench.note(`The ${noun} ${quote(name)} is already there.`, place);
}

export function requireName(name: string): void {
  if (!name.trim()) throw new UsageError('a name cannot be empty');
}

export function addSuite(project: Project, name: string, compositionName?: string): Change {
  return refactor(project, (bench) => {
    requireName(name);
    const existing = project.plan.catalog.suites.get(name);
    const composition =
      compositionName === undefined ? undefined : suiteNamed(project, compositionName);
    const isMember = !composition || composition.members.includes(name);
    bench.edit([
      ...(existing ? [] : [newSuite(project, name)]),
      ...(isMember ? [] : newMember(project, composition, name)),
    ]);
    if (existing && isMember) {
      const where = composition ? `in ${quote(composition.name)}` : 'there';
      bench.note(
        `The suite ${quote(name)} is already ${where}.`,
        project.directory.sources.place((composition ?? existing).ref),
      );
    }
    return {
      allows: ({ job }) =>
        job?.suite.name === compositionName &&
        existing?.definitions?.has(job?.suiteTest.key ?? '') === true,
    };
  });
}

function newSuite(project: Project, name: string): Edit<Value> {
  const table = project.directory.edition.conventions.definitions.slice(0, -2);
  const at = below(fileFor(project, 'test_suites'), ...table, name);
  const placement = table.length ? undefined : amongItsSort(project, name, 'basic');
  return { op: 'set', at, value: EMPTY, placement };
}

/** Where one table has basic suites and compositions, people keep each sort together and in order. */
function amongItsSort(
  { plan }: Project,
  name: string,
  sort: 'basic' | 'composition',
): Placement | undefined {
  const names = [...plan.catalog.suites.values()]
    .filter(({ definitions }) => (definitions ? 'basic' : 'composition') === sort)
    .map((suite) => suite.name);
  const after = names[sortedPosition(names, name) - 1];
  if (after !== undefined) return { after };
  if (names[0] !== undefined) return { before: names[0] };
  return sort === 'composition' ? 'end' : undefined;
}

function newMember(
  project: Project,
  { name, ref, definitions }: Suite,
  member: string,
): Edit<Value>[] {
  const at = addressOf(project, ref);
  if (definitions?.size)
    throw new UsageError(`${quote(name)} holds tests, so it cannot hold suites`);
  if (definitions) return asComposition(project, at, member);
  return [
    isList(child(ref.container, ref.key))
      ? { op: 'insert', at, value: member }
      : { op: 'set', at: below(at, member), value: EMPTY },
  ];
}

/** An empty suite becomes a composition when it gets its first member. */
function asComposition(project: Project, at: Address, member: string): Edit<Value>[] {
  const name = String(at.path.at(-1));
  const lists = project.directory.edition.nameScopes.find(
    ({ noun, path }) => noun === 'suite' && path.at(-1) === ANY_ITEM,
  );
  const table = lists?.path.slice(0, -2) ?? [];
  const to = { ...at, path: [...table, name] };
  const list: Edit<Value> = { op: 'set', at: to, value: [member] };
  if (table.length) return [{ op: 'move', at, to }, list];
  return [{ op: 'move', at, to, placement: amongItsSort(project, name, 'composition') }, list];
}
