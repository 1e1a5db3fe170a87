// These steps apply a bot's own fields to a test.

import { byCodePoint } from '../../support/order';
import { quote } from '../../support/wording';
import { inlineJson } from '../../syntax/json/text';
import { at, isMapping, mapping, type Value } from '../../syntax/value';
import { foldArgs } from '../fold';
import { defaultToBotSwarming, isAndroid } from '../shared-steps';
import { step } from '../step';
import { merge } from './merge';

const TRIGGER_SCRIPT = '//testing/trigger_scripts/trigger_multiple_dimensions.py';
const LEADING_DIMENSIONS = ['gpu', 'hidpi', 'os', 'cpu', 'pool'];

const OS_ARGS: readonly (readonly [key: string, fits: (os: Value | undefined) => boolean])[] = [
  ['desktop_args', (os) => os !== 'android'],
  ['linux_args', (os) => os === 'linux'],
  ['android_args', (os) => os === 'android'],
];

export const swarming = step('swarming default', (draft) => {
  const { test, machine } = draft;
  defaultToBotSwarming(draft);
  const layers = [machine.get('swarming'), isAndroid(draft) && test.get('android_swarming')];
  for (const layer of layers)
    if (isMapping(layer)) merge(draft, draft.own(test, 'swarming'), layer);
  draft.remove(test, 'android_swarming');
});

export const args = step('arguments', (draft) => {
  const { test, machine } = draft;
  draft.append(test, 'args', machine.get('args'));
  foldArgs(draft);
  for (const [key, fits] of OS_ARGS) {
    if (fits(machine.get('os_type'))) draft.append(test, 'args', test.get(key));
    draft.remove(test, key);
  }
});

export const trigger = step('multi-dimension trigger', (draft) => {
  const { machine } = draft;
  const setting = at(machine, 'use_multi_dimension_trigger_script');
  if (!machine.get('use_multi_dimension_trigger_script')) return;
  const own =
    machine.get('swarming')?.get('dimension_sets') ??
    draft.fail(setting, `${quote(draft.bot.name)} needs "dimension_sets" for its trigger script`);
  const sets = [...own, ...(machine.get('alternate_swarming_dimensions') ?? [])];
  const configs = inlineJson(sets, byTriggerOrder);
  const args = [
    '--multiple-trigger-configs',
    configs,
    '--multiple-dimension-script-verbose',
    'True',
  ];
  const causes = [undefined, at(machine, 'alternate_swarming_dimensions')];
  const script = mapping({ script: TRIGGER_SCRIPT, args: draft.list(args, causes) });
  draft.set(draft.test, 'trigger_script', script);
});

function byTriggerOrder(a: string, b: string): number {
  const rank = (key: string): number => [...LEADING_DIMENSIONS, key].indexOf(key);
  return rank(a) - rank(b) || byCodePoint(a, b);
}
