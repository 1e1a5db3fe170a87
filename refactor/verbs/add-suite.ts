import { sortedPosition } from '../../generator/edit/order';
import type { Suite } from '../../generator/engine/catalog';
import { ANY_ITEM } from '../../generator/engine/name-scopes';
import type { Address, Edit, Placement } from '../../generator/findings/edit';
import { UsageError } from '../../generator/findings/errors';
import type { Project } from '../../generator/project/project';
import { quote } from '../../generator/support/wording';
import { child, EMPTY, isList, type Value } from '../../generator/syntax/value';
import { type Change, refactor } from '../change';
import { writeComment } from '../comment';
import { addressOf, below, fileFor, requireName, suiteNamed } from '../select';
import { acceptExisting } from './add-entry';

export function addSuite(
  project: Project,
  name: string,
  compositions: readonly string[] = [],
  comment?: string,
): Change {
  return refactor(project, (bench) => {
    requireName(name);
    const existing = project.roster.catalog.suites.get(name);
    if (!existing) bench.edit([newSuite(project, name, comment)]);
    else if (!compositions.length)
      acceptExisting(
        bench,
        { noun: 'suite', name, at: addressOf(project, existing.ref) },
        true,
        comment,
      );

    for (const each of new Set(compositions)) {
      const composition = suiteNamed(bench.project, each);
      if (composition.members.includes(name))
        bench.note(
          `The suite ${quote(name)} is already in ${quote(each)}.`,
          bench.project.directory.sources.place(composition.ref),
        );
      else bench.edit(newMember(bench.project, composition, name));
      // A suite that was there keeps its own comment, since this one says why it is listed.
      if (existing && comment)
        writeComment(bench, [memberAddress(bench.project, each, name)], comment);
    }
    return {
      allows: ({ job }) =>
        job !== undefined &&
        compositions.includes(job.suite.name) &&
        existing?.definitions?.has(job.suiteTest.key) === true,
    };
  });
}

function memberAddress(project: Project, composition: string, member: string): Address {
  const { ref, members } = suiteNamed(project, composition);
  const isListed = isList(child(ref.container, ref.key));
  return below(addressOf(project, ref), isListed ? members.indexOf(member) : member);
}

function newSuite(project: Project, name: string, comment?: string): Edit<Value> {
  const table = project.directory.edition.conventions.definitions.slice(0, -2);
  const at = below(fileFor(project, 'test_suites'), ...table, name);
  const placement = table.length ? undefined : amongItsSort(project, name, 'basic');
  return { op: 'set', at, value: EMPTY, placement, comment, isAbove: true };
}

/** Where one table has basic suites and compositions, people keep each sort together and in order. */
function amongItsSort(
  { roster }: Project,
  name: string,
  sort: 'basic' | 'composition',
): Placement | undefined {
  const names = [...roster.catalog.suites.values()]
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
