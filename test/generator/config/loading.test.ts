import { load, oneBot, oneBot2026, outputs, problems, render, testsOf } from '../../support/memory';

const WATERFALLS = '- name: w\n  machines:\n    b:\n      test_suites: {gtest_tests: s}\n';
const suites = (text: string) => ({ 'waterfalls.yaml': WATERFALLS, 'test_suites.yaml': text });

describe('YAML where the schema wants a string', () => {
  test('is the text as typed', () => {
    const tree = suites(
      's:\n  t:\n    args: [30, 1.10, true, 0x1F]\n    swarming: {dimension_sets: [{os: 10.10}]}\n    weight: 1.10',
    );
    expect(testsOf(tree)).toMatchObject([
      {
        args: ['30', '1.10', 'true', '0x1F'],
        swarming: { dimension_sets: [{ os: '10.10' }] },
        weight: 1.1,
      },
    ]);
  });

  test('also for a bot that an exception names', () => {
    const tree = {
      'waterfalls.yaml': '- {name: w, machines: {10.10: {test_suites: {gtest_tests: s}}}}',
      'test_suites.yml': 's:\n  t:\n',
      'test_suite_exceptions.yaml': 't: {remove_from: [10.10]}',
    };
    expect(testsOf(tree, '10.10')).toEqual([]);
  });

  test('but not in .pyl, where the type is plain to see', () => {
    expect(
      problems({
        'waterfalls.yaml': WATERFALLS,
        'test_suites.pyl': `{'s': {'t': {'args': [30]}}}`,
      }),
    ).toEqual(['test_suites.pyl:1:23 schema: item 1 of "args" must be a string, not 30']);
  });
});

test.each([
  [
    'args: --quiet',
    '3:11 schema: "args" must be a list, not the string "--quiet"',
    'For one item, write ["--quiet"].',
  ],
  [
    'swarming: {shards: "4"}',
    '3:24 schema: "shards" must be an integer, not the string "4"',
    'Write 4 without quotes.',
  ],
  [
    'swarming: 1.0',
    '3:15 schema: "swarming" must be a mapping, not a number with a fraction or exponent',
    undefined,
  ],
  [
    'experiment_percentage: 50.0',
    '3:28 schema: "experiment_percentage" must be an integer, not a number with a fraction or exponent',
    undefined,
  ],
  [
    'ci_only: yes',
    '3:14 schema: "ci_only" must be true or false, not the string "yes"',
    expect.stringContaining('true or false'),
  ],
])('%s is one located finding', (line, message, hint) => {
  const tree = suites(`s:\n  t:\n    ${line}`);
  expect(problems(tree)).toEqual([`test_suites.yaml:${message}`]);
  expect(render(tree).findings[0].hint).toEqual(hint);
});

test('reports mistakes of every phase in one run, and none that only follows from another', () => {
  const tree = {
    'waterfalls.yaml': `${WATERFALLS}    c:\n      test_suites: {gtest_test: s, scripts: z}\n- machines: {}`,
    'test_suites.yaml': 's:\n  t: {args: oops}\n  u: {}',
    'test_suite_exceptions.yaml': 't: {key_removals: {b: [args]}}\nu: {key_removals: {b: [args]}}',
  };
  expect(problems(tree)).toEqual([
    'test_suite_exceptions.yaml:2:24 missing-key: "u" has no key "args" to remove on "b"',
    'test_suites.yaml:2:13 schema: "args" must be a list, not the string "oops"',
    'waterfalls.yaml:6:21 unknown-test-kind: "gtest_test" is not a kind of test in the 2018 edition',
    'waterfalls.yaml:6:45 unknown-suite: there is no suite "z"',
    'waterfalls.yaml:7:3 schema: item 2 of the file has no "name"',
  ]);
  expect(render(tree).files).toEqual([]);
});

test('suites that do not parse do not make every bot wrong', () => {
  expect(problems(suites('s: ['))).toEqual([
    expect.stringContaining('test_suites.yaml:1:5 syntax'),
  ]);
});

test('two files for one input, and a missing one, are errors', () => {
  expect(problems({ ...oneBot(), 'test_suites.pyl': '{}' })).toEqual([
    'test_suites.pyl:1:1 schema: two files hold test_suites: this one and test_suites.yaml',
  ]);
  expect(problems({ 'waterfalls.yaml': WATERFALLS })).toEqual([
    'waterfalls.yaml:1:1 schema: there is no test_suites file',
  ]);
});

