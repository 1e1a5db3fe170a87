// Following a binary that has a new name.

import type { Edit } from '../../generator/findings/edit';
import type { Occurrence } from '../../generator/project/name-index';
import type { Project } from '../../generator/project/project';
import { isOwn } from '../../generator/project/writable-sources';
import { quote } from '../../generator/support/wording';
import { child, isString } from '../../generator/syntax/value';
import { COMPILE_TARGETS } from '../../checkout/bot-map';
import type { Reach, Workbench } from '../change';
import { equalButFor } from '../differences';
import { addressOf, below, definitionsOf, ownUses } from '../select';
import { refiledExceptions } from './rename-test';
import { editRenaming, refuseTaken, respelling } from './respell';

export function renameTarget(bench: Workbench, from: string, to: string): Reach {
  const { project } = bench;
  const renaming = { from, to };
  refuseTaken(project, project.names.definitions('target', to));
  const keys = project.names.definitions('test', from);
  const renamed = keys.filter((key) => runsItsNamesake(key, from));
  const isRenamed = (suite: unknown): boolean => renamed.some(({ ref }) => ref.container === suite);
  refuseTaken(
    project,
    project.names.definitions('test', to).filter(({ ref }) => isRenamed(ref.container)),
  );
  const jobs = project.bots.flatMap((bot) =>
    bot.jobs.filter(({ suiteTest }) => suiteTest.key === from && isRenamed(suiteTest.suite)),
  );
  const fields = ownUses(project, 'target', from).filter(({ ref }) => !ref.onKey);
  const entries = definitionsOf(project, 'target', from);
  editRenaming(bench, [
    ...entries.flatMap((entry) => relabelling(project, entry, to)),
    ...[...fields, ...entries, ...renamed].map(({ ref }) => respelling(project, ref, to)),
    ...(renamed.length
      ? refiledExceptions(project, jobs, renaming, renamed.length < keys.length)
      : []),
  ]);
  noteOtherMentions(bench, from);
  return {
    allows: ({ bot, job, before, after }) =>
      job
        ? equalButFor(renaming, before, after)
        : bot.machine.get(COMPILE_TARGETS)?.includes(to) === true,
    renaming,
    explain: () =>
      project.directory.exceptions.has(to)
        ? `the exceptions that are filed under ${quote(to)} would apply`
        : undefined,
  };
}

/** A test that is named after its binary takes the new name too. */
function runsItsNamesake({ ref }: Occurrence, name: string): boolean {
  const field = (key: string): unknown => child(child(ref.container, ref.key), key);
  const target = field('test') ?? field('isolate_name');
  return target === undefined ? !field('script') && !field('telemetry_test_name') : target === name;
}

/** GN reads `//a/b` as `//a/b:b`, and a label may end in a toolchain. */
function relabelling(project: Project, { ref, name }: Occurrence, to: string): Edit[] {
  const label = child(child(ref.container, ref.key), 'label');
  const [, folder = '', end, toolchain = ''] =
    /^([^:(]*)(?::([^(]*))?(\(.*)?$/s.exec(isString(label) ? label : '') ?? [];
  if ((end ?? folder.split('/').at(-1)) !== name) return [];
  const at = below(addressOf(project, ref), 'label');
  return [{ op: 'set', at, value: `${folder}:${to}${toolchain}` }];
}

/** A script's path, a filter file or a commented-out test may hold the name, and only a person can tell. */
function noteOtherMentions(bench: Workbench, name: string): void {
  const { directory } = bench.project;
  for (const {
    document: { file },
  } of directory.inputs) {
    const { text } = file;
    let start = text.indexOf(name);
    const isPart = (): boolean =>
      /\w/.test(text.charAt(start + name.length)) ||
      !/(?:^|\W|\brun_)$/.test(text.slice(Math.max(0, start - 5), start));
    while (start >= 0 && isPart()) start = text.indexOf(name, start + 1);
    if (start < 0 || !isOwn(directory, file.path)) continue;
    const place = file.place({ start, end: start + name.length });
    bench.note(
      `${place.file} still says ${quote(name)}, where it does not name the target.`,
      place,
    );
  }
}
