import type { Job } from '../generator/engine/step';
import type { Project } from '../generator/project/project';

/** The two nouns that name a layer on a test. */
export type MixinOrVariant = 'mixin' | 'variant';

/** Whether anything that a job is built from names a mixin or a variant. */
export function usesMixinOrVariant(
  { directory }: Project,
  { bot, suiteTest }: Job,
  noun: MixinOrVariant,
  name: string,
): boolean {
  const { definition, variant, matrix } = suiteTest;
  if (noun === 'variant') return variant?.name === name;
  const common = definition.get('test_common');
  // Only under `test_common` does a mixin bring in other mixins.
  const nested = (common?.get('mixins') ?? []).map((each) => directory.mixins.get(each));
  const named = [
    bot.waterfall.get('mixins'),
    bot.machine.get('mixins'),
    ...[definition, common, variant?.body, matrix, ...nested].map((each) => each?.get('mixins')),
  ];
  return named.some((names) => names?.includes(name));
}
