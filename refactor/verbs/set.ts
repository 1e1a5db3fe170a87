// Changing the fields of a test's definition, a bot, a waterfall, a matrix entry, a layer or a target.

import type { Role } from '../../generator/config/model';
import type { Job } from '../../generator/engine/step';
import type { Address } from '../../generator/findings/edit';
import { UsageError } from '../../generator/findings/errors';
import type { Project } from '../../generator/project/project';
import { quote, shellWord } from '../../generator/support/wording';
import { atKey, EMPTY } from '../../generator/syntax/value';
import { type Change, refactor, type Workbench } from '../change';
import { writeComment } from '../comment';
import { noteDecidingLayers } from '../deciding-layers';
import { editFields } from '../fields/edit-fields';
import type { Wanted } from '../fields/parse';
import { type MixinOrVariant, usesMixinOrVariant } from '../mixin-or-variant';
import {
  addressOf,
  below,
  botNamed,
  type DefinitionChoice,
  definitionsOf,
  placeAt,
  suiteNamed,
  suitesDefining,
  waterfallAddress,
} from '../select';
import { onlyBuilders } from '../targets';
import { matrixNamed, onlyMatrices } from './matrix';

export function setTest(
  project: Project,
  key: string,
  choice: DefinitionChoice,
  wanted: Wanted,
): Change {
  return refactor(project, (bench) => {
    const suites = suitesDefining(project, key, choice);
    const isReached = ({ suiteTest }: Job): boolean =>
      suiteTest.key === key && suites.some(({ name }) => name === suiteTest.suiteName);
    const entries = suites.map(({ definitions = EMPTY }) =>
      addressOf(project, atKey(definitions, key)),
    );
    setFields(bench, key, 'test_suites', entries, wanted, isReached);
    // A CTS suite's entries are settings of its one test.
    return {
      allows: ({ job }) =>
        job !== undefined &&
        (isReached(job) || suites.some(({ name }) => name === job.suiteTest.key)),
    };
  });
}

export function setBot(project: Project, name: string, wanted: Wanted): Change {
  return refactor(project, (bench) => {
    const { machines, name: key, fullName } = botNamed(project, name);
    const isOnIt = ({ bot }: Pick<Job, 'bot'>): boolean => bot.fullName === fullName;
    setFields(bench, key, 'waterfalls', [addressOf(project, atKey(machines, key))], wanted, isOnIt);
    return { allows: isOnIt };
  });
}

export function setWaterfall(project: Project, name: string, wanted: Wanted): Change {
  return refactor(project, (bench) => {
    refuseNameAndBots(wanted);
    const isOnIt = ({ bot }: Pick<Job, 'bot'>): boolean => bot.waterfallName === name;
    setFields(bench, name, 'waterfalls', [waterfallAddress(project, name)], wanted, isOnIt);
    return { allows: isOnIt };
  });
}

/** Other files name a waterfall and its bots, and would not follow a plain edit of these fields. */
export function refuseNameAndBots({ fields }: Wanted): void {
  if (fields.some(({ path }) => path[0] === 'name' || path[0] === 'machines'))
    throw new UsageError(
      'a waterfall\'s "name" and "machines" cannot be set',
      'Use "bbgen rename waterfall", or the commands for bots.',
    );
}

/** Changes what some matrices say of a suite, such as its `mixins`. */
export function setMatrixEntry(
  project: Project,
  suite: string,
  matrices: readonly string[],
  wanted: Wanted,
): Change {
  return refactor(project, (bench) => {
    const { definitions } = suiteNamed(project, suite);
    const entries = [...new Set(matrices)].map((name) => {
      const { members, ref } = matrixNamed(project, name);
      if (members.includes(suite)) return below(addressOf(project, ref), suite);
      throw new UsageError(
        `the suite ${quote(suite)} is not in ${quote(name)}`,
        `To put it there: bbgen add suite ${shellWord(suite)} --in ${shellWord(name)}`,
      );
    });
    const isReached = (job: Job): boolean =>
      matrices.includes(job.suite.name) && definitions?.has(job.suiteTest.key) === true;
    setFields(bench, suite, 'test_suites', entries, wanted, isReached);
    return onlyMatrices(project, { matrices });
  });
}

export function setLayer(
  project: Project,
  noun: MixinOrVariant,
  name: string,
  wanted: Wanted,
): Change {
  return refactor(project, (bench) => {
    const [{ ref }] = definitionsOf(project, noun, name);
    const isReached = (job: Job): boolean => usesMixinOrVariant(project, job, noun, name);
    setFields(bench, name, `${noun}s`, [addressOf(project, ref)], wanted, isReached);
    return { allows: ({ job }) => job !== undefined && isReached(job) };
  });
}

export function setTarget(project: Project, name: string, wanted: Wanted): Change {
  return refactor(project, (bench) => {
    const [{ ref }] = definitionsOf(project, 'target', name);
    // No layer overrides a target's fields, so no test is searched for one.
    setFields(bench, name, 'gn_isolate_map', [addressOf(project, ref)], wanted, () => false);
    return onlyBuilders(name);
  });
}

function setFields(
  bench: Workbench,
  name: string,
  role: Role,
  entries: readonly Address[],
  { fields, comment }: Wanted,
  isReached: (job: Job) => boolean,
): void {
  const { project } = bench;
  const places = entries.map((at) => editFields(project, role, at, fields));
  bench.edit(places.flatMap(({ edits }) => edits));
  writeComment(bench, entries, comment);
  bench.requireBuilt();
  const tests = bench.project.bots.flatMap((bot) => bot.tests.filter(({ job }) => isReached(job)));
  noteDecidingLayers(bench, entries, places[0]?.resolved ?? [], tests);
  if (bench.project === project && !bench.notes.length)
    bench.note(
      `${quote(name)} is already written that way.`,
      entries[0] && placeAt(project, entries[0]),
    );
}
