import { oneBot2026 as oneBot, problems, render, testsOf } from '../../support/memory';

const MAGIC = '$$MAGIC_SUBSTITUTION_';
const GTEST_MERGE = { script: '//testing/merge_scripts/standard_gtest_merge.py' };
const flag = (name: string) => ({ args: [`--${name}`] });

test('applies the layers in order', () => {
  const names = ['common', 'own', 'variant', 'matrix', 'waterfall', 'bot', 'skipped'];
  const tree = oneBot({
    tests: {
      t: {
        test_common: { args: ['--base'], mixins: ['common'] },
        args: ['--definition'],
        mixins: ['own'],
        remove_mixins: ['skipped'],
      },
    },
    sections: { matrix_compound_suites: { m: { s: { variants: ['V'], mixins: ['matrix'] } } } },
    mixins: Object.fromEntries(names.map((name) => [name, flag(name)])),
    variants: { V: { identifier: 'v', args: ['--body'], mixins: ['variant'] } },
    exceptions: { 't v': { modifications: { b: flag('exception') } } },
    more: {
      'waterfalls.yaml': [
        {
          name: 'w',
          mixins: ['waterfall'],
          machines: {
            b: {
              args: ['--fields'],
              mixins: ['skipped', 'bot'],
              test_suites: { gtest_tests: 'm' },
            },
          },
        },
      ],
    },
  });
  const args = 'base common definition own body variant matrix fields waterfall bot exception';
  expect(testsOf(tree)).toEqual([
    {
      name: 't v',
      test: 't',
      variant_id: 'v',
      args: args.split(' ').map((name) => `--${name}`),
      swarming: {},
      merge: GTEST_MERGE,
    },
  ]);
});

test('a layer updates, appends or replaces, by key', () => {
  const layer = (n: string) => ({
    description: n,
    other: { [n]: 1 },
    resultdb: { base_variant: { [n]: n }, result_format: n },
    swarming: {
      dimensions: { [n]: n, both: n === 'a' ? n : null },
      named_caches: [{ name: n }],
      cipd_packages: [{ location: n }],
    },
  });
  expect(
    testsOf(
      oneBot({ tests: { t: layer('a') }, mixins: { m: layer('b') }, bot: { mixins: ['m'] } }),
    ),
  ).toEqual([
    expect.objectContaining({
      description: 'a\nb',
      other: { b: 1 },
      resultdb: { base_variant: { a: 'a', b: 'b' }, result_format: 'b' },
      swarming: {
        dimensions: { a: 'a', b: 'b', both: null },
        named_caches: [{ name: 'a' }, { name: 'b' }],
        cipd_packages: [{ location: 'b' }],
      },
    }),
  ]);
});

test("an OS-specific key in a variant's body waits for the next layer", () => {
  const built = (mixins: string[]) =>
    testsOf(
      oneBot({
        bot: { os_type: 'linux', mixins, test_suites: { gtest_tests: 'm' } },
        sections: { matrix_compound_suites: { m: { s: { variants: ['V', 'Off'] } } } },
        variants: { V: { identifier: 'v', linux_args: ['--linux'] }, Off: { enabled: false } },
        mixins: { next: flag('next') },
      }),
    );
  expect(built([])).toMatchObject([{ linux_args: ['--linux'] }]);
  expect(built(['next'])).toMatchObject([{ args: ['--next', '--linux'] }]);
});

test('empty args go, but a list that substitution empties stays', () => {
  const tests = { a: { args: [] }, b: { args: [`${MAGIC}GPUTelemetryNoRootForUnrootedDevices`] } };
  expect(testsOf(oneBot({ tests })).map((t) => t.args)).toEqual([undefined, []]);
});

