import { edited, MODERN, THREE_BOTS } from '../support/check';
import { BBGEN, ENV, Sandbox } from '../support/command';

const example = Sandbox.example();

describe('show', () => {
  test('fits the terminal', () => {
    const { stdout } = example.exec(process.execPath, [BBGEN, 'show', 'Mac Tests'], {
      env: { ...ENV, COLUMNS: '72' },
    });
    expect(stdout).toContain(
      'Mac Tests (lantern.desktop): 6 tests, 13 Swarming tasks\nDimensions: os:Mac-10.13\n',
    );
    expect(stdout).toMatch(/^site_isolation_b\S+ +gtest +2 +25% +--enable/m);
    expect(stdout.split('\n').filter((line) => line.length > 72)).toEqual([]);
  });

  test('keeps the ends of names that it must cut', () => {
    const gtest_tests = ['17', '18'].map((os) => ({ name: `${'long_'.repeat(9)}tests iOS ${os}` }));
    const box = new Sandbox({ 'ci.json': { bot: { gtest_tests } } });
    const { stdout } = box.exec(process.execPath, [BBGEN, 'show', 'bot', '--specs', '.'], {
      env: { ...ENV, COLUMNS: '45' },
    });
    expect(stdout).toContain('long_long_long…ng_tests iOS 17  gtest   local\n');
  });

  test('lists the choices for a name on two waterfalls', () => {
    expect(example.run('show', 'Linux Tests').stderr).toBe(
      `bbgen: "Linux Tests" is on 2 waterfalls\n  Name one of:\n    'Linux Tests lantern.desktop'\n    'Linux Tests lantern.fyi'\n`,
    );
    expect(example.json('show', 'Linux Tests lantern.fyi')).toMatchObject({
      bot: 'Linux Tests',
      waterfall: 'lantern.fyi',
    });
  });

  test('takes a trybot', () => {
    const { tests, mirrors } = example.json('show', 'linux-rel');
    expect(mirrors.map(({ bot }: { bot: string }) => bot)).toEqual([
      'Linux Builder',
      'Linux Tests',
    ]);
    expect(tests[0]).toMatchObject({
      kind: 'scripts',
      name: 'check_gn_headers',
      bot: 'Linux Builder',
    });
    expect(tests).toHaveLength(9);
  });
});

test('bots lists those that run a test, and marks hand-written ones', () => {
  const box = new Sandbox({
    ...THREE_BOTS,
    'perf.json': { Perf: { gtest_tests: [{ test: 'net_unittests' }] } },
  });
  expect(box.run('bots', 'net_unittests').stdout).toBe(`Bot          Waterfall  Tests  Source
Linux Tests  w              2
Mac Tests    w              2
Perf         perf           1  hand-written
`);
  expect(box.json('show', 'Perf').hand_written).toBe(true);
  expect(box.run('bots', 'net_tests')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('there is no test "net_tests"'),
  });
  expect(new Sandbox(MODERN).json('bots', 't').bots).toEqual([{ waterfall: 'w', bot: 'a' }]);
});

test('capacity counts shards on each dimension set', () => {
  const gtest_tests = [
    { test: 'a', swarming: { shards: 3, dimension_sets: [{ os: 'A' }, { os: 'B' }] } },
    { test: 'b', swarming: { dimensions: { os: 'A' } } },
    { test: 'c', swarming: {} },
    { test: 'd', swarming: { can_use_on_swarming_builders: false } },
    { test: 'd' },
  ];
  const box = new Sandbox({ 'ci.json': { bot: { gtest_tests } } });
  expect(box.json('capacity', '--specs', '.').capacity).toEqual([
    { dimensions: { os: 'A' }, tasks: 4 },
    { dimensions: { os: 'B' }, tasks: 3 },
    { dimensions: {}, tasks: 1 },
  ]);
  expect(box.run('capacity', '--specs', '.', '--unswarmed').stdout).toBe(
    'Test  Local  Swarmed\nd         2        0\n\n2 of 5 gtest runs are off Swarming.\n',
  );
  expect(box.json('capacity', '--specs', '.', '--unswarmed', 'a')).toEqual({
    unswarmed: [],
    totals: { local: 0, swarmed: 1 },
  });
});

