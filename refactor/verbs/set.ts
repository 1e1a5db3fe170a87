// Changing the fields of a test's definition, a bot, a mixin or a variant.

import type { Role } from '../../generator/config/model';
import type { Job } from '../../generator/engine/step';
import type { Project } from '../../generator/project/project';
import { quote } from '../../generator/support/wording';
import { atKey, EMPTY, type EntryRef } from '../../generator/syntax/value';
import { type Change, refactor, type Workbench } from '../change';
import { noteDecidingLayers } from '../deciding-layers';
import { editFields } from '../fields/edit-fields';
import type { FieldEdit } from '../fields/parse';
import { type MixinOrVariant, usesMixinOrVariant } from '../mixin-or-variant';
import {
  addressOf,
  botNamed,
  type DefinitionChoice,
  definitionsOf,
  suitesDefining,
} from '../select';

export function setTest(
  project: Project,
  key: string,
  choice: DefinitionChoice,
  edits: readonly FieldEdit[],
): Change {
  return refactor(project, (bench) => {
    const suites = suitesDefining(project, key, choice);
    const isReached = ({ suiteTest }: Job): boolean =>
      suiteTest.key === key && suites.some(({ name }) => name === suiteTest.suiteName);
    setFields(
      bench,
      'test_suites',
      suites.map(({ definitions = EMPTY }) => atKey(definitions, key)),
      edits,
      isReached,
    );
    // A CTS suite's entries are settings of its one test.
    return {
      allows: ({ job }) =>
        job !== undefined &&
        (isReached(job) || suites.some(({ name }) => name === job.suiteTest.key)),
    };
  });
}

export function setBot(project: Project, name: string, edits: readonly FieldEdit[]): Change {
  return refactor(project, (bench) => {
    const { machines, name: key, fullName } = botNamed(project, name);
    setFields(
      bench,
      'waterfalls',
      [atKey(machines, key)],
      edits,
      ({ bot }) => bot.fullName === fullName,
    );
    return { allows: ({ bot }) => bot.fullName === fullName };
  });
}

export function setLayer(
  project: Project,
  noun: MixinOrVariant,
  name: string,
  edits: readonly FieldEdit[],
): Change {
  return refactor(project, (bench) => {
    const [{ ref }] = definitionsOf(project, noun, name);
    const isReached = (job: Job): boolean => usesMixinOrVariant(project, job, noun, name);
    setFields(bench, `${noun}s`, [ref], edits, isReached);
    return { allows: ({ job }) => job !== undefined && isReached(job) };
  });
}

function setFields(
  bench: Workbench,
  role: Role,
  refs: readonly EntryRef[],
  typed: readonly FieldEdit[],
  isReached: (job: Job) => boolean,
): void {
  const { project } = bench;
  const places = refs.map((ref) => editFields(project, role, addressOf(project, ref), typed));
  bench.edit(places.flatMap(({ edits }) => edits));
  if (bench.project === project)
    bench.note(
      `${quote(String(refs[0]?.key))} is already written that way.`,
      project.directory.sources.find(refs[0]),
    );
  bench.requireBuilt();
  const tests = bench.project.bots.flatMap((bot) => bot.tests.filter(({ job }) => isReached(job)));
  noteDecidingLayers(
    bench,
    places.map(({ at }) => at),
    places[0]?.resolved ?? [],
    tests,
  );
}