test('replacements see folded arguments', () => {
  const tree = (args: object) =>
    oneBot({
      tests: { t: { args: ['--enable-features=A', '--gone', '--bare', 'old'], mixins: ['m'] } },
      mixins: { m: { args: ['--enable-features=B'] } },
      exceptions: { t: { replacements: { b: { args } } } },
    });
  expect(
    testsOf(tree({ '--enable-features': 'C', '--gone': null, '--bare': 'new' }))[0].args,
  ).toEqual(['--enable-features=C', '--bare', 'new']);
  expect(render(tree({ '--goen': null })).findings).toMatchObject([
    { rule: 'missing-key', hint: 'Did you mean "--gone"?' },
  ]);
});

test('ties keep the order of the keys, then of the matrix', () => {
  const tree = oneBot({
    bot: { test_suites: { gtest_tests: 'm' } },
    mixins: { same: { name: 'same' }, again: { args: ['--again'] } },
    sections: {
      basic_suites: {
        p: { z: { mixins: ['same'] }, a: { mixins: ['same'] } },
        q: { z: { mixins: ['same'] } },
        r: { a: { mixins: ['same'] } },
      },
      matrix_compound_suites: { m: { p: {}, q: { mixins: ['again'] }, r: {} } },
    },
  });
  expect(testsOf(tree).map((t) => [t.test, t.args])).toEqual([
    ['z', undefined],
    ['z', ['--again']],
    ['a', undefined],
  ]);
});

test('clamps and multiplies as the 2018 edition does', () => {
  const tree = oneBot({
    tests: { a: { mixins: ['m'] }, b: {} },
    mixins: { m: { experiment_percentage: 101, swarming: { shards: 2 } } },
    bot: { shard_multiplier: 2 },
    exceptions: { b: { modifications: { b: { swarming: { shards: 1 } } } } },
  });
  expect(testsOf(tree)).toMatchObject([
    { experiment_percentage: 100, swarming: { shards: 4 } },
    { name: 'b' },
  ]);
  expect(testsOf(tree)[1].swarming).toEqual({});
  expect(render(tree).findings).toMatchObject([
    { rule: 'clamped-percentage', file: 'mixins.yaml' },
  ]);
});

test('nothing done for one bot shows up in another', () => {
  const plain = { mixins: ['m'], test_suites: { gtest_tests: 's' } };
  const tree = (machines: object) =>
    oneBot({
      tests: { t: { args: ['--a=1'], swarming: { named_caches: [] } } },
      mixins: {
        m: {
          swarming: { dimensions: { os: 'Android' }, named_caches: [{}] },
          resultdb: { base_variant: {} },
        },
      },
      exceptions: {
        t: {
          modifications: { a: { resultdb: { base_variant: { k: 'v' } } } },
          replacements: { a: { args: { '--a': '2' } } },
        },
      },
      more: { 'waterfalls.yaml': [{ name: 'w', machines }] },
    });
  expect(testsOf(tree({ a: { ...plain, os_type: 'android' }, b: plain }))).toEqual(
    testsOf(tree({ b: plain })),
  );
});

test('takes ids from the isolate map', () => {
  const tree = (label: string, settings = '') =>
    oneBot({
      more: {
        'gn_isolate_map.yaml': { t: { label, module_scheme: 'gtest' } },
        'bbgen.yaml': settings,
      },
    });
  expect(testsOf(tree('//a:t'))).toMatchObject([
    { test_id_prefix: 'ninja://a:t/', module_name: '//a:t', module_scheme: 'gtest' },
  ]);
  expect(Object.keys(testsOf(tree('//a:t', 'module_names: false'))[0])).toEqual([
    'merge',
    'name',
    'swarming',
    'test',
    'test_id_prefix',
  ]);
  expect(render(tree('//a/t')).findings).toMatchObject([
    { rule: 'cannot-build', file: 'gn_isolate_map.yaml', line: 3 },
  ]);
});

