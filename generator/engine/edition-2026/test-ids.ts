// A test gets its ids from its target's entry in the isolate map.

import type { Config, IsolateEntry } from '../../config/model';
import { error, type Finding } from '../../findings/finding';
import { quote } from '../../support/wording';
import { at, atKey, type EntryRef, isMapping, type Mapping } from '../../syntax/value';
import type { SuiteTest } from '../catalog';
import type { Draft } from '../draft';

/** Gives the target that a definition names. A GPU telemetry test may end up with another. */
export function ownTarget({ definition, key }: SuiteTest): string {
  return definition.get('test') ?? key;
}

export function identifyTarget(draft: Draft, target: string): void {
  const { inputs, test } = draft;
  const entry = inputs.isolateMap.get(target);
  const label = entry?.get('label');
  if (!entry || label === undefined) return;
  draft.enter('isolate map', target, entry);
  if (inputs.withoutTestIdPrefix.has(target)) draft.remove(test, 'test_id_prefix');
  else draft.set(test, 'test_id_prefix', `ninja:${label}/`, at(entry, 'label'));
  draft.carry(test, 'module_name', entry, 'label');

  const owner =
    withScheme(draft.suiteTest.definition) ??
    withScheme(inputs.isolateMap.get(ownTarget(draft.suiteTest))) ??
    withScheme(entry);
  if (owner) draft.carry(test, 'module_scheme', owner);
}

function withScheme(fields: Mapping | undefined): Mapping | undefined {
  return fields?.get('module_scheme') ? fields : undefined;
}

export function labelFinding(
  config: Config,
  target: string,
  entry: IsolateEntry,
): Finding<EntryRef> | undefined {
  const label = entry.get('label');
  if (config.damaged.has(entry)) return undefined;
  if (label === undefined) {
    const message = `the isolate map's entry for ${quote(target)} has no "label"`;
    return error('schema', refOfTarget(config, target) ?? at(entry, 'label'), message);
  }
  const colon = label.indexOf(':');
  if (colon >= 0 && label.slice(colon + 1) === target && !target.includes(':')) return undefined;
  const message = `the label of ${quote(target)} must have one ":", followed by that name`;
  const hint = `Write ${quote(`${colon < 0 ? label : label.slice(0, colon)}:${target}`)}, or rename the entry.`;
  return error('cannot-build', at(entry, 'label'), message, { hint });
}

function refOfTarget(config: Config, target: string): EntryRef | undefined {
  const table = config.inputs
    .filter(({ role }) => role === 'gn_isolate_map')
    .map(({ document }) => document.value)
    .filter(isMapping)
    .find((each) => each.has(target));
  return table && atKey(table, target);
}
