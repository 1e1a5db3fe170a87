// Removing a test, a suite, a bot, a mixin or a variant, with every mention of it.

import type { Suite } from '../../generator/engine/catalog';
import type { Edit } from '../../generator/findings/edit';
import type { Occurrence } from '../../generator/project/name-index';
import { whyNotOurs } from '../../generator/project/writable-sources';
import type { Project } from '../../generator/project/project';
import { quote } from '../../generator/support/wording';
import { atKey, child, EMPTY, type EntryRef, isList } from '../../generator/syntax/value';
import { type Change, type Reach, refactor, type Workbench } from '../change';
import { cleanUp } from './clean-up';
import { onlyJobs } from '../exception-lookups';
import { type MixinOrVariant, usesMixinOrVariant } from '../mixin-or-variant';
import {
  addressOf,
  botNamed,
  type DefinitionChoice,
  definitionsOf,
  parentOf,
  suiteNamed,
  suitesDefining,
} from '../select';

export interface Removal {
  /** Keeps the suites, mixins and variants that nothing uses afterwards. */
  readonly keepUnused?: boolean;
}

export function removeTest(
  project: Project,
  key: string,
  options: DefinitionChoice & Removal,
): Change {
  return removing(project, options, (bench) => {
    const suites = suitesDefining(project, key, options);
    bench.edit(suites.map(({ definitions = EMPTY }) => deletion(project, atKey(definitions, key))));
    return { allows: ({ job }) => job?.suiteTest.key === key };
  });
}

export function removeBot(project: Project, name: string, options: Removal): Change {
  return removing(project, options, (bench) => {
    const { machines, name: key, fullName } = botNamed(project, name);
    bench.edit([deletion(project, atKey(machines, key))]);
    return { allows: ({ bot }) => bot.fullName === fullName };
  });
}

/** With a composition, the suite is only taken out of that. */
export function removeSuite(
  project: Project,
  name: string,
  options: Removal & { readonly composition?: string },
): Change {
  return removing(project, options, (bench) => {
    const suite = suiteNamed(project, name);
    const composition =
      options.composition === undefined ? undefined : suiteNamed(project, options.composition);
    const body = composition && child(composition.ref.container, composition.ref.key);
    const uses = project.names
      .uses('suite', name)
      .filter(({ ref }) => !composition || ref.container === body);
    if (composition && !uses.length)
      bench.note(
        `The suite ${quote(name)} is not in ${quote(composition.name)}.`,
        project.directory.sources.place(composition.ref),
      );
    // A composition stays even when it is empty, since bots name it. A bot's `test_suites` does not.
    const mentions = uses.map(({ ref, scope }) =>
      deletion(project, ref, scope.role === 'waterfalls'),
    );
    bench.edit(composition ? mentions : [deletion(project, suite.ref), ...mentions]);

    const hasSuite = (named?: Suite): boolean =>
      composition
        ? named?.name === composition.name
        : named?.name === name || named?.members.includes(name) === true;
    const runners = new Set(
      [...project.plan.assignments]
        .filter(([, suites]) => suites.some((each) => hasSuite(each.suite)))
        .map(([bot]) => bot.fullName),
    );
    return {
      allows: ({ bot, job }) =>
        runners.has(bot.fullName) &&
        (!job || job.suite.name === name || suite.definitions?.has(job.suiteTest.key) === true),
    };
  });
}

export function removeLayer(
  project: Project,
  noun: MixinOrVariant,
  name: string,
  options: Removal,
): Change {
  return removing(project, options, (bench) => {
    const [{ ref }] = definitionsOf(project, noun, name);
    const uses = project.names
      .uses(noun, name)
      .filter(({ document }) => whyNotOurs(project.directory, document.file.path) !== 'borrowed');
    bench.edit([deletion(project, ref), ...uses.map((use) => withoutLayer(project, use))]);
    const users = project.bots.flatMap(({ jobs }) =>
      jobs.filter((job) => usesMixinOrVariant(project, job, noun, name)),
    );
    return { allows: onlyJobs(project, users).allows };
  });
}

/** A matrix entry without variants would run its tests once, plainly, so it goes with its last one. */
function withoutLayer(project: Project, { noun, name, ref }: Occurrence): Edit {
  const isLast = isList(ref.container) && ref.container.every((item) => item === name);
  if (noun === 'mixin' || !isLast) return deletion(project, ref, true);
  return { op: 'remove', at: parentOf(parentOf(addressOf(project, ref))) };
}

function removing(
  project: Project,
  { keepUnused = false }: Removal,
  work: (bench: Workbench) => Reach,
): Change {
  return refactor(project, (bench) => {
    const reach = work(bench);
    cleanUp(bench, project, keepUnused);
    return reach;
  });
}

/** With `takesContainer`, the list or mapping goes too if this was its last entry. */
function deletion(project: Project, ref: EntryRef, takesContainer = false): Edit {
  const at = addressOf(project, ref);
  return { op: 'remove', at, prune: takesContainer ? at.path.length - 1 : undefined };
}
