// The steps that come after all layers.

import type { Dimensions, Swarming } from '../../config/model';
import { quote } from '../../support/wording';
import { at, integer, isMapping, isString, mapping, type Mapping } from '../../syntax/value';
import type { Draft } from '../draft';
import {
  botSwarms,
  CAN_SWARM,
  dropSwarmingDefaults,
  isAndroid,
  nameOf,
  presentationMerge,
  RESULTS_BUCKET,
} from '../shared-steps';
import { step } from '../step';

const GTEST_MERGE = mapping({ script: '//testing/merge_scripts/standard_gtest_merge.py' });
const SCRIPT_MERGE = mapping({
  script: '//testing/merge_scripts/standard_isolated_script_merge.py',
});
const CHROMEOS_TRIGGER = mapping({
  script: '//testing/trigger_scripts/chromeos_device_trigger.py',
});
const SCRIPT_FIELDS = new Set([
  'name',
  'script',
  'args',
  'precommit_args',
  'non_precommit_args',
  'resultdb',
]);

/** The answer is right only after `settleSwarming`, which deletes `swarming` from other tests. */
export function isSwarmed(draft: Draft): boolean {
  return draft.test.has('swarming');
}

export function dimensionsOf(draft: Draft): Dimensions | undefined {
  return draft.test.get('swarming')?.get('dimensions');
}

export const settleSwarming = step('swarming default', (draft) => {
  const { test } = draft;
  if (!test.get('swarming')?.get(CAN_SWARM)) return draft.remove(test, 'swarming');
  draft.change(test, 'swarming', settle, isAndroid(draft));
});

function settle(draft: Draft, swarming: Swarming, onAndroid: boolean): void {
  draft.remove(swarming, CAN_SWARM);
  dropSwarmingDefaults(draft, swarming);

  const dimensions = swarming.get('dimensions');
  if (onAndroid && dimensions?.get('os') === 'Android' && !dimensions.get('device_os_type')) {
    draft.set(draft.own(swarming, 'dimensions'), 'device_os_type', 'userdebug');
  }
}

function presentAndroidResults(draft: Draft): void {
  const { test, machine } = draft;
  const bucket = machine.get('results_bucket') ?? RESULTS_BUCKET;
  const cause = at(machine, 'results_bucket');
  draft.append(test, 'args', draft.list([`--gs-results-bucket=${bucket}`], [cause]));
  if (machine.get('skip_merge_script')) return;
  draft.set(
    test,
    'merge',
    presentationMerge(draft, [bucket, nameOf(test)], [cause, at(test, 'name')]),
  );
}

export const gtestPresentation = step(
  'Android presentation',
  (draft) => {
    if (!isSwarmed(draft) || draft.test.get('use_isolated_scripts_api')) return;
    presentAndroidResults(draft);
    draft.append(draft.test, 'args', draft.list(['--recover-devices']));
  },
  isAndroid,
);

export const scriptPresentation = step(
  'Android presentation',
  (draft) => {
    if (isSwarmed(draft)) presentAndroidResults(draft);
  },
  (bot) => isAndroid(bot) && bot.machine.get('use_android_presentation') === true,
);

export const chromeosTrigger = step(
  'ChromeOS trigger',
  (draft) => {
    if (dimensionsOf(draft)?.has('device_type'))
      draft.set(draft.test, 'trigger_script', CHROMEOS_TRIGGER);
  },
  (bot) => bot.machine.get('os_type') === 'chromeos' && botSwarms(bot),
);

function defaultMerge(draft: Draft, merge: Mapping): void {
  const own = draft.test.get('merge');
  if (isSwarmed(draft) && !(isMapping(own) && own.size)) draft.set(draft.test, 'merge', merge);
}

export const gtestMerge = step('default merge', (draft) => {
  defaultMerge(
    draft,
    draft.suiteTest.definition.get('use_isolated_scripts_api') ? SCRIPT_MERGE : GTEST_MERGE,
  );
});

export const isolatedScriptMerge = step('default merge', (draft) =>
  defaultMerge(draft, SCRIPT_MERGE),
);

export const refuseForbiddenScript = step('scripts', (draft) => {
  const { machine, waterfall, name } = draft.bot;
  const forbidder = [machine, waterfall].find((each: Mapping) => each.get('forbid_script_tests'));
  if (!forbidder) return;
  const scope = forbidder === machine ? 'it' : 'its waterfall';
  const message = `${quote(name)} runs scripts, but ${scope} has "forbid_script_tests"`;
  draft.fail(at(machine.get('test_suites') ?? machine, draft.subject.kindName), message);
});

export const keepScriptFields = step('scripts', (draft) => {
  for (const key of draft.test.keys()) if (!SCRIPT_FIELDS.has(key)) draft.remove(draft.test, key);
});

export const moduleNames = step(
  'module_names',
  (draft) => {
    draft.remove(draft.test, 'module_name');
    draft.remove(draft.test, 'module_scheme');
  },
  (_, { settings }) => settings.get('module_names') === false,
);

export const autoshard = step(
  'autoshard',
  (draft) => {
    const { bot, test } = draft;
    const tests = draft.inputs.autoshard.get(bot.waterfallName)?.get(bot.name);
    const override = tests?.get(nameOf(test));
    const written = override?.get('shards');
    if (!tests || !override || written === undefined) return;
    draft.enter('autoshard', nameOf(test), override);
    if (!isSwarmed(draft)) {
      const message = `${quote(nameOf(test))} is not swarmed on ${quote(bot.name)}, so it has no shards`;
      draft.fail(at(tests, nameOf(test)), message);
    }
    const cause = at(override, 'shards');
    if (isString(written) && !/^\s*[+-]?\d{1,100}\s*$/.test(written)) {
      draft.fail(cause, `"shards" must be an integer, not ${quote(written)}`);
    }
    draft.set(draft.own(test, 'swarming'), 'shards', integer(BigInt(written)), cause);
  },
  (bot, { autoshard }) => autoshard.has(bot.waterfallName),
);
