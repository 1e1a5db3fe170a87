// Tests that stand in the wrong list. A gtest and a script get different flags and report differently.

import { targetKey, textAt } from '../../../checkout/bot-map';
import { isolateMapOf } from '../../../checkout/bot-set';
import { quote } from '../../../generator/support/wording';
import { finishedTests } from '../../analysis/finished-tests';
import type { BotsContext } from '../../context';
import type { Probe } from '.';

const SCRIPT_API = 'use_isolated_scripts_api';
/** Wrappers of gtests, and the runners for Android and ChromeOS's Tast, take a gtest's flags. */
const ACTS_AS_GTEST = /g(?:oogle)?test|android|(?<![a-z])tast(?![a-z])/;

export const scriptAsGtest: Probe = ({ list, test }, { botSet }) => {
  const key = list === 'gtest_tests' && !test.get(SCRIPT_API) && targetKey({ list, test });
  if (!key) return undefined;
  const target = textAt(test, key) ?? '';
  const entry = isolateMapOf(botSet).get(target);
  const type = textAt(entry, 'type');
  if (type !== 'script' && type !== 'generated_script') return undefined;
  if (ACTS_AS_GTEST.test(textAt(entry, 'script') ?? target)) return undefined;
  return {
    path: [key],
    message: `${quote(target)} is a ${type} in the isolate map, but runs as a gtest`,
    hint: `Run its suite under "isolated_scripts", or set ${quote(SCRIPT_API)}.`,
  };
};

export const gtestKeyOnScript: Probe = ({ list, name, test, job }, context) => {
  if (list !== 'isolated_scripts' || !test.get(SCRIPT_API)) return undefined;
  const needing = context.shared(sharedWithGtests);
  if (job && (needing.has(job.suiteTest.definition) || needing.has(job.bot))) return undefined;
  return {
    path: [SCRIPT_API],
    message: `${quote(SCRIPT_API)} is only for gtests, and ${quote(job?.suiteTest.key ?? name)} is an isolated script`,
    hint: 'Delete it, or run the suite under "gtest_tests".',
  };
};

/** A definition or a bot's mixin may serve both lists, and then needs the key for one of them. */
function sharedWithGtests(context: BotsContext): Set<unknown> {
  return new Set(
    context
      .shared(finishedTests)
      .filter(({ list, test }) => list === 'gtest_tests' && test.get(SCRIPT_API))
      .flatMap(({ job }) => [job?.suiteTest.definition, job?.bot]),
  );
}
