import fs from 'node:fs';
import path from 'node:path';
import { botRunning, botWith, withoutTimes, withProgram } from '../runner/run-support';
import { BBGEN, ENV, ROOT, Sandbox } from '../support/command';
import { describeWith } from '../support/programs';

const junit = (body: string) =>
  `echo '<testsuite>${body}</testsuite>' > "$ISOLATED_OUTDIR/junit.xml"`;
const ONCE = 'test -e tried && exit; touch tried; echo first; exit 3';

test('each shard gets its numbers, its own folder and the arguments as they are', () => {
  const args = ['a b', '$(touch x); *', '${ISOLATED_OUTDIR}/f'];
  const box = botWith(
    { t: { args, swarming: { shards: 2 } } },
    { commands: { t: ['sh', 't.sh', '${shard_number}/${shards}'] } },
  ).write({
    't.sh':
      'echo $GTEST_SHARD_INDEX $GTEST_TOTAL_SHARDS; printf "%s\\n" "$@" >&2; echo "$ISOLATED_OUTDIR"',
  });
  const { stdout, stderr, status } = box.run(
    'run',
    'B',
    '--results',
    'r $&',
    '--format',
    'json',
    '--',
    '-q',
    '--',
  );
  const { ok, tasks } = JSON.parse(stdout);
  expect([status, stderr, ok, tasks.length]).toEqual([0, '', true, 2]);
  const out = box.path(`r $&/${tasks[1].id}/out`);
  expect(box.read(tasks[1].log)).toBe(`1 2\n2/2\na b\n$(touch x); *\n${out}/f\n-q\n--\n${out}\n`);
  expect(tasks[1]).toEqual({
    ...{ id: expect.any(String), waterfall: 'w', bot: 'B', name: 't', shard: 1, shards: 2 },
    ...{ experimental: false, status: 'passed', exit_code: 0, attempts: 1 },
    ...{ duration: expect.any(Number), log: `r $&/${tasks[1].id}/output.log` },
  });
});

test('a failure ends with its cases, its log and a command that repeats it', () => {
  const failing = junit(
    '<testcase name="a"/><testcase name="b"><failure message="why"/></testcase>',
  );
  const box = botRunning(`echo "got $*"; ${failing}; exit 1`, { args: ['${x}'] });
  const { stdout, status } = box.run('run', 'B', '--var', "x=it's", '--', 'more');
  const [id] = box.list('.bbgen-results').slice(1);
  const again = `bbgen run --task ${id} --var 'x=it'\\''s' -- more`;
  expect([status, withoutTimes(stdout)]).toEqual([
    1,
    ` Starting 1 task of B
     FAIL [time] t  1 passed, 1 failed

     FAIL t: 1 case failed
          ✗ b
              why
          End of .bbgen-results/${id}/output.log:
          │ got it's more
          Run it again: ${again}

   Failed [time] 1 task: 1 failed; 2 cases: 1 passed, 1 failed
`,
  ]);
  const repeated = box.exec('sh', [
    '-c',
    `bbgen() { "${process.execPath}" "${BBGEN}" "$@"; }; ${again}`,
  ]);
  expect(withoutTimes(repeated.stdout)).toBe(withoutTimes(stdout));
});

test('shards that all went wrong in one way are repeated as a group', () => {
  const box = botRunning(junit(''), { swarming: { shards: 2 } });
  const [, group = ''] = /bbgen run --task (\S+)\n/.exec(box.run('run', 'B').stdout) ?? [];
  expect(box.json('run', '--task', group).tasks).toMatchObject([{ shard: 0 }, { shard: 1 }]);
  expect(
    box.run('run', '--task', `${group}.0`, '--task', `${group}.1`, '--shard', '1'),
  ).toMatchObject({
    status: 2,
    stderr: `bbgen: ${group}.0 is not shard 1\n`,
  });
});

test("the command that repeats a trybot's task names the trybot", () => {
  const box = Sandbox.example();
  fs.appendFileSync(
    box.path('testing/buildbot/bbgen.yaml'),
    'run: {commands: {base_unittests: ["false"]}}\n',
  );
  expect(box.run('run', 'win-rel', 'base_unittests').stdout).toMatch(
    /: bbgen run --task \S+ win-rel\n/,
  );
});

test('git ignores the usual results folder, and a quiet success prints nothing', () => {
  const box = botRunning('echo hello').commit();
  expect(box.run('run', 'B', '--quiet')).toEqual({ status: 0, stdout: '', stderr: '' });
  expect(box.git('status', '--porcelain', '--ignored')).toBe('!! .bbgen-results/\n');
});