describe('explain', () => {
  const box = new Sandbox({
    ...THREE_BOTS,
    'test_suites.yaml': 's:\n  t:\n    args: [--enable-features=A]\n    swarming: {shards: 2}\n',
    'test_suite_exceptions.yaml': `t:
  remove_from: [Linux Tests]
  modifications:
    Mac Tests:
      args: [--enable-features=B]
      swarming: {shards: 3}
`,
  });

  test('shows each value, its parts, and what it overrode', () => {
    expect(box.run('explain', 'Mac Tests', 't').stdout).toBe(`Mac Tests (w) runs t
It is in gtest_tests, from the suite s.

args[0]: --enable-features=A,B
    from --enable-features=A                 suite s           test_suites.yaml:3
    from --enable-features=B                 exception t       test_suite_exceptions.yaml:5
swarming.can_use_on_swarming_builders: true  swarming default  built in
swarming.shards: 3                           exception t       test_suite_exceptions.yaml:6
    overrides 2                              suite s           test_suites.yaml:4
test: t                                      suite s           test_suites.yaml:2
`);
    expect(box.json('explain', 'Mac Tests', 't').origins[1]).toEqual({
      path: ['swarming', 'can_use_on_swarming_builders'],
      value: true,
      layer: 'swarming default',
      file: null,
      line: null,
    });
  });

  test('says why a test does not run', () => {
    expect(box.json('explain', 'Linux Tests', 't')).toMatchObject({
      runs: false,
      reasons: [{ file: 'test_suite_exceptions.yaml', line: 2 }],
    });
    expect(box.run('explain', 'Builder', 't')).toMatchObject({
      status: 0,
      stdout:
        'Builder does not run t:\n  test_suites.yaml:2: the suite "s" has it, but the bot does not use that\n',
    });
    expect(box.run('explain', 'Builder', 'nothing').status).toBe(2);
  });

  test('names the line that asks for a mixin', () => {
    expect(new Sandbox(MODERN).run('explain', 'a', 't').stdout).toContain(
      'mixin linux is named at waterfalls.yaml:3\n',
    );
  });
});

test.each([
  ['explain', 'browser_tests'],
  ['capacity'],
  ['timeouts', 'browser_tests', '--tasks', 'tasks.json'],
])('%s takes a bot and its waterfall as two words', (command, ...rest) => {
  example.write({ 'tasks.json': { items: [] } });
  expect(example.json(command, 'Linux Tests', 'lantern.fyi', ...rest)).toEqual(
    example.json(command, 'Linux Tests lantern.fyi', ...rest),
  );
});

test('--specs reads hidden folders, and warns of broken JSON that holds no bots', () => {
  const box = new Sandbox({
    '.hidden/ci.json': { bot: { gtest_tests: [{ test: 't' }] } },
    'log.json': '{"scripts": {}}\n{"a": 2}\n',
  });
  expect(box.run('bots', '--specs', '.')).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('bot  ci'),
    stderr: expect.stringContaining('log.json:2'),
  });
  box.write({ 'try.json': '{"bot": {"gtest_tests": [' });
  expect(box.run('bots', '--specs', '.').status).toBe(1);
});

