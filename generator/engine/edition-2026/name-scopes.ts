import {
  COMMON_SCOPES,
  defines,
  definitionsAt,
  type NameScope,
  targetsIn,
  uses,
} from '../name-scopes';

const DEFINITION = 'basic_suites.*.*';
const MATRIX_ENTRY = 'matrix_compound_suites.*.*';

function mixinsIn(test: string): NameScope[] {
  return uses('mixin', 'test_suites', `${test}.mixins.[]`, `${test}.remove_mixins.[]`);
}

export const NAME_SCOPES: readonly NameScope[] = [
  ...defines(
    'suite',
    'test_suites',
    'basic_suites.*:',
    'compound_suites.*:',
    'matrix_compound_suites.*:',
  ),
  ...uses('suite', 'test_suites', 'compound_suites.*.[]', `${MATRIX_ENTRY}:`),
  ...definitionsAt(DEFINITION),
  ...COMMON_SCOPES,
  ...uses('bot', 'test_suite_exceptions', '*.replacements.*:'),

  ...defines('mixin', 'mixins', '*:'),
  ...uses('mixin', 'waterfalls', '[].mixins.[]', '[].machines.*.mixins.[]'),
  ...uses('mixin', 'variants', '*.mixins.[]'),
  ...uses('mixin', 'test_suites', `${MATRIX_ENTRY}.mixins.[]`),
  ...mixinsIn(DEFINITION),
  ...mixinsIn(`${DEFINITION}.test_common`),
  ...uses('mixin', 'mixins', '*.mixins.[]'),

  ...defines('variant', 'variants', '*:'),
  ...uses('variant', 'test_suites', `${MATRIX_ENTRY}.variants.[]`),

  ...targetsIn('mixins', '*'),
  ...targetsIn('variants', '*'),

  ...uses('waterfall', 'autoshard_exceptions', '*:'),
  ...uses('bot', 'autoshard_exceptions', '*.*:'),
  ...uses('test', 'autoshard_exceptions', '*.*.*:'),
];
