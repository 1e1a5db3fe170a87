import { check, edited, MODERN, THREE_BOTS } from '../../support/check';

const suites = (from: string, to: string) => edited(THREE_BOTS, 'test_suites.yaml', from, to);

test('unsorted-keys goes by code point, and is off in 2018 unless asked for', () => {
  expect(check(edited(MODERN, 'test_suites.yaml', '    t: {}', '    t: {}\n    U: {}'))).toEqual([
    'test_suites.yaml:4 error unsorted-keys: "U" must come before "t"',
  ]);
  const old = suites('base_', 'url_');
  expect(check(old)).toEqual([]);
  expect(check({ ...old, 'bbgen.yaml': 'rules: {unsorted-keys: warning}' })).toEqual([
    'test_suites.yaml:3 warning unsorted-keys: "net_unittests" must come before "url_unittests"',
  ]);
});
