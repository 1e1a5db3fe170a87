import type { Edition } from '../edition';
import { byName } from '../shared-steps';
import { catalog } from './catalog';
import { CONVENTIONS } from './conventions';
import { KINDS } from './kinds';
import { NAME_SCOPES } from './name-scopes';
import { definition } from './suite';

/** Grouped suites, mixins, variants, `dimensions` and `replacements`. */
export const edition2026: Edition = {
  year: 2026,
  recognises: (hasKey) => hasKey('basic_suites'),
  extraInputs: ['mixins', 'variants', 'autoshard_exceptions'],
  infraInputs: ['test_suites', 'mixins', 'variants', 'gn_isolate_map'],
  foreignFiles: {},
  kinds: KINDS,
  folding: [
    ['--enable-features=', ','],
    ['--extra-browser-args=', ' '],
    ['--test-launcher-filter-file=', ';'],
    ['--extra-app-args=', ','],
  ],
  sections: new Map([
    ['remove_from', { qualified: true }],
    ['modifications', { qualified: false }],
    ['replacements', { qualified: false }],
  ]),
  definition,
  catalog,
  nameScopes: NAME_SCOPES,
  exceptionNames: ({ name }) => [name],
  conventions: CONVENTIONS,
  order: () => byName,
};
