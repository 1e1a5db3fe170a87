import { edited } from '../support/check';
import { fixed, FULL, onlyFinding, pylTest, slips, yamlTest } from '../support/slips';

describe('in a YAML test', () => {
  test.each([
    ['missing-comma', 5, 'args:\n  - --a\n   - --b', 'args:\n  - --a\n  - --b'],
    ['missing-comma', 5, 'args:\n- --a\n  --b  # why', 'args:\n- --a\n- --b  # why'],
    ['missing-comma', 6, 'args:\n- --out\n\n  dir', 'args:\n- --out\n\n- dir'],
    ['missing-comma', 4, 'args: [--a\n  --b]', 'args: [--a,\n  --b]'],
    ['missing-comma', 6, 'merge:\n  args:\n  - --a\n    - b', 'merge:\n  args:\n  - --a\n  - b'],
    ['stray-comma', 3, 'args: [--f=A,B,C, --g]', "args: ['--f=A,B,C', --g]"],
    ['stray-comma', 3, 'linux_args: [--size, 8,6]', "linux_args: [--size, '8,6']"],
    ['stray-comma', 3, 'args: [--extra-app-args=--a,--b]', "args: ['--extra-app-args=--a,--b']"],
    ['stray-comma', 4, 'args:\n- --f=A,\n- B', 'args:\n- --f=A,B'],
    ['unknown-key', 3, '{ci_only:true}', '{ci_only: true}'],
    [
      'unknown-key',
      3,
      'swarming: {dimension_sets: [{gpu:10de:1c}]}',
      'swarming: {dimension_sets: [{gpu: 10de:1c}]}',
    ],
    ['unknown-key', 3, 'shards: 4', 'swarming:\n  shards: 4'],
    [
      'unknown-key',
      4,
      'swarming:\n  dimensions:\n    os: Mac',
      'swarming:\n  dimension_sets:\n    - os: Mac',
    ],
    ['literal-as-text', 3, 'pump: None', 'pump: null'],
    ['literal-as-text', 3, "pump: 'False'", 'pump: false'],
    [
      'literal-as-text',
      3,
      'swarming: {dimension_sets: [{gpu: None}]}',
      'swarming: {dimension_sets: [{gpu: null}]}',
    ],
    ['gtest-filter', 4, 'args:\n- --gtest_filter=A.*,B.*', 'args:\n- --gtest_filter=A.*:B.*'],
    [
      'gtest-filter',
      5,
      'args:\n- --gtest_filter\n- A.*, B.*',
      'args:\n- --gtest_filter\n- A.*:B.*',
    ],
    [
      'gtest-filter',
      4,
      'args:\n- --x=--gtest_filter=A,B,--y',
      'args:\n- --x=--gtest_filter=A:B,--y',
    ],
  ])('%s at line %d of %j', (rule, line, wrong, right) => {
    expect(fixed(yamlTest(wrong), `test_suites.yaml:${line} warning ${rule}`)).toBe(
      yamlTest(right)['test_suites.yaml'],
    );
  });

  test.each([
    'description: a long\n  - sentence',
    'notes:\n- This is a long\n  sentence.',
    "args:\n- '--a\n  --b'",
    'args:\n- >-\n  --a\n  --b',
    'args:\n- --extra-browser-args=--a\n  --b',
    'args: [--a,--b,-v]',
    'args: [--out,dir,other]',
    'args: [--a=1, b]',
    'args: ["--a=1","b"]',
    'args: [None, "True"]',
    "description: 'None'",
    "swarming: {dimension_sets: [{gpu: none, pool: 'None'}]}",
    'pump: null',
    'setup: {script: a.py, args: [-v]}',
    'colours: {red: 1, args: 2, blue: 3}',
    'shards: 4\nswarming: {can_use_on_swarming_builders: false}',
    'args:\n- --gtest_filter=A.*:B.*\n- --other=a,b',
  ])('%j is fine', (body) => {
    expect(slips(yamlTest(body))).toEqual([]);
  });

  test.each(['u:', 'u: {}', 'u:\n  args: [-v]'])('%j is a test inside it', (body) => {
    expect(
      fixed(yamlTest(`ci_only: true\n${body}`), 'test_suites.yaml:4 warning unknown-key'),
    ).toBe(`s:\n  t:\n    ci_only: true\n${body.replace(/^/gm, '  ')}\n`);
  });

  test.each(['[--out=${OUT}]', '[-a, ${OUT}/b, c]', '[--a=[1]]', '[\n  -a,\n  --out=${OUT},\n]'])(
    'args: %j is told to use quotes',
    (args) => {
      expect(onlyFinding(yamlTest(`args: ${args}`))).toMatchObject({
        rule: 'syntax',
        hint: expect.stringContaining('Put the whole argument in quotes'),
      });
    },
  );

  test('a test may have a colon in its name', () => {
    expect(slips({ ...yamlTest(''), 'test_suites.yaml': 's:\n  blink:tests:\n' })).toEqual([]);
  });
});

