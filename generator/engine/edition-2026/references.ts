import type { Config, Strings, Test } from '../../config/model';
import { at } from '../../syntax/value';
import type { Reference, Suite } from '../edition';

/** Every use of a mixin's or a variant's name. `matrices` are the entries of matrix suites. */
export function references(
  config: Config,
  basics: Iterable<Suite>,
  matrices: readonly Test[],
): Reference[] {
  const found: Reference[] = [];
  const note = (to: Reference['to'], names: Strings | undefined, removes = false): void => {
    names?.forEach((name, index) => found.push({ to, name, ref: at(names, index), removes }));
  };
  const noteTest = (test: Test | null | undefined): void => {
    note('mixins', test?.get('mixins'));
    note('mixins', test?.get('remove_mixins'), true);
  };

  for (const waterfall of config.waterfalls) note('mixins', waterfall.get('mixins'));
  for (const { machine } of config.bots) note('mixins', machine.get('mixins'));
  for (const variant of config.variants.values()) note('mixins', variant.get('mixins'));
  for (const matrix of matrices) {
    note('mixins', matrix.get('mixins'));
    note('variants', matrix.get('variants'));
  }
  for (const { tests } of basics) {
    for (const { definition } of tests) {
      noteTest(definition);
      noteTest(definition.get('test_common'));
    }
  }
  return found;
}
