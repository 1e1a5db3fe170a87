import { oneBot, outputs, problems, render, testsOf } from '../../support/memory';

const SWARMS = { can_use_on_swarming_builders: true };
const modify = (layer: object, bot = 'b') => ({ modifications: { [bot]: layer } });

test('applies the suite, then the bot, then the exceptions', () => {
  const tree = oneBot({
    tests: {
      t: {
        args: ['--suite'],
        linux_args: ['--linux'],
        android_args: ['--android'],
        swarming: { shards: 2, expiration: 1 },
      },
    },
    bot: { os_type: 'linux', args: ['--bot'], swarming: { shards: 3, expiration: 2 } },
    exceptions: { t: modify({ args: ['--exception'], swarming: { shards: 4 } }) },
  });
  expect(testsOf(tree)).toEqual([
    {
      test: 't',
      args: ['--suite', '--bot', '--linux', '--exception'],
      swarming: { ...SWARMS, shards: 4, expiration: 2 },
    },
  ]);
});

describe('exceptions', () => {
  const tests = { key: { name: 'named', extra: 1 } };

  test('are filed under the name, but key removals under the key', () => {
    const exceptions = {
      named: { ...modify({ by: 'name' }), key_removals: { b: ['name'] } },
      key: { ...modify({ by: 'key' }), remove_from: ['b'], key_removals: { 'b w': ['extra'] } },
    };
    expect(testsOf(oneBot({ tests, exceptions }))).toEqual([
      { test: 'key', name: 'named', by: 'name', swarming: SWARMS },
    ]);
  });

  test('remove by the name of the bare definition, though an isolated script is renamed', () => {
    expect(
      testsOf(
        oneBot({
          tests,
          kind: 'isolated_scripts',
          exceptions: { named: { remove_from: ['b w'] } },
        }),
      ),
    ).toEqual([]);
  });

  test('remove_gtest_from takes plain names, and gtests only', () => {
    const run = (kind: string, bot: string) =>
      testsOf(oneBot({ kind, exceptions: { t: { remove_gtest_from: [bot] } } })).length;
    expect([
      run('gtest_tests', 'b'),
      run('gtest_tests', 'b w'),
      run('isolated_scripts', 'b'),
    ]).toEqual([0, 1, 1]);
  });

  test('take the plain name unless its mapping is empty', () => {
    const by = (plain: object) =>
      testsOf(
        oneBot({ exceptions: { t: { modifications: { b: plain, 'b w': { by: 'full' } } } } }),
      )[0].by;
    expect([by({ by: 'plain' }), by({})]).toEqual(['plain', 'full']);
  });

  test('cannot reach inside swarming', () => {
    expect(
      problems(oneBot({ exceptions: { t: { key_removals: { b: ['swarming.shards'] } } } })),
    ).toEqual([
      expect.stringContaining(
        'cannot-build: removing "swarming.shards", a key inside "swarming", is not allowed by design',
      ),
    ]);
  });
});

describe('merge', () => {
  const merged = (ours: unknown, theirs: unknown, more = {}) =>
    oneBot({ tests: { t: { x: ours } }, exceptions: { t: modify({ x: theirs }) }, more });

  test.each([
    [
      ['--a', '--b'],
      ['--a', '--b'],
      ['--a', '--b'],
    ],
    [['--b'], ['--b', '--a'], ['--b', '--b', '--a']],
    [['--enable-features=A', '-x'], ['--enable-features=B'], ['--enable-features=A,B', '-x']],
    [[{ a: 1 }, { b: 1 }], [{ c: 2 }], [{ a: 1, c: 2 }, { b: 1 }]],
    [{ a: 1 }, 'other', 'other'],
  ])('%j and %j give %j', (ours, theirs, result) => {
    expect(testsOf(merged(ours, theirs))[0].x).toEqual(result);
  });

  test('sorts with sort_merged_args', () => {
    expect(
      testsOf(merged(['b'], ['a', 'B'], { 'bbgen.yaml': 'sort_merged_args: true' }))[0].x,
    ).toEqual(['B', 'a', 'b']);
  });

  test('cannot lengthen a list of mappings', () => {
    expect(render(merged([{}], [{}, {}])).findings).toMatchObject([
      { rule: 'cannot-build', file: 'test_suite_exceptions.yaml' },
    ]);
  });
});