test.each([
  ['missing-comma', 3, "'args': ['--a'\n'--b'],", "'args': ['--a',\n'--b'],"],
  ['stray-comma', 2, "'args': ['--f=A:',\n'B'],", "'args': ['--f=A:'\n'B'],"],
  ['stray-comma', 2, "'args': ['--gtest_filter=A,', 'B'],", undefined],
  ['literal-as-text', 2, "'pump': 'None',", "'pump': None,"],
  ['gtest-filter', 2, "'args': ['--gtest_filter=A,B'],", "'args': ['--gtest_filter=A:B'],"],
  ['unknown-key', 2, "'u': {'args': []},", undefined],
])('in a .pyl test, %s at line %d of %j', (rule, line, wrong, right) => {
  const expected = `test_suites.pyl:${line} warning ${rule}`;
  if (right) expect(fixed(pylTest(wrong), expected)).toBe(pylTest(right)['test_suites.pyl']);
  else expect(slips(pylTest(wrong))).toEqual([expected]);
});

describe('in the other layers', () => {
  const exception = (body: string) => ({
    ...FULL,
    'test_suite_exceptions.yaml': `sail_tests:\n${body}\n`,
  });

  test.each([
    ['mixins.yaml', 'swarming: {shards: 2}', 'shards: 2', '5 warning unknown-key'],
    ['variants.yaml', 'Storm', 'Storm\n  hard_timeout: 5', '3 warning unknown-key'],
    ['variants.yaml', 'Storm', 'Storm\n  pump: "True"', '3 warning literal-as-text'],
    ['waterfalls.yaml', 'os_type: linux', 'os_type: None', '5 warning literal-as-text'],
    ['waterfalls.yaml', 'os_type: linux', 'os_type: windows', '5 warning unknown-key'],
    ['waterfalls.yaml', 'os_type: linux', 'expiration: 5', '5 warning unknown-key'],
    ['waterfalls.yaml', 'os_type: linux', 'args: [--f=A,B]', '5 warning stray-comma'],
    [
      'test_suites.yaml',
      'sail_tests: {}',
      'sail_tests: {test_common: {shards: 3}}',
      '5 warning unknown-key',
    ],
  ])('%s with %j as %j', (file, from, to, expected) => {
    expect(fixed(edited(FULL, file, from, to), `${file}:${expected}`)).not.toContain(`\n  ${to}\n`);
  });

  test.each([
    ['shards: 3', 'swarming:\n        shards: 3'],
    ['{swarming: {dimensions: {gpu:none}}}', '{swarming: {dimensions: {gpu: none}}}'],
  ])('a modification with %j', (wrong, right) => {
    const modified = (body: string) =>
      exception(`  modifications:\n    quay-linux:\n      ${body}`);
    expect(fixed(modified(wrong), 'test_suite_exceptions.yaml:4 warning unknown-key')).toBe(
      modified(right)['test_suite_exceptions.yaml'],
    );
  });

  test('a replacement', () => {
    const tree = edited(
      exception('  replacements:\n    quay-linux:\n      args:\n        --gtest_filter: None'),
      'test_suites.yaml',
      'sail_tests: {}',
      'sail_tests: {args: [--gtest_filter=A]}',
    );
    const file = 'test_suite_exceptions.yaml';
    expect(fixed(tree, `${file}:5 warning literal-as-text`)).toContain('filter: null');
    expect(fixed(edited(tree, file, 'None', 'A,B'), `${file}:5 warning gtest-filter`)).toContain(
      'filter: A:B',
    );
  });

  test('a misspelt bot where modifications belongs', () => {
    const tree = exception('  quay-linus:\n    ci_only: true');
    expect(onlyFinding(tree).hint).toBe(
      'Did you mean "quay-linux"? Put the bot under "modifications".',
    );
    expect(fixed(tree, 'test_suite_exceptions.yaml:2 warning unknown-key')).toBe(
      'sail_tests:\n  modifications:\n    quay-linux:\n      ci_only: true\n',
    );
  });

  test('an os_type that is like no other gets the list', () => {
    expect(onlyFinding(edited(FULL, 'waterfalls.yaml', ': linux', ': ubuntu')).hint).toBe(
      'The known ones are android, chromeos, fuchsia, ios, lacros, linux, mac and win.',
    );
  });
});

test("macOS's sidecar files are not read", () => {
  const bytes = Buffer.from('\0\x05\x16\x07 Mac OS X  # ');
  expect(slips({ ...yamlTest('{}'), '._w.json': bytes, 'filters/._a.filter': bytes })).toEqual([]);
});
