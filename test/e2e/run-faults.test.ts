import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { botRunning, botWith, isAlive, until, withProgram } from '../runner/run-support';
import { BBGEN, ENV, ROOT, type Sandbox } from '../support/command';
import { describeWith } from '../support/programs';

const pidsIn = (box: Sandbox) =>
  fs.existsSync(box.path('pids')) ? box.read('pids').trim().split('\n').map(Number) : [];
const allEnded = (box: Sandbox) => until(() => !pidsIn(box).some(isAlive));
/** Two processes that do not heed SIGTERM. */
const STUBBORN = `trap '' TERM; sleep 100 & printf '%s\\n' $$ $! >> pids; wait`;

function started(box: Sandbox, args: string[]) {
  const child = spawn(process.execPath, args, { cwd: box.dir, env: ENV });
  let stdout = '';
  child.stdout.on('data', (chunk) => (stdout += chunk));
  return {
    child,
    ended: once(child, 'close').then(([code, signal]) => ({ code, signal, stdout })),
  };
}

test.each([
  ['kill -SEGV $$', { status: 'failed', exit_code: null, cause: 'it was killed by SIGSEGV' }],
  [
    'echo "<testsuite><testcase" > $ISOLATED_OUTDIR/junit.xml',
    { status: 'invalid', cause: 'its junit.xml cannot be used: it is cut short, or is not XML' },
  ],
  [
    'echo "<html/>" > $ISOLATED_OUTDIR/junit.xml',
    { status: 'invalid', cause: 'its junit.xml cannot be used: it is not JUnit' },
  ],
  [
    `echo '<testsuite name="s" errors="1"><testcase name="a"/></testsuite>' > $ISOLATED_OUTDIR/junit.xml`,
    { status: 'failed', cases: { passed: 1, failed: ['s'] } },
  ],
  [
    `echo '<testsuites><testsuite name="s"><error/><testcase name="a"/></testsuite></testsuites>' > $ISOLATED_OUTDIR/junit.xml`,
    { status: 'failed', cases: { passed: 1, failed: ['s'] } },
  ],
  [
    ': > $ISOLATED_OUTDIR/output.json',
    { status: 'invalid', cause: 'its output.json cannot be used: it is empty' },
  ],
  [
    'echo "<testsuite/>" > $ISOLATED_OUTDIR/junit.xml',
    { status: 'invalid', cause: expect.stringContaining('ran a case') },
  ],
])('%s is red', (script, expected) => {
  const { status, stdout } = botRunning(script).run('run', 'B', '--format', 'json');
  expect([status, JSON.parse(stdout).tasks]).toMatchObject([1, [expected]]);
});

test.each([
  [['no-such-program'], [], 'cannot start no-such-program: no such file or folder'],
  [['./bbgen.yaml'], [], 'cannot start ./bbgen.yaml: permission denied'],
  [['true'], ['a\0b'], 'cannot start true: '],
])('%j with %j cannot start', (command, args, cause) => {
  expect(
    botWith({ t: { args } }, { commands: { t: command } }).json('run', 'B').tasks,
  ).toMatchObject([{ status: 'invalid', cause: expect.stringContaining(cause) }]);
});

test.each([
  ['kill -SEGV $$', 'failed'],
  ['sleep 100', 'timed_out'],
])('a filter file does not change the status of %s', (script, status) => {
  const box = botWith({
    t: { args: ['--test-launcher-filter-file=f'], swarming: { hard_timeout: 2 } },
  });
  withProgram(box, 'out/Default/t', script).write({ 'out/Default/f': 'A.*' });
  expect(box.json('run', 'B').tasks).toMatchObject([{ status }]);
});

test("neither an earlier run's results nor an earlier attempt's are read", () => {
  const report = '{"testsuites": [{"testsuite": [{"name": "a", "status": "RUN"}]}]}';
  const box = botWith({ t: {} });
  withProgram(box, 'out/Default/t', `echo '${report}' > $ISOLATED_OUTDIR/output.json`);
  expect(box.json('run', 'B').ok).toBe(true);
  const stale = { status: 'invalid', cause: 'it exited with 0 but wrote no results' };
  expect(withProgram(box, 'out/Default/t', '').json('run', 'B').tasks).toMatchObject([stale]);
  const failsOnce = `test -e tried && exit; touch tried; echo '${report}' > $ISOLATED_OUTDIR/output.json; exit 1`;
  expect(
    withProgram(box, 'out/Default/t', failsOnce).json('run', 'B', '--try').tasks,
  ).toMatchObject([stale]);
});

test('a command that names a junit.xml and writes none gets a warning', () => {
  const box = botWith({ t: {} }, { commands: { t: ['true', '${ISOLATED_OUTDIR}/junit.xml'] } });
  expect(box.json('run', 'B').warnings).toEqual([
    't wrote no junit.xml, although its command names one',
  ]);
});

test('hard_timeout ends every process of a task that keeps printing', async () => {
  const box = botRunning(`(while :; do echo; sleep 0.1; done) & ${STUBBORN}`, {
    swarming: { hard_timeout: 2 },
  });
  expect(box.json('run', 'B').tasks).toMatchObject([
    { status: 'timed_out', cause: 'it ran past its hard_timeout of 2 s' },
  ]);
  expect(pidsIn(box)).toHaveLength(2);
  await allEnded(box);
});

test('io_timeout counts from the last output, and exiting with 0 then is no pass', () => {
  const script = `trap 'exit 0' TERM; for i in $(seq 30); do echo $i; sleep 0.1; done; sleep 100 & wait`;
  const box = botRunning(script, { swarming: { io_timeout: 2 } });
  const [task] = box.json('run', 'B').tasks;
  expect(task).toMatchObject({
    status: 'timed_out',
    exit_code: 0,
    cause: 'it printed nothing for its io_timeout of 2 s',
  });
  expect(box.read(task.log)).toMatch(/\n30\n$/);
});