test('tasks run side by side, and no more of them than --jobs', () => {
  const meet = 'touch $GTEST_SHARD_INDEX; until [ -e 0 -a -e 1 ]; do sleep 0.05; done';
  expect(
    botRunning(meet, { swarming: { shards: 2, hard_timeout: 30 } }).json('run', 'B', '-j2').ok,
  ).toBe(true);
  const alone = 'mkdir lock && sleep 0.1 && rmdir lock';
  expect(botRunning(alone, { swarming: { shards: 3 } }).json('run', 'B', '-j1').ok).toBe(true);
});

test.each([
  [[], { status: 'failed', attempts: 1, exit_code: 3 }],
  [['--try'], { status: 'flaky', attempts: 2, exit_code: 0, cause: 'at first it exited with 3' }],
  [['--try', '--retries', '0'], { status: 'failed', attempts: 1 }],
  [['--retries', '5'], { status: 'flaky', attempts: 2 }],
])('with %j, a task that fails once is %j', (flags, expected) => {
  const box = botRunning(ONCE);
  const [task] = box.json('run', 'B', ...flags).tasks;
  expect(task).toMatchObject(expected);
  expect(box.read(`.bbgen-results/${task.id}/output.log`)).toBe('first\n');
});

test('an experiment may fail, and runs when it is named although the build does not pick it', () => {
  const box = botRunning('exit 1', { experiment_percentage: 0 });
  const { ok, tasks } = box.json('run', 'B');
  expect([ok, tasks[0].status]).toEqual([true, 'failed']);
  expect(box.json('run', 'B', '--build', '7')).toMatchObject({
    tasks: [],
    skipped: [{ name: 't' }],
  });
  expect(box.json('run', '--task', tasks[0].id, '--build', '7').tasks).toHaveLength(1);
});

test('a run with nothing to do does not say that it passed', () => {
  expect(botRunning('', { ci_only: true }).run('run', 'B', '--try')).toMatchObject({
    status: 0,
    stdout: '     SKIP t: ci_only, and this is a try job\n  Nothing to run\n',
  });
  const scripts = botWith({ t: { script: 'a.py' } }, {}, 'scripts').run('run', 'B');
  expect(scripts).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('none of these tests can run here'),
  });
});

test('a test with too few shards for --shard is listed as skipped', () => {
  const commands = { a: ['true'], b: ['false'] };
  const box = botWith({ a: { swarming: { shards: 2 } }, b: {} }, { commands });
  expect(box.json('run', 'B', '--shard', '1')).toMatchObject({
    tasks: [{ name: 'a', shard: 1 }],
    skipped: [{ waterfall: 'w', bot: 'B', name: 'b', reason: 'no shard 1' }],
  });
});

test('--shard runs one, and can only warn that it was empty', () => {
  const { stdout, stderr, status } = botRunning(junit(''), { swarming: { shards: 3 } }).run(
    'run',
    'B',
    '--shard',
    '2',
  );
  expect([status, stderr]).toEqual([0, expect.stringContaining('t on B ran no case here')]);
  expect(withoutTimes(stdout)).toContain('EMPTY [time] t (shard 2 of 3)  no cases\n');
});

test.each([
  [[], 'give a bot, or a task'],
  [['B', '--shard', '1'], 'there is no shard 1'],
  [['--task', '../x'], 'the plan has no task "../x"'],
  [['B', '-j', '0'], 'It must be a whole number, 1 or more'],
  [['B', '--results', 't.sh'], 'cannot write t.sh: a file is in the way'],
])('%j is refused', (args, message) => {
  const box = botRunning('touch ran');
  expect(box.run('run', ...args)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(message),
  });
  expect(box.list()).not.toContain('ran');
});

test('missing binaries are named together, before anything starts', () => {
  const box = botWith({ a: {}, b: { swarming: { shards: 2 } }, c: {}, wrapped: {} });
  withProgram(box, 'out/Default/c', 'touch ran');
  box.write({ 'out/Default/wrapped.isolate': { variables: { command: ['env', './wrapped'] } } });
  expect(box.run('run', 'B')).toEqual({
    status: 2,
    stdout: '',
    stderr: `bbgen: 3 binaries are missing, so nothing was run
  out/Default/a
  out/Default/b
  out/Default/wrapped
  Build these targets in out/Default: a b wrapped
  If they are built elsewhere, give --build-dir. If they need no build, set run.commands.
`,
  });
  expect(box.list('out/Default')).not.toContain('ran');
});

