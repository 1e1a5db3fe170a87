import { byCodePoint } from '../../support/order';
import type { BuiltTest, Edition } from '../edition';
import { byName } from '../shared-steps';
import { catalog } from './catalog';
import { CONVENTIONS } from './conventions';
import { KINDS } from './kinds';
import { NAME_SCOPES } from './name-scopes';
import { bareName, definition, gpuStepName, ownKey } from './suite';

function byTarget(first: BuiltTest, second: BuiltTest): number {
  const [a, b] = [first.test, second.test];
  return (
    byCodePoint(a.get('test') ?? '', b.get('test') ?? '') ||
    Number(a.has('name')) - Number(b.has('name')) ||
    byName(first, second)
  );
}

const MOVE_TO_2026 = 'Mixins need the 2026 edition: group the suites under "basic_suites".';

export const edition2018: Edition = {
  year: 2018,
  recognises: () => true,
  extraInputs: [],
  infraInputs: [],
  foreignFiles: { mixins: MOVE_TO_2026, swarming_mixins: MOVE_TO_2026 },
  kinds: KINDS,
  folding: [
    ['--enable-features=', ','],
    ['--extra-browser-args=', ' '],
  ],
  sections: new Map([
    ['remove_from', { qualified: true }],
    ['remove_gtest_from', { qualified: false }],
    ['modifications', { qualified: true }],
    ['key_removals', { qualified: true }],
  ]),
  definition,
  catalog,
  nameScopes: NAME_SCOPES,
  exceptionNames: (test) => [ownKey(test), bareName(test), gpuStepName(test)],
  conventions: CONVENTIONS,
  order: (list) => (list === 'isolated_scripts' || list === 'scripts' ? byName : byTarget),
};
