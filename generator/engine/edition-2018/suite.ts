// The suite's layer: how each kind of test starts from its definition.

import { at, EMPTY, isMapping, isString, type Mapping } from '../../syntax/value';
import { describeValue } from '../../config/describe-mismatch';
import { quote } from '../../support/wording';
import { Abandoned, type Draft } from '../draft';
import { type Entry, type Step, step, type Suite } from '../edition';
import { endsInTest } from '../gpu-telemetry';
import type { KeyOf } from './exceptions';

export const ownKey: KeyOf = (entry) => entry.key;

export const bareName: KeyOf = (entry) => entry.definition.get('name') ?? entry.key;

export const gpuStepName: KeyOf = (entry) => {
  const name = entry.definition.get('name') || entry.key;
  return endsInTest(name) ? name : `${name}_tests`;
};

function start(draft: Draft, from: Mapping): void {
  // The schema cannot ask for this, since a CTS suite holds other values.
  const { suite, key } = draft.entry;
  const body = suite.get(key) ?? null;
  if (body !== null && !isMapping(body)) {
    const message = `the test ${quote(key)} must be a mapping, not ${describeValue(body)}`;
    const hint = isString(body)
      ? 'Only a suite that is run as cts_tests holds plain values.'
      : undefined;
    draft.report({ rule: 'schema', slot: at(suite, key), message, hint });
    throw new Abandoned();
  }
  draft.enterSuite();
  draft.test = draft.copy(from);
}

function putKey(draft: Draft, field: string, key = draft.entry.key): void {
  draft.set(draft.test, field, key, draft.keySlot);
}

export const definition = step('suite', (draft) => start(draft, draft.entry.definition));

export const gtest = step('suite', (draft) => {
  start(draft, draft.entry.definition);
  putKey(draft, draft.test.has('test') ? 'name' : 'test');
});

export const instrumentation = step('suite', (draft) => {
  const { definition, key } = draft.entry;
  start(draft, definition);
  putKey(draft, (definition.get('test') ?? key) === key ? 'test' : 'name');
});

export function isolatedScript(keyOf: KeyOf): Step {
  return step('suite', (draft) => {
    start(draft, draft.entry.definition);
    const key = keyOf(draft.entry);
    if (!draft.test.has('isolate_name')) putKey(draft, 'isolate_name', key);
    const isFromName = key !== draft.entry.key && draft.test.has('name');
    draft.set(draft.test, 'name', key, isFromName ? at(draft.test, 'name') : draft.keySlot);
  });
}

export const script = step('suite', (draft) => {
  const { definition, key } = draft.entry;
  start(draft, EMPTY);
  if (!definition.has('script')) {
    draft.fail(draft.keySlot, `${quote(key)} is run as a script, but has no "script"`);
  }
  putKey(draft, 'name');
  draft.carry(draft.test, 'script', definition);
});

export const junit = step('suite', (draft) => {
  start(draft, EMPTY);
  putKey(draft, 'test');
});

/** A CTS suite is no list of tests: its mapping is the one entry. */
export function asOneEntry({ name, slot }: Suite): Entry[] {
  return [
    { key: name, name, definition: EMPTY, suiteName: name, suite: slot.container as Mapping },
  ];
}

export const cts = step('suite', (draft) => {
  draft.test = draft.copy(EMPTY);
  for (const { suiteName, suite, key } of draft.job.suite.entries) {
    draft.enter('suite', suiteName, suite);
    draft.carry(draft.test, key, suite);
  }
});
