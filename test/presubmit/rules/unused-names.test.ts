import { check, edited, MODERN } from '../../support/check';

test('unused suites, mixins and variants', () => {
  expect(check(MODERN)).toEqual([]);
  expect(
    check({
      ...edited(MODERN, 'test_suites.yaml', 'matrix_', '  z: {}\nmatrix_'),
      'mixins.yaml': `${MODERN['mixins.yaml']}mac: {}\nspare: {fail_if_unused: false}\n`,
      'variants.yaml': `${MODERN['variants.yaml']}old: {identifier: Old}\n`,
    }),
  ).toEqual([
    'mixins.yaml:3 error unused-mixin: nothing names the mixin "mac"',
    'test_suites.yaml:4 error unused-suite: no bot runs the suite "z"',
    'variants.yaml:2 error unused-variant: nothing names the variant "old"',
  ]);
});

test('a misspelt name is one finding, not also an unused one', () => {
  expect(check(edited(MODERN, 'waterfalls.yaml', '[linux]', '[linus]'))).toEqual([
    'waterfalls.yaml:3 error unknown-mixin: there is no mixin "linus"',
  ]);
});

test('with mixin_files, only the first is checked, and not for order', () => {
  const tree = {
    ...MODERN,
    'bbgen.yaml': 'mixin_files: [own.pyl, mixins.yaml]',
    'own.pyl': "{'z': {'fail_if_unused': False}, 'idle': {}}",
    'mixins.yaml': `${MODERN['mixins.yaml']}a: {swarming: {shard: 1}}\n`,
  };
  expect(check(tree)).toEqual(['own.pyl:1 error unused-mixin: nothing names the mixin "idle"']);
});