test('autoshard has the last word, on swarmed tests', () => {
  const more = {
    'bbgen.yaml': 'infra_config_dir: infra',
    'infra/autoshard_exceptions.json': { w: { b: { t: { shards: '1' } } } },
  };
  expect(testsOf(oneBot({ bot: { shard_multiplier: 4 }, more }))[0].swarming).toEqual({
    shards: 1,
  });
  expect(problems(oneBot({ bot: { use_swarming: false }, more }))).toEqual([
    'infra/autoshard_exceptions.json:4:4 cannot-build: "t" is not swarmed on "b", so it has no shards',
  ]);
});

test('builds a Skylab test', () => {
  const tree = oneBot({
    kind: 'skylab_tests',
    bot: { cros_board: 'eve', cros_dut_pool: 'p' },
    tests: { t: { autotest_name: 'x', skylab: { cros_board: 'old' } } },
  });
  expect(testsOf(tree)).toEqual([
    {
      name: 't',
      test: 't',
      autotest_name: 'x',
      cros_board: 'eve',
      dut_pool: 'p',
      shard_level_retries_on_ctp: 1,
    },
  ]);
});

test('builds a GPU telemetry test', () => {
  const target = 'telemetry_gpu_integration_test_android_webview';
  const tree = oneBot({
    kind: 'android_webview_gpu_telemetry_tests',
    bot: { os_type: 'android', swarming: { dimensions: { os: 'Android', gpu: 'none' } } },
    tests: { pixel_test: { telemetry_test_name: 'pixel', args: ['$gpu_vendor_id'] } },
    more: { 'gn_isolate_map.yaml': { [target]: { label: `//t:${target}` } } },
  });
  const [built] = testsOf(tree);
  expect(built).toMatchObject({
    test: target,
    swarming: { idempotent: false, dimensions: { device_os_type: 'userdebug' } },
  });
  expect(built.args.join('|')).toBe(
    'pixel|--show-stdout|--browser=android-webview-instrumentation|--passthrough|-v|--stable-jobs|--extra-browser-args=--enable-logging=stderr --js-flags=--expose-gc|--enforce-browser-version|0',
  );
});

test.each([
  ['GPUExpectedVendorId', 'mac', { gpu: 'apple:m1' }, '--expected-vendor-id 106b'],
  ['GPUExpectedVendorId', 'linux', { device_type: 'oriole' }, '--expected-vendor-id 0'],
  [
    'GPUExpectedDeviceId',
    'win',
    { gpu: '10de:2184-1|10de:1cb3|10de:2184-2' },
    '--expected-device-id 1cb3 --expected-device-id 2184',
  ],
  ['GPUExpectedDeviceId', 'android', { 'label-board': 'brya' }, '--expected-device-id 46a8'],
  ['GPUParallelJobs', 'win', { gpu: '8086:3e92' }, '--jobs=2'],
  ['GPUParallelJobs', 'mac', { gpu: '10de:0fe9' }, '--jobs=3'],
  ['GPUParallelJobs', 'android', {}, '--jobs=1'],
  [
    'ChromeOSTelemetryRemote',
    'chromeos',
    { pool: 'chrome.tests' },
    '--remote=127.0.0.1 --remote-ssh-port=9222',
  ],
  [
    'GPUWebGLRuntimeFile',
    'fuchsia',
    {},
    '--read-abbreviated-json-results-from=../../content/test/data/gpu/webgl2_conformance_linux_runtimes.json',
  ],
])('%s on %s with %j', (name, os_type, dimensions, args) => {
  const tests = { t: { telemetry_test_name: 'webgl2_conformance', args: [MAGIC + name] } };
  const tree = oneBot({
    kind: 'isolated_scripts',
    tests,
    bot: { os_type, swarming: { dimensions } },
  });
  expect(testsOf(tree)[0].args.join(' ')).toBe(args);
});

test('a mistake in a mixin is one finding, at the mixin', () => {
  const tree = oneBot({
    tests: { a: {}, b: {} },
    bot: { mixins: ['m'] },
    more: { 'mixins.yaml': `m:\n  args: [${MAGIC}GPUParalelJobs]` },
  });
  expect(render(tree).findings).toMatchObject([
    {
      rule: 'unknown-substitution',
      file: 'mixins.yaml',
      line: 2,
      hint: 'Did you mean "GPUParallelJobs"?',
    },
  ]);
});

