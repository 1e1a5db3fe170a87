import type { Strings } from '../generator/config/model';
import type { Job } from '../generator/engine/step';
import type { Project } from '../generator/project/project';

/** The two nouns that name a layer on a test. */
export type MixinOrVariant = 'mixin' | 'variant';

/** Whether anything that a job is built from names a mixin or a variant. */
export function usesMixinOrVariant(
  project: Project,
  job: Job,
  noun: MixinOrVariant,
  name: string,
): boolean {
  if (noun === 'variant') return job.suiteTest.variant?.name === name;
  return mixinListsOf(project, job).some((names) => names.includes(name));
}

/** Every list in the sources that gives a job mixins. */
export function mixinListsOf({ directory }: Project, { bot, suiteTest }: Job): Strings[] {
  const { definition, variant, matrix } = suiteTest;
  const common = definition.get('test_common');
  // Only under `test_common` does a mixin bring in other mixins.
  const nested = (common?.get('mixins') ?? []).map((each) => directory.mixins.get(each));
  return [
    bot.waterfall.get('mixins'),
    bot.machine.get('mixins'),
    ...[definition, common, variant?.body, matrix, ...nested].map((each) => each?.get('mixins')),
  ].filter((names) => names !== undefined);
}
