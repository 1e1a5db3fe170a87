import fs from 'node:fs';
import { withPastableFilter } from '../../runner/harnesses/googletest-filter';
import { botWith, withProgram } from '../runner/run-support';
import { BBGEN, Sandbox } from '../support/command';
import { compiled, describeWithGoogletest, GOOGLETEST_EXAMPLE } from '../support/googletest';

const SOURCE = `#include <gtest/gtest.h>
#include <csignal>
TEST(Ok, A) {} TEST(Ok, AB) {} TEST(Ok, PRE_C) {} TEST(Ok, C) {} TEST(Ok, DISABLED_D) {}
TEST(Bad, Fails) { FAIL() << "wrong"; }
TEST(Bad, FailsAtFirst) { static int round; EXPECT_TRUE(round++); }
TEST(Bad, Crashes) { raise(SIGSEGV); }
TEST(Bad, Exits) { exit(0); }
class Many : public testing::TestWithParam<int> {};
TEST_P(Many, HasANameThatIsLongEnoughToFillACommandLine) {}
INSTANTIATE_TEST_SUITE_P(All, Many, testing::Range(0, 4000));
`;
const FILE = '--test-launcher-filter-file=../../';

function withBinary(test: object): Sandbox {
  const box = botWith({ t: test });
  fs.mkdirSync(box.path('out/Default'), { recursive: true });
  fs.symlinkSync(compiled(SOURCE), box.path('out/Default/t'));
  return box;
}

function casesRun(box: Sandbox): string[] {
  const logs = box.json('run', 'B').tasks.map(({ log }) => box.read(log));
  return [...logs.join('').matchAll(/^\[ RUN +\] (.*)/gm)].map(([, name]) => name!).sort();
}

