import { findings, THREE_BOTS } from '../../support/check';
import type { Tree } from '../../support/memory';

const said = (tree: Tree) =>
  findings(tree)
    .filter(({ rule }) => rule === 'contradictory-test')
    .map(({ file, line, message, related }) =>
      [`${file}:${line} ${message}`, ...(related ? [`${related.file}:${related.line}`] : [])].join(
        ' | ',
      ),
    );

/** One bot, at line 3, that runs `t`, at line 3, and `u`. Both have the mixin `m`. */
function oneBot({ name = 'b', waterfall = 'w', kind = 'gtest_tests', t = '{}', m = '{}' }): Tree {
  return {
    'waterfalls.yaml': `- name: ${waterfall}\n  machines:\n    ${name}: {mixins: [m], test_suites: {${kind}: s}}\n`,
    'test_suites.yaml': `basic_suites:\n  s:\n    t: ${t}\n    u: {}\n`,
    'mixins.yaml': `m: ${m}\n`,
  };
}

const asking = (dimensions: string) => `{swarming: {dimensions: {${dimensions}}}}`;

describe('cpu', () => {
  test.each([
    ['mac-arm64', 'x86-64', 'ARM'],
    ['Mac (Apple M2)', 'x86', 'ARM'],
    ['ToTMacArm64', 'x86-64', 'ARM'],
    ['win11arm64', 'x86-64-avx2', 'ARM'],
    ['microsoft-aarch64', 'x86|x86-64', 'ARM'],
    ['linux-x86_64', 'armv7l-32', 'x86'],
    ['win_x64_rel', 'arm64-64-Snapdragon', 'x86'],
  ])('%s on %s is one finding, at the bot', (name, cpu, family) => {
    expect(said(oneBot({ name, m: asking(`cpu: ${cpu}`) }))).toEqual([
      `waterfalls.yaml:3 "${name}" is named for ${family}, but asks for the cpu "${cpu}" | mixins.yaml:1`,
    ]);
  });

  test.each([
    ['mac-arm64', 'cpu: arm64'],
    ['mac-arm64', 'cpu: x86-64|arm64'],
    ['mac-intel-on-arm64', 'cpu: arm64'],
    ['swarm-m120', 'cpu: x86-64'],
    ['lacros_arm64', 'cpu: x86-64'],
    ['CrOS arm', 'cpu: x86-64'],
    ['ChromeOS arm', 'cpu: x86-64'],
    ['Mac64 Alarm', 'cpu: x86-64'],
    ['android-arm64', 'cpu: x86-64'],
    ['mac-arm-builder', 'cpu: x86-64'],
    ['ios-arm64', 'cpu: x86-64, device: iPhone'],
  ])('%s may have %s', (name, dimensions) => {
    expect(said(oneBot({ name, m: asking(dimensions) }))).toEqual([]);
  });
});

test('only a trybot may use a try pool', () => {
  const m = asking('pool: metal.try');
  expect(said(oneBot({ m }))).toEqual([
    'waterfalls.yaml:3 "b" is no trybot, but asks for the pool "metal.try" | mixins.yaml:1',
  ]);
  expect(said(oneBot({ m, waterfall: 'tryserver.w' }))).toEqual([]);
  expect(said(oneBot({ m, name: 'mac-try' }))).toEqual([]);
  expect(said({ ...oneBot({ m }), 'bbgen.yaml': 'mirrors: {b: b}' })).toEqual([]);
});

test.each([
  ['MetalTry', 1],
  ['metal_tryjobs', 1],
  ['telemetry', 0],
  ['metal|metal.try', 0],
])('the pool %s on a CI bot gives %d', (pool, amount) => {
  expect(said(oneBot({ m: asking(`pool: ${pool}`) }))).toHaveLength(amount);
});

test.each([
  ['Pad (12.9-inch) 18.2', '18.2', '18_2', '18.2', undefined],
  ['Phone 18.0', '18', '18_0', '18.0', undefined],
  ['Pad (12.9-inch)', '18.2.1', '18_2', '18.2', undefined],
  ['Phone 18.2', '18.1', '18_1', '18.1', 'its tests are named "Phone 18.2"'],
  ['Phone', '18.1', '18_2', '18.1', 'its cache is "runtime_ios_18_2"'],
  ['Phone', '18.1', '18_1', '17.5', 'its cache is "Runtime-ios-17.5"'],
])('the simulator %s at %s, with the cache %s at %s', (name, version, cache, path, against) => {
  const t = `{variant_id: ${name}, args: [--platform, P, --version=${version}],
      swarming: {named_caches: [{name: runtime_ios_${cache}, path: Runtime-ios-${path}}]}}`;
  expect(said(oneBot({ t }))).toEqual(
    against ? [`test_suites.yaml:3 the simulator's version is "${version}", but ${against}`] : [],
  );
});

