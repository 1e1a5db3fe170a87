import { edited } from '../../support/check';
import { fixed, FULL, slips, yamlTest } from '../../support/slips';

describe('rare-spelling', () => {
  const bots = (...values: string[]) => ({
    ...yamlTest('{}'),
    'waterfalls.yaml': `- name: w\n  machines:\n${values
      .map(
        (os, i) =>
          `    b${i}: {swarming: {dimension_sets: [{os: ${os}}]}, test_suites: {gtest_tests: s}}\n`,
      )
      .join('')}`,
  });

  test.each(['mac-10.15', 'Mac_10.15', 'Mac-1015'])('of the dimension %s', (os) => {
    expect(
      fixed(bots('Mac-10.15', os, 'Mac-10.15'), 'waterfalls.yaml:4 warning rare-spelling'),
    ).toBe(bots('Mac-10.15', 'Mac-10.15', 'Mac-10.15')['waterfalls.yaml']);
  });
  test('a tie and another version are fine', () => {
    expect(slips(bots('Mac', 'mac'))).toEqual([]);
    expect(slips(bots('Mac-1.10', 'Mac-1.10', 'Mac-11.0'))).toEqual([]);
  });
  test('it is bots that count, not lines', () => {
    const tree = edited(
      edited(
        FULL,
        'waterfalls.yaml',
        '    quay',
        '    a: {mixins: [jammy], test_suites: {gtest_tests: deck}}\n    quay',
      ),
      'test_suites.yaml',
      'sail_tests: {}',
      'sail_tests: {swarming: {dimensions: {os: ubuntu}}}',
    );
    expect(slips(tree)).toEqual(['test_suites.yaml:5 warning rare-spelling']);
  });

  const flags = (rare: string) =>
    yamlTest(
      `args:\n- --disable-field-trial-config\n- --x=--disable-field-trial-config\n- ${rare}`,
    );
  test.each([
    '--disable-field-trials',
    '--disable-field-tria',
    '--disable_field_trial_config',
    '--disable-feild-trial-config',
    '--disable-feld-trial-config',
  ])('the flag %s is a note', (flag) => {
    expect(fixed(flags(flag), 'test_suites.yaml:6 note rare-spelling')).toBe(
      flags('--disable-field-trial-config')['test_suites.yaml'],
    );
  });
  test.each(['--disable-field-trial', '--disable-field-trial-config2', '--disable-fields-of-view'])(
    'the flag %s is fine',
    (flag) => expect(slips(flags(flag))).toEqual([]),
  );
});
