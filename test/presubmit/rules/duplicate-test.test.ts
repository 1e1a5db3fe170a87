import { check, THREE_BOTS } from '../../support/check';

test('duplicate-test is an error for gtests, once for all bots', () => {
  const tree = { ...THREE_BOTS, 'test_suites.yaml': 's:\n  a:\n  b: {name: a}\n' };
  expect(check(tree)).toEqual([
    'test_suites.yaml:3 error duplicate-test: "Linux Tests" has "a" twice in its gtest_tests',
  ]);
  const hand = { bot: { isolated_scripts: [{ name: 'x' }, { name: 'x' }] } };
  expect(check({ ...THREE_BOTS, 'h.json': hand }, 'duplicate-test')).toEqual([
    'h.json:7 warning duplicate-test: "bot" has "x" twice in its isolated_scripts',
  ]);
});
