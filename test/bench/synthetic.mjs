// An invented 2026 directory with the proportions of Chromium's: at the default size, 600 bots run
// about 10,000 tests.
import fs from 'node:fs';
import path from 'node:path';

const SYSTEMS = [
  ['linux', 'Ubuntu-22.04'],
  ['win', 'Windows-11'],
  ['mac', 'Mac-14'],
  ['android', 'Android'],
];
const SUITE_SIZE = 8;

const range = (length) => Array.from({ length }, (_, index) => index);
const numbered = (noun, index) => `${noun}_${String(index).padStart(6, '0')}`;
const table = (length, entry) => Object.fromEntries(range(length).map(entry));
const testName = (index) => `${numbered('part', index)}_tests`;

function definition(index) {
  return {
    args: [`--enable-features=Feature${index % 7}`, `--test-launcher-retry-limit=${index % 3}`],
    ...(index % 3 === 0 && { swarming: { shards: 2 + (index % 9) } }),
    ...(index % 5 === 0 && { android_args: ['--use-persistent-shell'], mixins: ['results'] }),
  };
}

/** `tests` and `exceptions` count definitions; each bot runs `suitesPerBot` basic suites. */
function syntheticSources({ bots = 600, tests = 800, exceptions = 1500, suitesPerBot = 2 } = {}) {
  const basics = Math.ceil(tests / SUITE_SIZE);
  const compounds = Math.min(bots, Math.ceil(basics / suitesPerBot));
  const members = (compound) =>
    range(suitesPerBot).map((offset) => (compound * suitesPerBot + offset) % basics);
  const bot = (index) => {
    const [os] = SYSTEMS[index % SYSTEMS.length];
    const kind = [
      'gtest_tests',
      'gtest_tests',
      'isolated_scripts',
      'gtest_tests',
      'gpu_telemetry_tests',
    ][index % 5];
    const machine = {
      os_type: os,
      browser_config: os === 'android' ? 'android-chromium' : 'release',
    };
    return [
      numbered('bot', index),
      {
        ...machine,
        mixins: [os, 'pool'],
        test_suites: { [kind]: numbered('group', index % compounds) },
      },
    ];
  };

  const excepted = {};
  for (const index of range(exceptions)) {
    const [who, nth] = [index % bots, Math.floor(index / bots)];
    const suite = members(who % compounds)[Math.floor(nth / SUITE_SIZE) % suitesPerBot];
    const exception = (excepted[testName(suite * SUITE_SIZE + ((who + nth) % SUITE_SIZE))] ??= {});
    if (index % 4 === 0) (exception.remove_from ??= []).push(numbered('bot', who));
    else (exception.modifications ??= {})[numbered('bot', who)] = { args: [`--run=${index}`] };
  }
  const inOrder = (object) =>
    Object.fromEntries(Object.entries(object).sort(([a], [b]) => (a < b ? -1 : 1)));
  for (const exception of Object.values(excepted))
    exception.modifications &&= inOrder(exception.modifications);

  const targets = [
    ...range(basics * SUITE_SIZE).map(testName),
    'telemetry_gpu_integration_test',
    'telemetry_gpu_integration_test_android_chrome',
  ];
  const perWaterfall = 15;
  return {
    waterfalls: range(Math.ceil(bots / perWaterfall)).map((number) => ({
      name: numbered('waterfall', number),
      mixins: ['account'],
      machines: table(Math.min(perWaterfall, bots - number * perWaterfall), (index) =>
        bot(number * perWaterfall + index),
      ),
    })),
    test_suites: {
      basic_suites: table(basics, (suite) => [
        numbered('suite', suite),
        table(SUITE_SIZE, (index) => [
          testName(suite * SUITE_SIZE + index),
          definition(suite * SUITE_SIZE + index),
        ]),
      ]),
      compound_suites: table(compounds, (index) => [
        numbered('group', index),
        [...new Set(members(index))].map((suite) => numbered('suite', suite)),
      ]),
    },
    test_suite_exceptions: inOrder(excepted),
    mixins: inOrder({
      account: { swarming: { service_account: 'tester@example.invalid' } },
      pool: {
        swarming: { dimensions: { pool: 'tests' }, expiration: 21600 },
        args: ['--enable-features=Pool'],
      },
      results: { resultdb: { enable: true } },
      ...table(SYSTEMS.length, (index) => [
        SYSTEMS[index][0],
        { swarming: { dimensions: { cpu: 'x86-64', os: SYSTEMS[index][1] } } },
      ]),
    }),
    gn_isolate_map: Object.fromEntries(
      targets.map((name) => [name, { label: `//tests:${name}`, type: 'console_test_launcher' }]),
    ),
  };
}

export function writeSynthetic(dir, size) {
  writeSources(dir, syntheticSources(size));
}

function writeSources(dir, sources) {
  fs.mkdirSync(dir, { recursive: true });
  for (const [name, value] of Object.entries(sources)) {
    const text = JSON.stringify(value, null, 2).replaceAll('"', "'").replaceAll(': true', ': True');
    fs.writeFileSync(path.join(dir, `${name}.pyl`), `# Invented, for measuring.\n${text}\n`);
  }
}

/** For `simplify`: a few bots share one composition, and remove many of its tests in every way. */
export function writeRepetitive(dir, { tests, suiteSize = SUITE_SIZE }) {
  const bots = range(24).map((index) => `${SYSTEMS[index % SYSTEMS.length][0]} ${index}`);
  const suites = range(Math.ceil(tests / suiteSize));
  const removers = (index) => {
    if (index % 40 === 1) return bots;
    if (Math.floor(index / SUITE_SIZE) % 5 === 0)
      return bots.filter((bot) => bot.startsWith('mac'));
    return index % 7 ? [] : range(3).map((offset) => bots[(index + offset * 4) % bots.length]);
  };
  writeSources(dir, {
    waterfalls: [
      {
        name: 'main',
        machines: table(bots.length, (index) => [
          bots.toSorted()[index],
          { test_suites: { gtest_tests: 'all' } },
        ]),
      },
    ],
    test_suites: {
      basic_suites: table(suites.length, (suite) => [
        numbered('suite', suite),
        table(suiteSize, (index) => [testName(suite * suiteSize + index), {}]),
      ]),
      compound_suites: { all: suites.map((suite) => numbered('suite', suite)) },
    },
    test_suite_exceptions: Object.fromEntries(
      range(tests)
        .filter((index) => removers(index).length)
        .map((index) => [testName(index), { remove_from: removers(index) }]),
    ),
  });
}
