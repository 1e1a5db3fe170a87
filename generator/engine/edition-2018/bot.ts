import { byCodePoint } from '../../support/order';
import { quote } from '../../support/wording';
import { inlineJson } from '../../syntax/json/text';
import { at, isMapping, mapping, type Value } from '../../syntax/value';
import type { Draft } from '../draft';
import { foldArgs } from '../fold';
import { osKeys } from '../os-keys';
import { defaultToBotSwarming } from '../shared-steps';
import { step } from '../step';
import { merge } from './merge';

const TRIGGER_SCRIPT = '//testing/trigger_scripts/trigger_multiple_dimensions.py';
const LEADING_DIMENSIONS = ['gpu', 'hidpi', 'os', 'cpu', 'pool'];

const OS_KEYS = osKeys(2018);

export const swarming = step('swarming default', (draft) => {
  const apply = (layer: Value | undefined): void => {
    if (isMapping(layer)) merge(draft, draft.own(draft.test, 'swarming'), layer);
  };
  defaultToBotSwarming(draft);
  apply(draft.machine.get('swarming'));
  takeOsKeys(draft, 'swarming', apply);
});

export const args = step('arguments', (draft) => {
  const { test, machine } = draft;
  draft.append(test, 'args', machine.get('args'));
  foldArgs(draft);
  takeOsKeys(draft, 'args', (items) => draft.append(test, 'args', items));
});

function takeOsKeys(draft: Draft, field: string, apply: (value: Value) => void): void {
  for (const { key, into, fits } of OS_KEYS) {
    const value = into === field ? draft.test.get(key) : undefined;
    if (value === undefined) continue;
    if (fits(draft.machine)) apply(value);
    draft.remove(draft.test, key);
  }
}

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