test('an empty optional file counts as {}', () => {
  const more = {
    'test_suite_exceptions.pyl': '# none yet\n',
    'gn_isolate_map.yaml': '',
    'bbgen.yaml': '',
  };
  expect(outputs(oneBot({ more }))).toEqual(outputs(oneBot()));
});

test('a misspelt setting is an error, since it could change the output', () => {
  const { findings } = render(oneBot({ more: { 'bbgen.yaml': 'sort_merged_arg: true' } }));
  expect(findings).toMatchObject([
    { rule: 'schema', line: 1, hint: 'Did you mean "sort_merged_args"?' },
  ]);
});

test.each([
  ['../x', 'unsafe-name'],
  ['a\\b', 'unsafe-name'],
  ['', 'unsafe-name'],
  ['Trybot_Analyze_Config', 'unsafe-name'],
  ['w', 'duplicate-name'],
  ['W', 'duplicate-name'],
])('a second waterfall named %j is %s', (name, rule) => {
  const tree = {
    ...oneBot(),
    'waterfalls.yaml': `- {name: w, machines: {}}\n- {name: ${JSON.stringify(name)}, machines: {}}`,
  };
  expect(render(tree).findings).toMatchObject([{ rule, line: 2 }]);
});

describe('the edition', () => {
  test('is detected, unless it is set', () => {
    expect(load(oneBot()).directory.edition.year).toBe(2018);
    expect(load(oneBot2026()).directory.edition.year).toBe(2026);
    expect(
      load(oneBot2026({ more: { 'bbgen.yaml': 'edition: 2018' } })).directory.edition.year,
    ).toBe(2018);
  });

  test.each([
    [
      '"isolate_name"',
      oneBot2026({ tests: { t: { isolate_name: 'x' }, u: { isolate_name: 'y', args: 1 } } }),
    ],
    ['"dimension_sets"', oneBot2026({ bot: { swarming: { dimension_sets: [] } } })],
    ['"$mixin_append"', oneBot2026({ mixins: { m: { $mixin_append: {} } } })],
    [
      'a variant written inline',
      oneBot2026({ sections: { matrix_compound_suites: { m: { s: { variants: [{}] } } } } }),
    ],
    ['"mixins"', oneBot({ bot: { mixins: ['m'] } })],
    ['a swarming_mixins file', oneBot({ more: { 'swarming_mixins.pyl': `{'m': {}}` } })],
  ])('is neither, with %s', (construct, tree) => {
    expect(problems(tree)).toEqual([
      expect.stringContaining(`unsupported-edition: ${construct} belongs`),
    ]);
  });
});

describe('inputs from elsewhere', () => {
  test('2026 suites and mixins are found under the infra folder', () => {
    const tree = {
      'bbgen.yaml': 'infra_config_dir: infra',
      'waterfalls.yaml': `${WATERFALLS}      mixins: [m]`,
      'infra/generated/testing/test_suites.pyl': `{'basic_suites': {'s': {'t': {}}}}`,
      'infra/generated/testing/mixins.pyl': `{'m': {'args': ['--m']}}`,
    };
    expect(testsOf(tree)).toMatchObject([{ args: ['--m'] }]);
  });

  const borrowing = (mixins: string[]) =>
    oneBot2026({
      bot: { mixins },
      more: {
        'bbgen.yaml': 'mixin_files: [own.yaml, theirs.yaml]',
        'own.yaml': 'a: {args: [--own]}',
        'theirs.yaml':
          'a: {args: 1}\nb: {args: [--theirs]}\nbroken: {args: 1}\nold: {$mixin_append: {}}',
      },
    });

  test('the first mixin file wins, and later ones matter only where they are used', () => {
    expect(testsOf(borrowing(['a', 'b']))).toMatchObject([{ args: ['--own', '--theirs'] }]);
    expect(problems(borrowing(['broken']))).toEqual([
      'theirs.yaml:3:16 schema: "args" must be a list, not 1',
    ]);
  });

  test('a target in two isolate maps, and a listed file that is missing, are errors', () => {
    const more = {
      'bbgen.yaml': 'isolate_map_files: [more.pyl, gone.pyl]',
      'gn_isolate_map.yaml': 't: {label: //a:t}',
      'more.pyl': `{'t': {'label': '//b:t'}}`,
    };
    expect(problems(oneBot({ more }))).toEqual([
      'bbgen.yaml:1:31 schema: there is no file "gone.pyl"',
      'more.pyl:1:2 duplicate-name: the target "t" is in two isolate maps',
    ]);
  });
});
