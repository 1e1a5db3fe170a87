// Removing something, with every mention of it.

import type { Suite } from '../../generator/engine/catalog';
import type { Edit } from '../../generator/findings/edit';
import type { Occurrence } from '../../generator/project/name-index';
import type { Project } from '../../generator/project/project';
import { quote, series } from '../../generator/support/wording';
import { atKey, child, EMPTY, type EntryRef, isList } from '../../generator/syntax/value';
import { type Change, NOTHING, type Reach, refactor, refusal, type Workbench } from '../change';
import { cleanUp } from './clean-up';
import { onlyJobs } from '../exception-lookups';
import { type MixinOrVariant, usesMixinOrVariant } from '../mixin-or-variant';
import {
  addressOf,
  botNamed,
  type DefinitionChoice,
  definitionsOf,
  ownUses,
  parentOf,
  runnersOf,
  suiteNamed,
  suitesDefining,
  waterfallAddress,
} from '../select';
import { buildersOf } from '../targets';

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

export function removeWaterfall(project: Project, name: string, options: Removal): Change {
  return removing(project, options, (bench) => {
    bench.edit([{ op: 'remove', at: waterfallAddress(project, name) }]);
    return { allows: ({ bot }) => bot.waterfallName === name };
  });
}

export function removeTarget(project: Project, name: string): Change {
  return refactor(project, (bench) => {
    const entries = definitionsOf(project, 'target', name);
    const builders = buildersOf(project, name);
    const [mention] = project.names
      .uses('target', name)
      .filter(({ scope }) => scope.role !== 'settings');
    const place = project.directory.sources.find(mention?.ref);
    if (builders.length)
      throw refusal(
        `the target ${quote(name)} is built by ${series(builders.map(quote), 3)}`,
        place,
      );
    if (place) bench.note('No bot builds the target, but this line still names it.', place);
    bench.edit(entries.map(({ ref }) => deletion(project, ref)));
    return NOTHING;
  });
}

/** With compositions, the suite is only taken out of those. */
export function removeSuite(
  project: Project,
  name: string,
  options: Removal & { readonly compositions?: readonly string[] },
): Change {
  return removing(project, options, (bench) => {
    const suite = suiteNamed(project, name);
    const compositions = options.compositions?.map((each) => suiteNamed(project, each));
    for (const { name: owner, members, ref } of compositions ?? [])
      if (!members.includes(name))
        bench.note(
          `The suite ${quote(name)} is not in ${quote(owner)}.`,
          project.directory.sources.place(ref),
        );
    const bodies = compositions?.map(({ ref }) => child(ref.container, ref.key));
    // A composition stays even when it is empty, since bots name it. A bot's `test_suites` does not.
    const mentions = project.names
      .uses('suite', name)
      .filter(({ ref }) => bodies?.includes(ref.container) ?? true)
      .map(({ ref, scope }) => deletion(project, ref, scope.role === 'waterfalls'));
    bench.edit(compositions ? mentions : [deletion(project, suite.ref), ...mentions]);

    const hasSuite = (named: Suite): boolean =>
      compositions?.includes(named) ?? (named.name === name || named.members.includes(name));
    const runners = runnersOf(project, hasSuite);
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
    const uses = ownUses(project, noun, name);
    bench.edit([deletion(project, ref), ...uses.map((use) => withoutLayer(project, use))]);
    const users = project.bots.flatMap(({ jobs }) =>
      jobs.filter((job) => usesMixinOrVariant(project, job, noun, name)),
    );
    return { allows: onlyJobs(project, users).allows };
  });
}

/** A matrix entry without variants would run its tests once, plainly, so it goes with its last one. */
export function withoutLayer(project: Project, { noun, name, ref }: Occurrence): Edit {
  const isLast = isList(ref.container) && ref.container.every((item) => item === name);
  if (noun === 'mixin' || !isLast) return deletion(project, ref, true);
  return { op: 'remove', at: parentOf(parentOf(addressOf(project, ref))) };
}

export function removing(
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