test.each([
  ['unknown-mixin', { tests: { t: { remove_mixins: ['x'] } } }],
  ['unknown-variant', { sections: { matrix_compound_suites: { m: { s: { variants: ['x'] } } } } }],
  ['duplicate-name', { sections: { compound_suites: { s: [] } } }],
  [
    'nested-composition',
    { sections: { compound_suites: { c: [] }, matrix_compound_suites: { m: { c: {} } } } },
  ],
  [
    'conflicting-tests',
    {
      sections: {
        basic_suites: { p: { t: {} }, q: { t: { n: 1 } } },
        compound_suites: { s: ['p', 'q'] },
      },
    },
  ],
  ['cannot-build', { tests: { t: { name: 'x' } } }],
  [
    'cannot-build',
    {
      variants: { V: { identifier: ' v' } },
      sections: { matrix_compound_suites: { m: { s: { variants: ['V'] } } } },
    },
  ],
  [
    'cannot-build',
    {
      kind: 'scripts',
      bot: { forbid_script_tests: true },
      exceptions: { t: { remove_from: ['b'] } },
    },
  ],
  ['cannot-build', { kind: 'skylab_tests' }],
  ['cannot-build', { kind: 'gpu_telemetry_tests', bot: { os_type: 'mac' } }],
  ['cannot-build', { tests: { t: { args: [`${MAGIC}GPUExpectedVendorId`] } } }],
])('stops with %s for %j', (rule, parts) => {
  expect(render(oneBot(parts))).toMatchObject({
    files: [],
    findings: [{ rule, severity: 'error' }],
  });
});

test('YAML text that looks like a number stays text wherever a string belongs', () => {
  const suites = `basic_suites:
  s:
    t:
      resultdb: {base_variant: {os: 10.10}}
      swarming: {optional_dimensions: {60: {os: 10.10}, 30: [{os: 10.10}]}}
`;
  expect(testsOf({ ...oneBot(), 'test_suites.yaml': suites })[0]).toMatchObject({
    resultdb: { base_variant: { os: '10.10' } },
    swarming: { optional_dimensions: { 60: { os: '10.10' }, 30: [{ os: '10.10' }] } },
  });
});

test('in .pyl, those fields pass any value through', () => {
  const { 'waterfalls.yaml': waterfalls } = oneBot();
  const fields = `'resultdb': {'base_variant': {'n': 1}}, 'swarming': {'optional_dimensions': {60: [{'cores': 8}]}}`;
  const tree = {
    'waterfalls.yaml': waterfalls,
    'test_suites.pyl': `{'basic_suites': {'s': {'t': {${fields}}}}}`,
  };
  expect(testsOf(tree)[0]).toMatchObject({
    resultdb: { base_variant: { n: 1 } },
    swarming: { optional_dimensions: { 60: [{ cores: 8 }] } },
  });
});

test('a percentage is clamped after the modifications, not before them', () => {
  const percentage = (own: number, modified: number) => {
    const tree = oneBot({
      tests: { t: { experiment_percentage: own } },
      exceptions: { t: { modifications: { b: { experiment_percentage: modified } } } },
    });
    return [testsOf(tree)[0].experiment_percentage, problems(tree).length];
  };
  expect(percentage(50, 150)).toEqual([100, 1]);
  expect(percentage(150, 50)).toEqual([50, 0]);
});

test.each([
  ['--enable-features=', ','],
  ['--extra-browser-args=', ' '],
  ['--test-launcher-filter-file=', ';'],
  ['--extra-app-args=', ','],
])('%s folds with %j', (prefix, separator) => {
  const tree = oneBot({
    tests: { t: { args: [`${prefix}A`, '-x'] } },
    bot: { args: [`${prefix}B`] },
  });
  expect(testsOf(tree)[0].args).toEqual([`${prefix}A${separator}B`, '-x']);
});
