import { toValue } from '../../../generator/syntax/plain';
import { notesOf } from '../../../runner/plan/text';
import { bot, planBots, planOf, table } from './support';

const OUT = '${ISOLATED_OUTDIR}';
const PLAIN = `--gtest_output=json:${OUT}/output.json`;
const LAUNCHER = `--test-launcher-summary-output=${OUT}/output.json`;
const ISOLATED = [
  `--isolated-script-test-output=${OUT}/output.json`,
  `--isolated-script-test-perf-output=${OUT}/perftest-output.json`,
];

test('a task has all that it takes to run a shard, under an id that never changes', () => {
  const swarming = {
    shards: 2,
    dimensions: { os: 'Linux', gpu: null },
    hard_timeout: 60,
    io_timeout: 0,
  };
  expect(planOf({ name: 'net tests', args: ['-v'], swarming }).tasks[1]).toEqual({
    id: 'Linux_Tests.net_tests.28b009ff.1',
    group: 'Linux_Tests.net_tests.28b009ff',
    waterfall: 'w',
    bot: 'Linux Tests',
    kind: 'gtest_tests',
    name: 'net tests',
    target: 't',
    shard: 1,
    shards: 2,
    args: ['-v'],
    command: ['./t', PLAIN, '-v'],
    command_from: 'binary',
    harness: 'googletest',
    cwd: 'out/Default',
    env: { GTEST_SHARD_INDEX: '1', GTEST_TOTAL_SHARDS: '2' },
    dimensions: { os: 'Linux' },
    hard_timeout: 60,
    io_timeout: 1200,
    expiration: 3600,
    experimental: false,
  });
});

test('a test that is not swarmed is one task, which asks for no machine', () => {
  const swarming = {
    can_use_on_swarming_builders: false,
    shards: 4,
    dimension_sets: [{ os: 'Mac' }],
  };
  const tasks = planOf({ swarming }).tasks;
  expect(tasks.map(({ shards, env, dimensions }) => [shards, env, dimensions])).toEqual([
    [1, {}, {}],
  ]);
});

test('an old isolated script goes by its isolate_name', () => {
  const { tasks } = planBots([bot({ isolated_scripts: [{ isolate_name: 'web' }] })]);
  expect(tasks).toMatchObject([{ name: 'web', target: 'web' }]);
});

test('an absurd number of shards is refused before they are made', () => {
  expect(() => planOf({ swarming: { shards: 1e12 } })).toThrow('passes 500,000 tasks at "t"');
});

describe("a target's command", () => {
  const entry = (fields: object) => ({ isolateMap: toValue({ t: fields }) as never });
  const script = entry({ script: '//tools/run.py', args: ['--own'] });
  const wrapper = { ...script, wrappers: new Set(['t']) };
  const isolate = { ...wrapper, isolates: table({ t: ['vpython3', 'env.py', './t'] }) };
  const settings = { ...isolate, commands: table({ t: ['jest'] }) };

  test.each([
    ['settings', settings, '.', 'command', ['jest', '-v']],
    ['isolate', isolate, 'out/Default', 'launcher', ['vpython3', 'env.py', './t', LAUNCHER, '-v']],
    ['wrapper', wrapper, 'out/Default', 'launcher', ['bin/run_t', LAUNCHER, '-v']],
    ['script', script, 'out/Default', 'launcher', ['../../tools/run.py', '--own', LAUNCHER, '-v']],
    [
      'binary',
      entry({ executable: 'x', args: ['--own'] }),
      'out/Default',
      'googletest',
      ['./x', '--own', PLAIN, '-v'],
    ],
    ['binary', { hasLauncher: true }, 'out/Default', 'launcher', ['./t', LAUNCHER, '-v']],
  ])('may come from the %s', (command_from, build, cwd, harness, command) => {
    expect(planOf({ args: ['-v'] }, build).tasks).toMatchObject([
      { command_from, cwd, harness, command },
    ]);
  });

  test.each([
    [{}, 'isolated_scripts'],
    [{ use_isolated_scripts_api: true }, 'gtest_tests'],
  ])('%j under %s is an isolated script', (fields, list) => {
    expect(planOf(fields, {}, list).tasks[0]?.command).toEqual(['./t', ...ISOLATED]);
  });

  test("in the settings gets its shard's numbers, and keeps a script's own dollars", () => {
    const words = [
      'sh',
      '-c',
      'x $$ $shards ${HOME} ${shard_index} ${shard_number}/${shards} ${buildername}',
    ];
    const { tasks } = planOf({ swarming: { shards: 3 } }, { commands: table({ t: words }) });
    expect(tasks[1]?.command[2]).toBe('x $$ $shards ${HOME} 1 2/3 Linux Tests');
  });

  test('may not be empty', () => {
    expect(() => planOf({}, { commands: table({ t: [] }) })).toThrow(
      '"t" in run.commands is empty',
    );
  });
});

