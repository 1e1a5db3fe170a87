import { check, edited, THREE_BOTS } from '../../support/check';

const suites = (from: string, to: string) => edited(THREE_BOTS, 'test_suites.yaml', from, to);

test('rules changes a severity, or turns a rule off', () => {
  const tree = suites('base_unittests:', 'base_unittests: {experiment_percentage: 150}');
  const message = 'clamped-percentage: experiment_percentage 150 is outside 0…100; 100 is used';
  expect(check(tree)).toEqual([`test_suites.yaml:2 warning ${message}`]);
  expect(check({ ...tree, 'bbgen.yaml': 'rules: {clamped-percentage: error}' })).toEqual([
    `test_suites.yaml:2 error ${message}`,
  ]);
  expect(check({ ...tree, 'bbgen.yaml': 'rules: {clamped-percentage: off}' })).toEqual([]);
});
