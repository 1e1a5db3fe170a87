import { edited } from '../support/check';
import { fixed, FULL, onlyFinding, slips, yamlTest } from '../support/slips';

test.each([
  ['waterfalls.yaml', ': everything', ': everythin', '7 error unknown-suite'],
  ['waterfalls.yaml', 'gtest_tests', 'gtest_test', '7 error unknown-test-kind'],
  ['waterfalls.yaml', 'jammy', 'jamy', '4 error unknown-mixin'],
  ['waterfalls.yaml', 'jammy, large', 'jammy large', '4 error unknown-mixin'],
  ['waterfalls.yaml', 'os_type: linux', 'os_type: Linux', '5 warning unknown-key'],
  ['waterfalls.yaml', 'os_type', 'ostype', '5 warning unknown-key'],
  ['test_suites.yaml', '[deck, hold]', '[deck, holt]', '7 error unknown-suite'],
  ['test_suites.yaml', '    deck:', '    dekc:', '10 error unknown-suite'],
  ['test_suites.yaml', 'stormy', 'storm', '11 error unknown-variant'],
  ['mixins.yaml', 'shards', 'shard', '5 warning unknown-key'],
])('in %s, the fix restores %j from %j', (file, right, wrong, expected) => {
  expect(fixed(edited(FULL, file, right, wrong), `${file}:${expected}`)).toBe(FULL[file]);
});

describe('a key that causes an error is the one finding, and an error', () => {
  test.each([
    ['waterfalls.yaml', 'test_suites', 'test_suite', 6],
    ['mixins.yaml', 'dimensions', 'dimension', 3],
    ['mixins.yaml', 'swarming', 'swarmign', 2],
    ['mixins.yaml', 'os: ', 'os:', 3],
    ['waterfalls.yaml', 'mixins', 'mixin', 4],
    ['test_suites.yaml', 'variants', 'variant', 11],
  ])('in %s, %s as %s', (file, right, wrong, line) => {
    expect(fixed(edited(FULL, file, right, wrong), `${file}:${line} error unknown-key`)).toBe(
      FULL[file],
    );
  });

  const tree = edited(FULL, 'mixins.yaml', 'dimensions', 'dimension');
  test('it says what follows', () => {
    expect(onlyFinding(tree).message).toBe(
      '"dimension" is not a known field, so tests are swarmed with no "os" dimension',
    );
  });
  test('a setting neither loses the error nor brings it back', () => {
    expect(slips({ ...tree, 'bbgen.yaml': 'rules: {unknown-key: off}' })).toEqual([
      'waterfalls.yaml:3 error swarming-dimensions',
    ]);
    expect(slips({ ...tree, 'bbgen.yaml': 'rules: {swarming-dimensions: off}' })).toEqual([
      'mixins.yaml:3 warning unknown-key',
    ]);
  });
  test('it hides no error that it did not cause', () => {
    const other = edited(FULL, 'waterfalls.yaml', 'test_suites', 'test_suite');
    expect(slips(edited(other, 'test_suites.yaml', '  hold:', '  idle: {}\n  hold:'))).toEqual([
      'test_suites.yaml:4 error unused-suite',
      'waterfalls.yaml:6 error unknown-key',
    ]);
  });
  test('it stays a warning where nothing else fails', () => {
    const harmless = edited(FULL, 'mixins.yaml', 'shards: 2', 'dimension: {pool: p}');
    expect(slips(harmless)).toEqual(['mixins.yaml:5 warning unknown-key']);
  });
});

test('a missing comma between names keeps its lines and comments when fixed', () => {
  const text = "{'s': [\n  'a'  # first\n  'b'\n  'c',\n], 'a': {}, 'b': {}, 'c': {}}\n";
  const tree = { 'waterfalls.yaml': yamlTest('')['waterfalls.yaml'], 'test_suites.pyl': text };
  expect(fixed(tree, 'test_suites.pyl:2 error unknown-suite')).toContain(
    "'a',  # first\n  'b',\n  'c',",
  );
});

test('names under a dash that is indented too far are parted in order', () => {
  const tree = {
    ...yamlTest(''),
    'test_suites.yaml': 's:\n  - c\n    - a\n    - b\na: {}\nb: {}\nc: {}\n',
  };
  expect(onlyFinding(tree).hint).toBe('Is the dash of "a" and "b" indented too far?');
  expect(fixed(tree, 'test_suites.yaml:2 error unknown-suite')).toContain(
    's:\n  - c\n  - a\n  - b\n',
  );
});

test('a missing comma between bots is one finding, whether or not unknown-bot is on', () => {
  const tree = {
    ...edited(yamlTest('{}'), 'waterfalls.yaml', '    b:', '    a: {}\n    b:'),
    'test_suite_exceptions.pyl': "{'t': {'remove_from': ['a' 'b']}}",
  };
  expect(slips(tree)).toEqual(['test_suite_exceptions.pyl:1 error unknown-bot']);
  expect(slips({ ...tree, 'bbgen.yaml': 'rules: {unknown-bot: off}' })).toEqual([
    'test_suite_exceptions.pyl:1 warning missing-comma',
  ]);
});

test('a retired kind is one finding for the directory', () => {
  const bot = '{test_suites: {junit_tests: deck}}';
  const tree = {
    ...FULL,
    'waterfalls.yaml': `- name: w\n  machines:\n    a: ${bot}\n    b: ${bot}\n`,
  };
  expect(onlyFinding(tree)).toMatchObject({
    rule: 'unsupported-edition',
    line: 3,
    message: expect.stringMatching(/retired kind.*1 more place/),
    hint: expect.stringContaining('"isolated_scripts"'),
  });
});

test('a kind of the later edition is not taken for a misspelling', () => {
  const tree = edited(yamlTest('{}'), 'waterfalls.yaml', 'gtest_tests', 'skylab_tests');
  expect(onlyFinding(tree).hint).toContain('2026 edition');
});

describe('targets', () => {
  const map = { 'gn_isolate_map.yaml': 'rope_tests: {type: raw}\nt: {type: raw}\n' };
  test('as a field and as a key', () => {
    expect(
      fixed(
        { ...yamlTest('test: rope_test'), ...map },
        'test_suites.yaml:3 warning unmapped-target',
      ),
    ).toContain('test: rope_tests\n');
    const byKey = { ...yamlTest(''), ...map, 'test_suites.yaml': 's:\n  rope_test:\n' };
    expect(fixed(byKey, 'test_suites.yaml:2 warning unmapped-target')).toBe('s:\n  rope_tests:\n');
  });
  test('run together over two lines', () => {
    const tree = { ...yamlTest('override_compile_targets:\n  - rope_tests\n    t'), ...map };
    expect(fixed(tree, 'test_suites.yaml:5 warning missing-comma')).toContain('      - t\n');
  });
  test('a type', () => {
    const tree = { ...yamlTest('{}'), 'gn_isolate_map.yaml': 't: {type: rav}\n' };
    expect(fixed(tree, 'gn_isolate_map.yaml:1 warning unknown-key')).toBe('t: {type: raw}\n');
  });
});
