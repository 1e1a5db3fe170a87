import { check, generated, THREE_BOTS } from '../../support/check';

const CLEAN = generated(THREE_BOTS);

test('not-canonical looks at bot maps and the analyze config only', () => {
  expect(
    check({
      ...CLEAN,
      'hand.json': '{\n  "bot": {"gtest_tests": []}\n}\n',
      'trybot_analyze_config.json': '{"base": {}}',
      'package.json': '{"scripts": {"a": "b"}}',
      'tsconfig.json': '{ // loose\n "a": [1,], }',
      'broken.json': '{"bot": {"gtest_tests": [',
    }),
  ).toEqual([
    'broken.json:1 error syntax: expected a value, but the file ends',
    'hand.json:2 error not-canonical: this hand-written file is not in canonical form',
    'trybot_analyze_config.json:1 error not-canonical: this hand-written file is not in canonical form',
  ]);
});