test.each([
  [
    'SIM_15_18_2',
    ['variants.yaml:1 the simulator\'s version is "18.1", but its variant is "SIM_15_18_2"'],
  ],
  ['SIM_15_18_1', []],
  ['SIM_15_18', []],
])('the variant %s is held against its version', (key, expected) => {
  const tree = oneBot({});
  const matrix = `matrix_compound_suites: {s: {all: {variants: [${key}]}}}`;
  expect(
    said({
      ...tree,
      'test_suites.yaml': `basic_suites: {all: {t: {}}}\n${matrix}`,
      'variants.yaml': `${key}: {identifier: P, args: [--platform, P, --version, '18.1']}`,
    }),
  ).toEqual(expected);
});

test("a version with no platform is a simulator's only beside a runtime's cache", () => {
  const t = (cache: string) => `{variant_id: GL 2.0, args: [--version=18.1],
      swarming: {named_caches: [{name: ${cache}, path: p}]}}`;
  expect(said(oneBot({ t: t('runtime_ios_18_2') }))).toHaveLength(1);
  expect(said(oneBot({ t: t('other') }))).toEqual([]);
});

test.each([
  ['os: Mac-14', 1],
  ['os: Mac-14, gpu: "apple:m2"', 0],
])('a device id of 0 with no vendor, on %s, gives %d', (dimensions, amount) => {
  const t = '{args: [--expected-device-id=0]}';
  expect(said(oneBot({ t, m: asking(dimensions) }))).toHaveLength(amount);
});

test.each([
  ['0x0000', '1', 'exact', 'os: Windows-11', 1],
  ['0', '0', 'release', 'os: Windows-11', 1],
  ['0', '0', 'release', 'pool: p', 1],
  ['10de', '0', 'debug', 'os: Ubuntu', 1],
  ['10de', '2184', 'release', 'os: Ubuntu', 0],
  ['106b', '0', 'release', 'os: Mac', 0],
  ['0', '0', 'android-chromium', 'os: Ubuntu', 0],
  ['0', '0', 'release', 'os: ChromeOS', 0],
])('the GPU %s:%s under %s with %s gives %d', (vendor, device, browser, dimensions, amount) => {
  const t = `{args: [--browser=${browser}, --expected-vendor-id, '${vendor}', --expected-device-id, '${device}']}`;
  expect(said(oneBot({ t, m: asking(dimensions) }))).toEqual(
    Array(amount).fill(
      'waterfalls.yaml:3 "b" is a desktop, but expects a GPU whose id is 0 | test_suites.yaml:3',
    ),
  );
});

test.each([
  ['[]', 1],
  ['[{os: A}]', 1],
  ['[{os: B}]', 0],
])('a trigger with the alternates %s gives %d', (alternates, amount) => {
  const bot = `{use_multi_dimension_trigger_script: true, alternate_swarming_dimensions: ${alternates},
    swarming: {dimension_sets: [{os: A}]}, test_suites: {gtest_tests: s}}`;
  expect(said({ ...THREE_BOTS, 'waterfalls.yaml': `- {name: w, machines: {b: ${bot}}}` })).toEqual(
    Array(amount).fill(
      'waterfalls.yaml:1 the trigger script of "b" has only one kind of machine to choose from',
    ),
  );
});

test('a script runs as a gtest only if it can take the flags of one', () => {
  const mapped = (script: string, more = {}) => ({
    ...oneBot(more),
    'gn_isolate_map.yaml': `t: {label: //a:t, type: script, script: ${script}}`,
  });
  expect(said(mapped('//run.py'))).toEqual([
    'test_suites.yaml:3 "t" is a script in the isolate map, but runs as a gtest',
  ]);
  expect(said(mapped('//run_gtest.py'))).toEqual([]);
  expect(said(mapped('//run.py', { kind: 'isolated_scripts' }))).toEqual([]);
  expect(said(mapped('//run.py', { t: '{use_isolated_scripts_api: true}' }))).toEqual([]);
});

test("a gtest's key is wrong on a script, unless a gtest shares the line", () => {
  const tree = oneBot({ kind: 'isolated_scripts', t: '{use_isolated_scripts_api: true}' });
  const plus = (kind: string) => ({
    ...tree,
    'waterfalls.yaml': `${tree['waterfalls.yaml']}    c: {test_suites: {${kind}: s}}\n`,
  });
  expect(said(plus('isolated_scripts'))).toEqual([
    'test_suites.yaml:3 "use_isolated_scripts_api" is only for gtests, and "t" is an isolated script',
  ]);
  expect(said(plus('gtest_tests'))).toEqual([]);
});

test("in JSON it is found once for each bot, at the value's line", () => {
  const test = { swarming: { dimension_sets: [{ pool: 'try' }] } };
  const bot = { gtest_tests: [test, test] };
  expect(said({ ...THREE_BOTS, 'hand.json': { a: bot, b: bot } })).toEqual([
    'hand.json:8 "a" is no trybot, but asks for the pool "try"',
    'hand.json:30 "b" is no trybot, but asks for the pool "try"',
  ]);
});
