import { slips, yamlTest } from '../../support/slips';

test('gtest-filter reports a hand-written argument once', () => {
  const bot = { gtest_tests: [{ args: ['--gtest_filter=A,B'], test: 't' }] };
  const text = `${JSON.stringify({ a: bot, b: bot }, null, 2)}\n`;
  expect(slips({ ...yamlTest('{}'), 'hand.json': text })).toEqual([
    'hand.json:6 warning gtest-filter',
  ]);
});