describeWithGoogletest('plain googletest', () => {
  test.each([
    [['-Bad.*\r\n-All/*\r\n'], [], 'A AB C PRE_C'],
    [['Ok.A*\n# note\n', 'Ok.C\n-Ok.AB'], [], 'A C PRE_C'],
    [['Ok*.A?'], [], 'A AB'],
    [['Ok.A?\nOk.A:Ok.AB\nOk.C-Ok.A\nOk.AB'], [], 'AB'],
    [['Ok.*'], ['--gtest_filter=*.A*:Bad.*-Ok.AB'], 'A'],
    [['Ok.A*'], ['--gtest_filter=-Ok.AB'], 'A'],
    [['Ok.D\nOk.A\n-Ok.A'], ['--gtest_also_run_disabled_tests'], 'A DISABLED_D'],
  ])("the filter files %j with %j run the launcher's cases: %s", (files, args, expected) => {
    const flags = files.map((_, index) => FILE + index);
    const box = withBinary({ args: [...flags, ...args], swarming: { shards: 2 } });
    expect(casesRun(box.write({ ...files }))).toEqual(
      expected.split(' ').map((name) => `Ok.${name}`),
    );
  });

  test('a filter may be longer than a command line', () => {
    const names = Array.from(
      { length: 3000 },
      (_, index) => `All/Many.HasANameThatIsLongEnoughToFillACommandLine/${index}`,
    );
    const box = withBinary({ args: [`${FILE}f`], swarming: { shards: 2 } });
    expect(casesRun(box.write({ f: names.join('\n') }))).toEqual(names.sort());
  });

  test('the cases are listed once for all shards, and again after a failure', () => {
    const box = botWith({ t: { args: [`${FILE}f`], swarming: { shards: 3 } } }).write({
      f: 'Ok.*',
    });
    const listing = 'case $* in *list_tests*) echo >> listed; mkdir tried && exit 9;; esac';
    withProgram(box, 'out/Default/t', `${listing}; exec '${compiled(SOURCE)}' "$@"`);
    const { tasks } = box.json('run', 'B', '--try', '-j1');
    expect(tasks.map(({ status }) => status)).toEqual(['flaky', 'passed', 'passed']);
    expect(tasks[0].cause).toContain('at first cannot list its cases: it exited with 9');
    expect(box.read('out/Default/listed')).toBe('\n\n');
  });

  test('a filter to paste runs what "run" does, and is given only where it can', () => {
    const box = withBinary({ args: [`${FILE}f`] }).write({
      f: 'Ok.A*\nBad.*\n-Bad.*',
      odd: 'Ok*.A?',
    });
    const cwd = box.path('out/Default');
    const [program, ...args] = withPastableFilter(['./t', `${FILE}f`], cwd)!;
    expect(box.exec(program!, args, { cwd }).stdout.match(/(?<=RUN +\] ).*/g)).toEqual(
      casesRun(box),
    );
    for (const flags of [[`${FILE}odd`], [`${FILE}absent`], [`${FILE}f`, '--gtest_filter=Ok.*']])
      expect(withPastableFilter(['./t', ...flags], cwd)).toBeUndefined();
  });

  test.each([
    [['--gtest_filter=Bad.Fails'], 'failed', '1 case failed'],
    [
      ['--gtest_filter=Bad.Fails:Bad.Crashes'],
      'failed',
      'it was killed by SIGSEGV, in Bad.Crashes, after Bad.Fails failed',
    ],
    [
      ['--gtest_filter=Bad.FailsAtFirst', '--gtest_repeat=2'],
      'failed',
      'it exited with 1, after Bad.FailsAtFirst failed',
    ],
    [
      ['--gtest_filter=Bad.Exits'],
      'invalid',
      'it exited with 0 but wrote no results, in Bad.Exits',
    ],
    [['--gtest_fliter=Ok.*'], 'invalid', 'googletest does not know --gtest_fliter=Ok.*'],
    [['--gtest_filter=Nothing.*'], 'invalid', 'no shard of the test ran a case'],
    [['--gtest_filter=Ok.*', '--gtest_list_tests'], 'invalid', 'no shard of the test ran a case'],
    [[`${FILE}nothing`], 'invalid', 'no shard of the test ran a case'],
    [[`${FILE}absent`], 'invalid', 'cannot read the filter file absent: no such file or folder'],
    [[`${FILE}slashes`], 'invalid', 'slashes:2: "//" does not start a comment'],
  ])('%j is %s: %s', (args, status, cause) => {
    const box = withBinary({ args }).write({ nothing: 'Nothing.*', slashes: 'Ok.A\n// note' });
    expect(box.json('run', 'B')).toMatchObject({
      ok: false,
      tasks: [{ status, cause: expect.stringContaining(cause) }],
    });
  });

  test.each([
    ['xml:${ISOLATED_OUTDIR}/own.xml', []],
    [
      'xml:elsewhere.xml',
      [expect.stringContaining('--gtest_output=xml:elsewhere.xml is overridden')],
    ],
  ])('the cases are read with --gtest_output=%s', (output, warnings) => {
    const box = withBinary({ args: ['--gtest_filter=Ok.*', `--gtest_output=${output}`] });
    expect(box.json('run', 'B')).toMatchObject({
      warnings,
      tasks: [{ cases: { passed: 4, skipped: 1, failed: [] } }],
    });
  });

  test("the example's README works word for word", () => {
    const box = new Sandbox();
    fs.cpSync(GOOGLETEST_EXAMPLE, box.dir, { recursive: true });
    const script = [...box.read('README.md').matchAll(/^```sh\n([^]*?)^```$/gm)].map(
      ([, lines]) => lines,
    );
    const bbgen = `bbgen() { "${process.execPath}" "${BBGEN}" "$@"; }`;
    const { status, stdout } = box.exec('sh', ['-ec', [bbgen, ...script].join('\n')]);
    expect(status).toBe(0);
    expect(stdout).toMatch(
      /Passed 5 tasks: 4 passed, 1 failed as an experiment; 14 cases: 13 passed, 1 failed\n$/,
    );
    expect(box.git('status', '--porcelain')).not.toMatch(/out|results/);

    box.write({ 'testing/buildbot/filters/parser_tests.filter': '' });
    expect(box.json('run', 'Linux Tests', 'parser_tests').tasks[0].cases.failed).toEqual([
      'WeekDate.FirstWeek',
      'WeekDate.LastWeek',
    ]);
  }, 300_000);
});

test('the example passes the presubmit', () => {
  const box = new Sandbox();
  fs.cpSync(GOOGLETEST_EXAMPLE, box.dir, { recursive: true });
  expect(box.run('check', '--strict')).toMatchObject({ status: 0, stdout: 'Passed.\n' });
});