describe('arguments', () => {
  const argsOf = (fields: object, build = {}) => planOf(fields, build).tasks[0]?.args;

  test('depend on the kind of job', () => {
    const fields = { args: ['a'], precommit_args: ['try'], non_precommit_args: ['ci'] };
    expect([argsOf(fields), argsOf(fields, { isTry: true })]).toEqual([
      ['a', 'ci'],
      ['a', 'try'],
    ]);
  });

  test('keep a number that hand-written JSON has among them', () => {
    expect(argsOf({ args: ['--jobs', 4] })).toEqual(['--jobs', '4']);
  });

  test.each([
    [{ value: 'w' }, true],
    [{ value: 'x' }, false],
    [{ value: 'x', invert: true }, true],
    [{ variable: 'buildnumber', value: 7 }, true],
    [{ variable: 'empty' }, true],
    [{ variable: 'patch_set' }, false],
    [{ variable: 'patch_set', invert: true }, true],
  ])('under the condition %j: %s', (condition, isMet) => {
    const conditional_args = [{ variable: 'builder_group', args: ['$buildnumber'], ...condition }];
    const build = { number: 7, variables: table({ empty: '' }) };
    expect(argsOf({ args: ['a'], conditional_args }, build)).toEqual(isMet ? ['a', '7'] : ['a']);
  });

  test.each([
    ['${buildername}/$builder_group.', 'Linux Tests/w.'],
    ['$$buildername $$$builder_group', '$buildername $w'],
    ['$builder_groups ${ x} $ $1 ${constructor}', '$builder_groups ${ x} $ $1 ${constructor}'],
    ['${patch_issue}', 'None'],
    ['${mine}', '$& ${buildername}'],
    [`${OUT}/x`, `${OUT}/x`],
  ])('%s is filled in as %s', (arg, filled) => {
    expect(argsOf({ args: [arg] }, { variables: table({ mine: '$& ${buildername}' }) })).toEqual([
      filled,
    ]);
  });
});

describe('a test is skipped', () => {
  const reasons = (...args: Parameters<typeof planOf>) =>
    planOf(...args).skipped.map(({ reason }) => reason);

  test('on a try job if it is ci_only', () => {
    expect(reasons({ ci_only: true })).toEqual([]);
    expect(planOf({ ci_only: true }, { isTry: true })).toMatchObject({
      tasks: [],
      skipped: [
        { waterfall: 'w', bot: 'Linux Tests', name: 't', reason: 'ci_only, and this is a try job' },
      ],
    });
  });

  test.each(['skylab_tests', 'junit_tests', 'cts_tests', 'instrumentation_tests', 'scripts'])(
    'under %s, unless it has a command',
    (list) => {
      expect(reasons({}, {}, list)).toEqual([expect.stringContaining('run.commands has no "t"')]);
      expect(planOf({}, { commands: table({ t: ['x'] }) }, list).tasks).toHaveLength(1);
    },
  );

  test('if it is an experiment that the build does not draw', () => {
    const runs = (experiment_percentage: number, number?: number) =>
      planOf({ experiment_percentage }, { number }).tasks[0]?.experimental;
    // These are the builds that Python's hashlib picks.
    expect([...Array(12).keys()].filter((number) => runs(30, number))).toEqual([0, 2, 6, 7, 9, 10]);
    expect([runs(0), runs(0, 1), runs(100, 1)]).toEqual([true, undefined, true]);
    const never = bot({ gtest_tests: [{ test: 't', experiment_percentage: 0 }] });
    expect(planBots([never], { number: 1 }, true).tasks).toHaveLength(1);
  });
});

test('the notes say what is unset, and what only the bot has', () => {
  const swarming = {
    cipd_packages: [{ cipd_package: 'tools/x' }],
    named_caches: [{ name: 'xcode' }],
    service_account: 'tester',
  };
  const args = ['$patch_set', '${typo}', OUT];
  expect(notesOf(planOf({ swarming, args }, { gnArguments: ['is_debug=true'] }))).toEqual([
    'Unset, and so "None": patch_set. Use --var NAME=VALUE to set one.',
    'Unknown, and so left as written: typo. Use --var NAME=VALUE to set one.',
    'Only the bot has CIPD packages: tools/x.',
    'Only the bot has named caches: xcode.',
    'Only the bot has a service account: tester.',
    'The bot builds with its own GN arguments, which out/Default may lack: is_debug=true',
  ]);
});