describe('a test with variants', () => {
  const box = new Sandbox({
    ...edited(MODERN, 'test_suites.yaml', '[v]', '[v, w]'),
    'variants.yaml': 'v: {identifier: v}\nw: {identifier: w, enabled: false}\n',
  }).edit('waterfalls.yaml', 'm}}\n', 'm}}\n    b: {test_suites: {gtest_tests: s}}\n');

  test('has the bots that run only those listed apart', () => {
    expect(box.json('bots', 't')).toEqual({
      bots: [{ waterfall: 'w', bot: 'b' }],
      as_variants: [{ waterfall: 'w', bot: 'a' }],
    });
  });

  test('is explained where a variant is missing or disabled', () => {
    expect(box.run('explain', 'b', 't v').stdout).toContain(
      'test_suites.yaml:6: the variant "v" is added by "m", but the bot does not use that\n',
    );
    expect(box.json('explain', 'a', 't', 'v').runs).toBe(true);
    expect(box.run('explain', 'a', 't w').stdout).toContain(
      'variants.yaml:2: its variant is disabled\n',
    );
  });
});

test('--specs counts a builder with no tests, in a targets folder only', () => {
  const box = new Sandbox({ 'ci/b/targets/ci.json': { b: {} }, 'ci/b/properties.json': { c: {} } });
  expect(box.json('bots', '--specs', '.').bots).toEqual([{ waterfall: 'ci', bot: 'b' }]);
});

describe('sources from between the editions', () => {
  const box = new Sandbox(THREE_BOTS);
  box.run('generate');
  box
    .write({ 'mixins.yaml': 'm: {args: [-a]}\n', 'perf.json': { Perf: { scripts: [] } } })
    .commit();
  box.edit('w.json', '"shards": 2', '"shards": 4');

  test.each([
    [['show', 'Linux Tests'], 'Linux Tests (w): 2 tests, 5 Swarming tasks'],
    [['bots'], '0  hand-written\nBuilder      w              0\n'],
    [['capacity'], '8 tasks'],
    [['diff'], '~ swarming.shards: 2 → 4'],
    [['targets', 'Mac Tests'], 'net_unittests'],
    [['report', '-o', '-'], 'as written in w.json'],
  ])('%j answers from the JSON, and says so', (args, expected) => {
    expect(box.run(...args)).toEqual({
      status: 0,
      stdout: expect.stringContaining(expected),
      stderr: expect.stringContaining('this answer comes from the JSON beside them'),
    });
  });

  test('are refused where there is no JSON', () => {
    const bare = new Sandbox({ ...THREE_BOTS, 'mixins.yaml': box.read('mixins.yaml') });
    expect(bare.run('bots')).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('unsupported-edition'),
    });
  });
});

test("another bot's Skylab tests show that the sources are from between the editions", () => {
  const skylab = '    b: {cros_board: eve, test_suites: {skylab_tests: s}}\n';
  const box = new Sandbox({ ...MODERN, 'w.json': { a: { gtest_tests: [{ test: 'old' }] } } });
  box.edit('waterfalls.yaml', 'm}}\n', `m}}\n${skylab}`);
  expect(box.json('show', 'a').tests).toMatchObject([{ name: 'old' }]);
  expect(box.run('explain', 'a', 't').stderr).toContain('unsupported-edition');
});

test("an error on one bot stops the answers about all bots, but not another bot's", () => {
  const box = new Sandbox(MODERN).edit(
    'waterfalls.yaml',
    'm}}\n',
    'm}}\n    b: {test_suites: {gpu_telemetry_tests: s}}\n',
  );
  const calls = [['bots'], ['capacity'], ['show', 'b'], ['show', 'a']];
  expect(calls.map((args) => box.run(...args).status)).toEqual([1, 1, 1, 0]);
});

test('show reads the hand-written files that have its bot, and no others', () => {
  const box = new Sandbox({
    ...THREE_BOTS,
    'perf.json': { 'Mac Tests': { scripts: [] } },
    'broken.json': '{"a": {"scripts": [',
  });
  expect(box.run('show', 'Linux Tests').stderr).toBe('');
  expect(box.run('show', 'Mac Tests').stderr).toContain('is on 2 waterfalls');
  expect(box.json('show', 'Mac Tests perf').hand_written).toBe(true);
});