test('output that is written to /dev/stderr by name is not silence', () => {
  const script = 'for i in $(seq 30); do echo . > /dev/stderr; sleep 0.1; done';
  expect(botRunning(script, { swarming: { io_timeout: 2 } }).json('run', 'B').ok).toBe(true);
});

test('a test under a wrapper has time to clean up', () => {
  const inner = `trap 'sleep 0.2; echo cleaned; exit' TERM; sleep 100 & wait`;
  const box = botRunning('sh inner.sh & wait', { swarming: { hard_timeout: 2 } }).write({
    'inner.sh': inner,
  });
  expect(box.read(box.json('run', 'B').tasks[0].log)).toBe('cleaned\n');
});

test('what a passing task leaves running is ended, and not waited for', async () => {
  const box = botRunning('sleep 100 & echo $! > pids');
  expect(box.json('run', 'B').ok).toBe(true);
  await allEnded(box);
});

describeWith('setsid', 'processes that leave the group', () => {
  test('are ended too, whether by their parent, their output or their environment', async () => {
    const script = `env -i setsid sleep 100 >/dev/null 2>&1 & echo $! > pids
      (env -i setsid sleep 100 & echo $! >> pids)
      (setsid sleep 100 >/dev/null 2>&1 & echo $! >> pids); wait`;
    const box = botRunning(script, { swarming: { hard_timeout: 2 } });
    expect([box.json('run', 'B').ok, pidsIn(box).length]).toEqual([false, 3]);
    await allEnded(box);
  });
});

test.each([
  ['SIGINT', 130],
  ['SIGTERM', 143],
] as const)(
  '%s ends every child, keeps what has finished, and exits with %d',
  async (signal, code) => {
    const box = botRunning('', { swarming: { shards: 3 } });
    expect(box.json('run', 'B').ok).toBe(true);
    box.write({ 't.sh': `test $GTEST_SHARD_INDEX = 0 && exit; ${STUBBORN}` });
    const { child, ended } = started(box, [BBGEN, 'run', 'B', '-j1', '--try']);
    await until(() => pidsIn(box).length === 2);
    child.kill(signal);
    expect(await ended).toMatchObject({
      code,
      stdout: expect.stringMatching(/Stopped .* 3 tasks: 1 passed, 2 missing\n$/),
    });
    await allEnded(box);
    const { ok, tasks } = box.json('results', '.bbgen-results');
    expect([ok, ...tasks.map(({ status }) => status)]).toEqual([
      false,
      'passed',
      'missing',
      'missing',
    ]);
  },
);

test("a run that is killed outright leaves none of the last run's results", () => {
  const box = botRunning('', { swarming: { shards: 3 } });
  expect(box.json('run', 'B').ok).toBe(true);
  box.write({ 't.sh': 'test $GTEST_SHARD_INDEX = 0 || kill -KILL $PPID' });
  expect(box.run('run', 'B', '-j1').status).toBeNull();
  expect(box.json('results', '.bbgen-results').tasks.map(({ status }) => status)).toEqual([
    'passed',
    'missing',
    'missing',
  ]);
});

test('a run that is killed outright does not lose the test that it had not finished', () => {
  const commands = { a: ['true'], b: ['sh', '-c', 'kill -KILL $PPID'] };
  const box = botWith({ a: {}, b: {} }, { commands });
  box.run('run', 'B', '-j1');
  expect(box.json('results', '.bbgen-results')).toMatchObject({
    ok: false,
    tasks: [{ status: 'passed' }, { status: 'missing', id: expect.stringMatching(/^B\.b\./) }],
  });
});

test('Ctrl-C in a program that uses the library ends the children, and then the program', async () => {
  const box = botRunning(STUBBORN);
  const program = `const { load, run } = require(${JSON.stringify(path.join(ROOT, 'dist'))});
    run(load('.'), { bot: 'B' }).then(() => setTimeout(() => {}, 10_000));`;
  const { child, ended } = started(box, ['-e', program]);
  await until(() => pidsIn(box).length === 2);
  child.kill('SIGINT');
  expect((await ended).signal).toBe('SIGINT');
  await allEnded(box);
});

test('a flood of output on one line costs no memory', () => {
  const box = botRunning('head -c 200000000 /dev/zero; exit 1');
  box.write({
    'peak.js': 'process.on("exit", () => console.error(process.resourceUsage().maxRSS))',
  });
  const { stdout, stderr } = box.exec(process.execPath, ['-r', './peak.js', BBGEN, 'run', 'B']);
  expect(stdout.length).toBeLessThan(5000);
  expect(Number(stderr) / 1024).toBeLessThan(150);
});

describeWith('prlimit', 'a disk that fills up', () => {
  test('is a clear error, and ends the other tasks', async () => {
    // From here on, bbgen can write no byte to a file.
    const fill = 'until [ -s pids ]; do sleep 0.05; done; prlimit --pid $PPID --fsize=0';
    const box = botRunning(`if [ $GTEST_SHARD_INDEX = 0 ]; then ${fill}; else ${STUBBORN}; fi`, {
      swarming: { shards: 2 },
    });
    expect(box.run('run', 'B', '-j2')).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(
        /^bbgen: cannot write .*bbgen-result.json: the file would be too large\n/,
      ),
    });
    await allEnded(box);
    expect(box.json('results', '.bbgen-results').ok).toBe(false);
  });
});
