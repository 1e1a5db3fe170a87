// How each kind of test starts from its definition in a suite.

import { describeValue } from '../../config/describe-mismatch';
import { error } from '../../findings/finding';
import { quote } from '../../support/wording';
import { at, EMPTY, isMapping, isString, type Mapping } from '../../syntax/value';
import type { Suite, SuiteTest } from '../catalog';
import type { Draft } from '../draft';
import { endsInTest } from '../gpu-telemetry';
import { type Step, step } from '../step';
import type { KeyOf } from './exceptions';

export const ownKey: KeyOf = (suiteTest) => suiteTest.key;

export const bareName: KeyOf = (suiteTest) => suiteTest.definition.get('name') ?? suiteTest.key;

export const gpuStepName: KeyOf = (suiteTest) => {
  const name = suiteTest.definition.get('name') || suiteTest.key;
  return endsInTest(name) ? name : `${name}_tests`;
};

function start(draft: Draft, from: Mapping): void {
  // The schema cannot require a mapping here, since a CTS suite holds plain values.
  const { suite, key } = draft.suiteTest;
  const body = suite.get(key) ?? null;
  if (body !== null && !isMapping(body)) {
    const message = `the test ${quote(key)} must be a mapping, not ${describeValue(body)}`;
    const hint = isString(body)
      ? 'Only a suite that is run as cts_tests holds plain values.'
      : undefined;
    draft.abandon(error('schema', at(suite, key), message, { hint }));
  }
  draft.enterSuite();
  draft.test = draft.copy(from);
}

function putKey(draft: Draft, field: string, key = draft.suiteTest.key): void {
  draft.set(draft.test, field, key, draft.keyRef);
}

export const definition = step('suite', (draft) => start(draft, draft.suiteTest.definition));

export const gtest = step('suite', (draft) => {
  start(draft, draft.suiteTest.definition);
  putKey(draft, draft.test.has('test') ? 'name' : 'test');
});

export const instrumentation = step('suite', (draft) => {
  const { definition, key } = draft.suiteTest;
  start(draft, definition);
  putKey(draft, (definition.get('test') ?? key) === key ? 'test' : 'name');
});

export function isolatedScript(keyOf: KeyOf): Step {
  return step('suite', (draft) => {
    start(draft, draft.suiteTest.definition);
    const key = keyOf(draft.suiteTest);
    if (!draft.test.has('isolate_name')) putKey(draft, 'isolate_name', key);
    const isFromName = key !== draft.suiteTest.key && draft.test.has('name');
    draft.set(draft.test, 'name', key, isFromName ? at(draft.test, 'name') : draft.keyRef);
  });
}

export const script = step('suite', (draft) => {
  const { definition, key } = draft.suiteTest;
  start(draft, EMPTY);
  if (!definition.has('script')) {
    draft.fail(draft.keyRef, `${quote(key)} is run as a script, but has no "script"`);
  }
  putKey(draft, 'name');
  draft.carry(draft.test, 'script', definition);
});

export const junit = step('suite', (draft) => {
  start(draft, EMPTY);
  putKey(draft, 'test');
});

/** A CTS suite is not a list of tests: its whole mapping is one test. */
export function asOneTest({ name, ref }: Suite): SuiteTest[] {
  return [{ key: name, name, definition: EMPTY, suiteName: name, suite: ref.container as Mapping }];
}

export const cts = step('suite', (draft) => {
  draft.test = draft.copy(EMPTY);
  for (const { suiteName, suite, key } of draft.subject.suite.tests) {
    draft.enter('suite', suiteName, suite);
    draft.carry(draft.test, key, suite);
  }
});
