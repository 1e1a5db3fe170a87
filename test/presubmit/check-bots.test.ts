import path from 'node:path';
import { starlarkBotSet } from '../../checkout/open-bots';
import { checkBots } from '../../presubmit/check';
import { memory } from '../support/memory';

const swarmed = (dimensions: object, more = {}) => ({
  name: 't',
  swarming: { dimensions },
  ...more,
});

function said(tests: object[], bucket = 'ci') {
  const files = memory({
    [`infra/generated/builders/${bucket}/b/targets/w.json`]: { b: { gtest_tests: tests } },
  });
  return checkBots(starlarkBotSet(path.resolve('infra'), files)).map(
    ({ at, severity, rule }) => `${at.line} ${severity} ${rule}`,
  );
}

test.each([
  ['12 warning duplicate-test', {}, { os: 'Linux' }, 't'],
  ['8 warning swarming-dimensions', {}, { os: 'Mac' }, 'u'],
  ['2 warning swarming-dimensions', {}, { cpu: 'x86' }, 'u'],
  ['9 warning contradictory-test', {}, { os: 'Linux', pool: 'try' }, 'u'],
  ['12 warning gtest-filter', { args: ['--gtest_filter=A,B'] }, { os: 'Linux' }, 'u'],
])("Starlark's JSON gives one finding for the bot: %s", (expected, more, dimensions, name) => {
  expect(said([swarmed(dimensions, more), swarmed(dimensions, { ...more, name })])).toEqual([
    expected,
  ]);
});

test("a bot that only a trybot's folder has may use a try pool", () => {
  expect(said([swarmed({ os: 'Linux', pool: 'try' })], 'try')).toEqual([]);
});

test.each(['', '{"b": {"gte'])("a builder's file that was cut short to %j is refused", (text) => {
  const files = memory({ 'infra/generated/builders/try/b/targets/w.json': text });
  expect(() => starlarkBotSet(path.resolve('infra'), files)).toThrow('has 1 error');
});
