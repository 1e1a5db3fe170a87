// The mistakes that show in the names of mixins and variants.

import { unknownLayer, withFix } from '../engine/unknown-names';
import type { Finding } from '../findings/finding';
import type { Directory } from './directory';
import type { NameIndex, Occurrence } from './name-index';

export function unknownLayers({ unreadable, sources }: Directory, names: NameIndex): Finding[] {
  return (['mixin', 'variant'] as const).flatMap((noun) =>
    (unreadable.has(`${noun}s`) ? [] : names.unknown(noun))
      .filter((use) => !isInMixin(use))
      .map(({ name, ref }) => unknownLayer(noun, name, ref, names.defined(noun)))
      .map((finding) => sources.locate(withFix(sources, finding))),
  );
}

/** A mistake in a borrowed mixin counts only once something here uses that mixin. */
export function findingsInUsedMixins(
  { dormantFindings, mixins }: Directory,
  names: NameIndex,
): Finding[] {
  if (!dormantFindings.size) return [];
  const applied = names
    .uses('mixin')
    .filter((use) => !isInMixin(use) && !use.scope.path.includes('remove_mixins'));
  const used = new Set(
    applied.flatMap(({ name }) => [name, ...(mixins.get(name)?.get('mixins') ?? [])]),
  );
  return [...used].flatMap((name) => dormantFindings.get(mixins.get(name)) ?? []);
}

/** A mixin's own `mixins` act only under `test_common`, so the build reports an unknown one. */
function isInMixin({ scope }: Occurrence): boolean {
  return scope.role === 'mixins';
}
