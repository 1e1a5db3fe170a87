// Finds the swarmed tests that do not say what they run on.

import type { Mapping } from '../../generator/syntax/value';
import type { ListedBot } from '../../checkout/bot-set';
import { textAt } from '../../checkout/bot-map';
import { dimensionSetsOf, swarmingOf } from '../../checkout/swarming-settings';
import type { RuleContext } from '../context';
import { possibleCauses, type Symptom } from '../rules/unknown-key/knock-ons';
import { type FinishedTest, testsOf } from './finished-tests';
import { layersOf } from './layers';

const CHECKED_LISTS = ['gtest_tests', 'isolated_scripts'];
/** If any of these keys is misspelt, a test does not get its dimensions. */
const GIVE_DIMENSIONS = ['dimensions', 'swarming', 'mixins'];

export interface Lack extends Symptom {
  readonly test: FinishedTest;
  /** If this is set, the test has an `os` and lacks only the `cpu`. */
  readonly os?: string;
  /** Some test on the same bot has an `os`. */
  readonly othersHaveOs: boolean;
}

export function lackingDimensions(context: RuleContext): Lack[] {
  const lacks = context.botSet.bots.filter(({ built }) => built).flatMap(lacksOn);
  // In the 2018 edition the rule is off by default, so it has no errors to blame on a stray key.
  const isError = lacks.length > 0 && context.directory.edition.year !== 2018;
  const causes = isError ? possibleCauses(context, 'swarming-dimensions', GIVE_DIMENSIONS) : [];
  if (!causes.length) return lacks;
  return lacks.map((lack) => {
    const layers = lack.test.job && layersOf(context, lack.test.job);
    return { ...lack, cause: causes.find(({ owner }) => owner && layers?.has(owner)) };
  });
}

export function lacksOn(bot: ListedBot): Lack[] {
  const lacking: Pick<Lack, 'test' | 'os'>[] = [];
  let othersHaveOs = false;
  for (const test of testsOf(bot)) {
    const swarming = CHECKED_LISTS.includes(test.list) && swarmingOf(test.test);
    for (const dimensions of swarming ? dimensionSetsOf(swarming) : []) {
      const os = textAt(dimensions, 'os');
      if (os) othersHaveOs = true;
      if (!os || isMacWithoutCpu(os, dimensions)) lacking.push({ test, os });
    }
  }
  return lacking.map((lack) => ({ ...lack, othersHaveOs }));
}

function isMacWithoutCpu(os: string, dimensions: Mapping): boolean {
  return os.includes('Mac') && !textAt(dimensions, 'cpu');
}
