import { check, MODERN } from '../../support/check';

test('duplicate-key is an error where 2026 checks order, and for a repeat in remove_from', () => {
  const exceptions = `{
  't New GPU': {},
  't New GPU': {
    'remove_from': [],
    'remove_from': ['a', 'a'],
  },
}`;
  expect(check({ ...MODERN, 'test_suite_exceptions.pyl': exceptions })).toEqual([
    'test_suite_exceptions.pyl:3 error duplicate-key: the key "t New GPU" is written twice, and only the last counts',
    'test_suite_exceptions.pyl:5 error duplicate-key: remove_from lists "a" twice',
    'test_suite_exceptions.pyl:5 warning duplicate-key: the key "remove_from" is written twice, and only the last counts',
  ]);
});
