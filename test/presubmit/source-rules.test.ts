import { check, edited, findings, MODERN, THREE_BOTS } from '../support/check';
import type { Tree } from '../support/memory';

const suites = (from: string, to: string) => edited(THREE_BOTS, 'test_suites.yaml', from, to);
const pylSuites = (body: string) => ({
  'waterfalls.yaml': THREE_BOTS['waterfalls.yaml'],
  'test_suites.pyl': `{'s': {'t': {\n${body}\n}}}`,
});

test('unused suites, mixins and variants', () => {
  expect(check(MODERN)).toEqual([]);
  expect(
    check({
      ...edited(MODERN, 'test_suites.yaml', 'matrix_', '  z: {}\nmatrix_'),
      'mixins.yaml': `${MODERN['mixins.yaml']}mac: {}\nspare: {fail_if_unused: false}\n`,
      'variants.yaml': `${MODERN['variants.yaml']}old: {identifier: Old}\n`,
    }),
  ).toEqual([
    'mixins.yaml:3 error unused-mixin: nothing names the mixin "mac"',
    'test_suites.yaml:4 error unused-suite: no bot runs the suite "z"',
    'variants.yaml:2 error unused-variant: nothing names the variant "old"',
  ]);
});

test('a misspelt name is one finding, not also an unused one', () => {
  expect(check(edited(MODERN, 'waterfalls.yaml', '[linux]', '[linus]'))).toEqual([
    'waterfalls.yaml:3 error unknown-mixin: there is no mixin "linus"',
  ]);
});

test('with mixin_files, only the first is checked, and not for order', () => {
  const tree = {
    ...MODERN,
    'bbgen.yaml': 'mixin_files: [own.pyl, mixins.yaml]',
    'own.pyl': "{'z': {'fail_if_unused': False}, 'idle': {}}",
    'mixins.yaml': `${MODERN['mixins.yaml']}a: {swarming: {shard: 1}}\n`,
  };
  expect(check(tree)).toEqual(['own.pyl:1 error unused-mixin: nothing names the mixin "idle"']);
});

describe('unlisted-bot', () => {
  const tree = {
    ...THREE_BOTS,
    'bbgen.yaml': 'infra_config_dir: infra\n',
    'infra/global/luci-milo.cfg':
      'name: "buildbot/chromium.linux/Linux Tests"\nname: "buildbucket/luci.chromium.ci/Builder"\nname: "x/Mac Tests"',
  };
  test('reads the consoles', () => {
    expect(check(tree)).toEqual([
      'waterfalls.yaml:5 error unlisted-bot: the bot "Mac Tests" is on no console in infra/global',
    ]);
  });
  test('has two ways out', () => {
    expect(
      check({ ...tree, 'bbgen.yaml': 'infra_config_dir: infra\nexternal_waterfalls: [w]' }),
    ).toEqual([]);
    expect(
      check({
        ...tree,
        'infra/generated/project.pyl': "{'validate_source_side_specs_have_builder': False}",
      }),
    ).toEqual([]);
  });
  test('has another place in 2026', () => {
    const modern = {
      ...MODERN,
      'bbgen.yaml': tree['bbgen.yaml'],
      'infra/generated/luci/luci-milo-dev.cfg': '',
    };
    expect(check(modern)).toEqual([
      'waterfalls.yaml:3 error unlisted-bot: the bot "a" is on no console in infra/generated/luci',
    ]);
  });
});

test('conflicting-tests', () => {
  expect(
    check({ ...THREE_BOTS, 'test_suites.yaml': 'a:\n  t: {args: [-a]}\nb:\n  t:\ns: [a, b]\n' }),
  ).toEqual([
    'test_suites.yaml:4 warning conflicting-tests: "a" and "b" define "t" differently, and are used together',
  ]);
});

test('duplicate-test is an error for gtests, once for all bots', () => {
  const tree = { ...THREE_BOTS, 'test_suites.yaml': 's:\n  a:\n  b: {name: a}\n' };
  expect(check(tree)).toEqual([
    'test_suites.yaml:3 error duplicate-test: "Linux Tests" has "a" twice in its gtest_tests',
  ]);
  const hand = { bot: { isolated_scripts: [{ name: 'x' }, { name: 'x' }] } };
  expect(check({ ...THREE_BOTS, 'h.json': hand }, 'duplicate-test')).toEqual([
    'h.json:7 warning duplicate-test: "bot" has "x" twice in its isolated_scripts',
  ]);
});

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

test('swarming-dimensions stands at the os, or at the bot that has none', () => {
  expect(check(edited(MODERN, 'mixins.yaml', 'os: Linux', 'os: Mac-14'))).toEqual([
    'mixins.yaml:2 error swarming-dimensions: "t New GPU" is swarmed on "a" with the os "Mac-14" but no "cpu" dimension',
  ]);
  expect(check(edited(MODERN, 'mixins.yaml', 'os: Linux', 'pool: p'))).toEqual([
    'waterfalls.yaml:3 error swarming-dimensions: "t New GPU" is swarmed on "a" without an "os" dimension',
  ]);
});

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