test('sorts by target, then unnamed first, then name', () => {
  const tests = { z: { test: 'a' }, B: {}, a: {}, '0': { test: 'a' } };
  expect(testsOf(oneBot({ tests })).map((t) => [t.test, t.name])).toEqual([
    ['B', undefined],
    ['a', undefined],
    ['a', '0'],
    ['a', 'z'],
  ]);
});

test("ties keep the order of the bot's kinds, then of the keys as written", () => {
  const tree = {
    'waterfalls.yaml':
      '- {name: w, machines: {b: {os_type: mac, browser_config: r, swarming: {dimension_sets: [{}]}, test_suites: {gpu_telemetry_tests: g, isolated_scripts: i}}}}',
    'test_suites.yaml':
      'i: {x_tests: {n: 3}}\ng: {"9": {name: x, n: 1}, "1": {name: x_tests, n: 2}}',
  };
  expect(testsOf(tree).map((t) => t.n)).toEqual([1, 2, 3]);
});

test('clamps a percentage, with one warning at its source however many bots it reaches', () => {
  const tree = {
    'waterfalls.yaml':
      '- {name: w, machines: {b: &b {test_suites: {gtest_tests: s}}, c: *b, d: *b}}',
    'test_suites.yaml': 's:\n  t:\n    experiment_percentage: 150',
    'test_suite_exceptions.yaml': 't:\n  modifications:\n    d: {experiment_percentage: -1}',
  };
  expect(['b', 'c', 'd'].map((bot) => testsOf(tree, bot)[0].experiment_percentage)).toEqual([
    100, 100, 0,
  ]);
  expect(problems(tree)).toEqual([
    'test_suite_exceptions.yaml:3:32 clamped-percentage: experiment_percentage -1 is outside 0…100; 0 is used',
    'test_suites.yaml:3:28 clamped-percentage: experiment_percentage 150 is outside 0…100; 100 is used',
  ]);
});

test('shard_multiplier scales swarmed tests, before the modifications', () => {
  const tests = {
    a: {},
    b: { swarming: { shards: 2 } },
    c: { swarming: { can_use_on_swarming_builders: false } },
    d: {},
  };
  const tree = oneBot({
    tests,
    bot: { shard_multiplier: 3 },
    exceptions: { d: modify({ swarming: { shards: 5 } }) },
  });
  expect(testsOf(tree).map((t) => t.swarming.shards)).toEqual([3, 6, undefined, 5]);
  expect(problems(oneBot({ bot: { shard_multiplier: 0 } }))).toEqual([
    expect.stringContaining('must be 1 or more, not 0'),
  ]);
});

test('nothing done for one bot shows up in another', () => {
  const plain = { test_suites: { gtest_tests: 's' } };
  const tree = (machines: object) => ({
    ...oneBot({
      tests: {
        t: {
          args: ['--a'],
          swarming: { dimension_sets: [{ os: 'x' }] },
          android_swarming: { shards: 2 },
        },
      },
      exceptions: {
        t: {
          ...modify({ args: ['--b'], swarming: { dimension_sets: [{ gpu: 'y' }] } }, 'a'),
          key_removals: { a: ['args'] },
        },
      },
    }),
    'waterfalls.yaml': [{ name: 'w', machines }],
  });
  expect(
    testsOf(tree({ a: { ...plain, os_type: 'android', shard_multiplier: 2 }, b: plain })),
  ).toEqual(testsOf(tree({ b: plain })));
});

