import { check, edited, findings, THREE_BOTS } from '../../support/check';

const suites = (from: string, to: string) => edited(THREE_BOTS, 'test_suites.yaml', from, to);

describe('unknown-key', () => {
  const said = (tree: object) =>
    findings({ ...tree }).map(({ message, hint }) => [message, hint?.split('\n')[0]]);

  test('a test passes any key through but a near miss', () => {
    expect(
      said(suites('base_unittests:', 'base_unittests: {colour: red, experiement_percentage: 5}')),
    ).toEqual([
      ['"experiement_percentage" is not a known field', 'Did you mean "experiment_percentage"?'],
    ]);
  });
  test("the other edition's key", () => {
    expect(
      said(edited(THREE_BOTS, 'waterfalls.yaml', 'Builder: {}', 'Builder: {cros_board: eve}')),
    ).toEqual([
      [
        '"cros_board" means nothing in a bot',
        'It belongs to the 2026 edition, and this directory is of 2018.',
      ],
    ]);
  });
  test('a kind of test directly on a bot', () => {
    expect(
      said(edited(THREE_BOTS, 'waterfalls.yaml', 'Builder: {}', 'Builder: {gtest_tests: s}')),
    ).toEqual([['"gtest_tests" means nothing in a bot', 'Put it under "test_suites".']]);
  });
  test('an attempt to add a test through an exception', () => {
    expect(
      said({ ...THREE_BOTS, 'test_suite_exceptions.yaml': 'new_tests: {add_to: [Builder]}' }),
    ).toEqual([
      [
        '"add_to" means nothing in an exception',
        'An exception can never add a test: put the test in a suite that the bot runs.',
      ],
    ]);
  });
  test('an isolate type', () => {
    expect(
      check({ ...THREE_BOTS, 'gn_isolate_map.yaml': 'a: {type: scrpt}' }, 'unknown-key'),
    ).toEqual(['gn_isolate_map.yaml:1 warning unknown-key: "scrpt" is not a known type of target']);
  });
});