test.each([
  [
    "'args': ['--a'\n'--b'],",
    ['test_suites.pyl:3 warning missing-comma: "--a" and "--b" are joined into one item'],
  ],
  [
    "'args': ['--gtest_filter=A.B:'\n'-C.D', '--extra-browser-args=--a '\n'--b', '--path=a/'\n'b'],",
    [],
  ],
  [
    "'args': ['--gtest_filter=A.B:',\n'C.D'],",
    [
      'test_suites.pyl:2 warning stray-comma: "--gtest_filter=A.B:" stops in mid-value, and "C.D" becomes an argument of its own',
    ],
  ],
  ["'args': ['--gtest_filter=A.B:', '-v', '--list=a,', '--b'],", []],
])('commas in %j', (body, expected) => {
  expect(check(pylSuites(body))).toEqual(expected);
});

test('rules changes a severity, or turns a rule off', () => {
  const tree = suites('base_unittests:', 'base_unittests: {experiment_percentage: 150}');
  const message = 'clamped-percentage: experiment_percentage 150 is outside 0…100; 100 is used';
  expect(check(tree)).toEqual([`test_suites.yaml:2 warning ${message}`]);
  expect(check({ ...tree, 'bbgen.yaml': 'rules: {clamped-percentage: error}' })).toEqual([
    `test_suites.yaml:2 error ${message}`,
  ]);
  expect(check({ ...tree, 'bbgen.yaml': 'rules: {clamped-percentage: off}' })).toEqual([]);
});

describe('a missing comma', () => {
  const withSuites = (text: string) => ({
    'waterfalls.yaml': THREE_BOTS['waterfalls.yaml'],
    'test_suites.pyl': text,
  });
  const said = (tree: Tree) => findings(tree).filter(({ severity }) => severity !== 'note');

  test.each([
    [`'--gtest_filter=A.*:' '--quiet'`, 1],
    [`'--target=a,' '--quiet'`, 1],
    [`'--driver=' '--quiet'`, 0],
    [`'--gtest_filter=A.*:' '-A.b'`, 0],
    [`'--extra-app-args=' '--a,' '--b'`, 0],
    [`'--wrapper=run ' '--quiet'`, 0],
  ])('in %s gives %d', (items, amount) => {
    expect(said(withSuites(`{'s': {'t': {'args': [${items}]}}}`))).toHaveLength(amount);
  });

  test('between suites leaves neither unused', () => {
    expect(said(withSuites(`{'s': ['a' 'b'], 'a': {'x': {}}, 'b': {'y': {}}}`))).toMatchObject([
      { rule: 'unknown-suite', hint: 'Is a comma missing between "a" and "b"?' },
    ]);
  });

  test('between targets is one finding', () => {
    const tree = {
      'waterfalls.pyl': `[{'name': 'w', 'machines': {'b': {'additional_compile_targets': ['x' 'y']}}}]`,
      'test_suites.yaml': {},
      'gn_isolate_map.yaml': {
        x: { label: '//:x', type: 'raw' },
        y: { label: '//:y', type: 'raw' },
      },
    };
    expect(said(tree)).toMatchObject([{ rule: 'missing-comma' }]);
  });
});

test('a conflict is one finding at the later line, in whatever order its suites are used', () => {
  const tree = {
    ...THREE_BOTS,
    'test_suites.yaml': 'a:\n  x:\nb:\n  x: {args: [-b]}\ns: [b, a]\nt: [a, b]\n',
  };
  expect(findings(tree).filter(({ rule }) => rule === 'conflicting-tests')).toMatchObject([
    { line: 4, related: { line: 2 }, hint: expect.stringContaining('the one from "a" wins') },
  ]);
});

test.each<[string, Tree, string]>([
  [
    'an empty analyze config',
    { ...THREE_BOTS, 'trybot_analyze_config.json': '' },
    'trybot_analyze_config.json:1 error syntax',
  ],
  [
    'a misspelt os_type',
    edited(THREE_BOTS, 'waterfalls.yaml', 'os_type: linux', 'os_type: andriod'),
    'waterfalls.yaml:4 warning unknown-key',
  ],
  [
    'mixins in a modification',
    {
      ...MODERN,
      'test_suite_exceptions.yaml': 't New GPU: {modifications: {a: {mixins: [linux]}}}',
    },
    'test_suite_exceptions.yaml:1 warning unknown-key',
  ],
  [
    'mixin_files that is no list',
    { ...MODERN, 'mixins.yaml': '', 'bbgen.yaml': 'mixin_files: m.pyl' },
    'bbgen.yaml:1 error schema',
  ],
])('%s is one finding', (_, tree, expected) => {
  expect(check(tree).map((line) => line.split(': ')[0])).toEqual([expected]);
});

test('an orphan is found although the build fails', () => {
  const orphan = { 'old.json': { 'AAAAA1 AUTOGENERATED FILE DO NOT EDIT': {} } };
  const tree = edited({ ...THREE_BOTS, ...orphan }, 'test_suites.yaml', 'shards: 2', 'shards: x');
  expect(check(tree, 'orphan-output')).toHaveLength(1);
});

test('a comma after the whole of a .pyl file is found where it stands', () => {
  const tree = { 'waterfalls.pyl': '[\n],\n', 'test_suites.pyl': '{\n} # a, b\n,\n' };
  expect(check(tree)).toEqual([
    'test_suites.pyl:3 error schema: this comma makes the file a tuple',
    'waterfalls.pyl:2 error schema: this comma makes the file a tuple',
  ]);
});