test('it warns when the bot has another system, and drops shards from the environment', () => {
  const box = botRunning('test -z "$GTEST_TOTAL_SHARDS"', {
    swarming: { dimensions: { os: 'Android' } },
  });
  const env = { ...ENV, GTEST_TOTAL_SHARDS: '9', GTEST_FILTER: 'A.*' };
  const { status, stderr } = box.exec(process.execPath, [BBGEN, 'run', 'B'], { env });
  expect(status).toBe(0);
  expect(stderr).toMatch(
    /^warning: the bot runs on Android, and this is .*\nwarning: GTEST_FILTER is set/,
  );
});

describe("Chromium's flags", () => {
  const writing = (flag: string, json: object) =>
    `echo "$@"; for arg; do case $arg in ${flag}=*) file=\${arg#*=};; esac; done; echo '${JSON.stringify(json)}' > "$file"`;

  test('the launcher gets one list of filter files, and its summary overrules its exit code', () => {
    const summary = { per_iteration_data: [{ 'S.A': [{ status: 'CRASH' }] }] };
    const box = botWith({ t: { args: ['--test-launcher-filter-file=a'] } });
    withProgram(box, 'out/Default/bin/run_t', writing('--test-launcher-summary-output', summary));
    const [task] = JSON.parse(
      box.run('run', 'B', '--format', 'json', '--', '--test-launcher-filter-file=b').stdout,
    ).tasks;
    expect(task).toMatchObject({ status: 'failed', exit_code: 0, cases: { failed: ['S.A'] } });
    expect(box.read(task.log)).toMatch(/output\.json --test-launcher-filter-file=a;b\n$/);
  });

  test.each([
    [{ tests: { a: { expected: 'FAIL', actual: 'FAIL' } } }, 'passed'],
    [{ tests: {} }, 'invalid'],
    [{ something: 'else' }, 'invalid'],
  ])('an isolated script that writes %j is %s', (results, status) => {
    const box = botWith({ t: {} }, {}, 'isolated_scripts');
    withProgram(box, 'out/Default/t', writing('--isolated-script-test-output', results));
    expect(box.json('run', 'B').tasks).toMatchObject([{ status }]);
  });
});

test('Jest runs each file in one shard', () => {
  const jest = [process.execPath, path.join(ROOT, 'node_modules/jest/bin/jest.js')];
  const box = botWith(
    { t: { swarming: { shards: 2 } } },
    { commands: { t: [...jest, '--shard=${shard_number}/${shards}'] } },
  );
  box.write({
    'package.json': { jest: { transform: {}, cacheDirectory: '<rootDir>/cache' } },
    'a.test.js': "test('a', () => {});",
    'b.test.js': "test('b', () => expect(1).toBe(2));",
  });
  const { tasks, warnings } = box.json('run', 'B');
  expect([tasks.map(({ status }) => status).sort(), warnings]).toEqual([['failed', 'passed'], []]);
});

describeWith('pytest', 'pytest', () => {
  test('its cases are read, and it is found to ignore the sharding', () => {
    const commands = { t: ['pytest', '--junitxml=${ISOLATED_OUTDIR}/junit.xml'] };
    const box = botWith({ t: { swarming: { shards: 2 } } }, { commands });
    box.write({ 'test_a.py': 'def test_good(): pass\ndef test_bad(): assert 0\n' });
    const { tasks, warnings } = box.json('run', 'B');
    expect(tasks[0].cases).toEqual({ passed: 1, skipped: 0, failed: ['test_a.test_bad'] });
    expect(warnings).toEqual([
      't on B seems to ignore the sharding: two shards ran the same cases',
    ]);
  });
});

test('the library plans and runs, and prints nothing', () => {
  const box = botRunning(ONCE);
  const program = `const { load, plan, run } = require(${JSON.stringify(path.join(ROOT, 'dist'))});
    const directory = load('.');
    const tasks = plan(directory).tasks.map(({ id }) => id);
    Promise.allSettled([run(directory, { tasks, try: true }), run(directory, { tasks, jobs: 0 })]).then(
      ([ran, refused]) => console.log(ran.value.ok, ran.value.tasks[0].status, refused.reason.message));`;
  expect(box.exec(process.execPath, ['-e', program])).toEqual({
    status: 0,
    stdout: 'true flaky "jobs" must be a whole number, 1 or more\n',
    stderr: '',
  });
  expect(fs.existsSync(box.path('.bbgen-results'))).toBe(true);
});