test('Android extras follow the skip switches', () => {
  const [all] = testsOf(oneBot({ bot: { os_type: 'android' } }));
  expect(all.merge.args).toEqual(['--bucket', 'chromium-result-details', '--test-name', 't']);
  expect(Object.keys(all.swarming)).toEqual([
    'can_use_on_swarming_builders',
    'cipd_packages',
    'output_links',
  ]);
  const bot = {
    os_type: 'android',
    skip_merge_script: true,
    skip_cipd_packages: true,
    skip_output_links: true,
  };
  expect(testsOf(oneBot({ bot }))).toEqual([
    {
      test: 't',
      args: ['--gs-results-bucket=chromium-result-details', '--recover-devices'],
      swarming: SWARMS,
    },
  ]);
});

test('GPU telemetry fills placeholders, folds, and triggers on several dimension sets', () => {
  const bot = {
    os_type: 'win',
    browser_config: 'release',
    swarming: { dimension_sets: [{ a: '1', pool: 'p', gpu: '10de:2184-27' }] },
    use_multi_dimension_trigger_script: true,
    alternate_swarming_dimensions: [{ os: 'é' }],
  };
  const tests = {
    pixel: {
      args: ['${os_type}$gpu_vendor_id:$gpu_device_id $$ $os_types', '--extra-browser-args=-x'],
    },
  };
  const [built] = testsOf(oneBot({ kind: 'gpu_telemetry_tests', bot, tests }));
  expect(built).toMatchObject({
    name: 'pixel_tests',
    isolate_name: 'telemetry_gpu_integration_test',
  });
  expect(built.args.join('|')).toBe(
    'pixel|--show-stdout|--browser=release|--passthrough|-v|--extra-browser-args=--enable-logging=stderr --js-flags=--expose-gc -x|win10de:2184 $ $os_types',
  );
  expect(built.trigger_script.args[1]).toBe(
    '[{"gpu": "10de:2184-27", "pool": "p", "a": "1"}, {"os": "\\u00e9"}]',
  );
});

test.each([
  ['scripts', { t: { script: 'x.py', args: ['--lost'] } }, [{ name: 't', script: 'x.py' }]],
  ['junit_tests', { t: { args: ['--lost'] } }, [{ test: 't' }]],
  [
    'instrumentation_tests',
    { t: { test: 't' }, u: { test: 'v' } },
    [{ test: 't' }, { name: 'u', test: 'v' }],
  ],
  [
    'cts_tests',
    { arch: 'arm64', level: 26, none: null },
    [{ arch: 'arm64', level: 26, none: null }],
  ],
])('builds %s', (kind, tests, built) => {
  expect(testsOf(oneBot({ kind, tests }))).toEqual(built);
});

test('any string is a name, and a bot without tests is {}', () => {
  const tree = {
    'waterfalls.pyl': `[{'name': 'w', 'machines': {'__proto__': {'test_suites': {'junit_tests': 'constructor'}}, '9': {}, '10': {}}}]`,
    'test_suites.pyl': `{'constructor': {'toString': {}}}`,
  };
  expect(outputs(tree)['w.json'].replace(/\s*\n\s*/g, '')).toBe(
    '{"10": {},"9": {},"AAAAA1 AUTOGENERATED FILE DO NOT EDIT": {},"AAAAA2 See generate_buildbot_json.py to make changes": {},"__proto__": {"junit_tests": [{"test": "toString"}]}}',
  );
});

test('in a composition the later suite wins, and no composition may be named', () => {
  const tree = (text: string) =>
    oneBot({ more: { 'test_suites.yaml': `a: {t: {n: 1}}\nb: {t: {n: 2}}\n${text}` } });
  expect(testsOf(tree('s: [b, a]'))).toMatchObject([{ n: 1 }]);
  expect(problems(tree('s: [s]'))).toEqual([
    'test_suites.yaml:3:5 nested-composition: "s" names "s", which is itself made of suites',
  ]);
});
