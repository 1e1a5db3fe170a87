import type { Test } from '../../config/model';
import { byCodePoint } from '../../support/order';
import type { Edition } from '../edition';
import { byName } from '../shared-steps';
import { catalog } from './catalog';
import { CONVENTIONS } from './conventions';
import { KINDS } from './kinds';
import { definition } from './suite';

function byTarget(a: Test, b: Test): number {
  return (
    byCodePoint(a.get('test') ?? '', b.get('test') ?? '') ||
    Number(a.has('name')) - Number(b.has('name')) ||
    byName(a, b)
  );
}

const MOVE_TO_2026 = 'Mixins need the 2026 edition: group the suites under "basic_suites".';

/** Flat suites, `dimension_sets` and `key_removals`. */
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
  conventions: CONVENTIONS,
  order: (list) => (list === 'isolated_scripts' || list === 'scripts' ? byName : byTarget),
};
