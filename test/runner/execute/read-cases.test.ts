import { readCases } from '../../../runner/execute/read-cases';
import { Sandbox } from '../../support/command';

const box = new Sandbox();
const read = (content: unknown) => readCases(box.write({ results: content }).path('results'));
const statuses = (content: unknown) =>
  Object.fromEntries(read(content)!.map(({ name, status }) => [name, status]));

test("googletest's JSON", () => {
  const testsuite = [
    { name: 'Passes', status: 'RUN', result: 'COMPLETED', time: '0.25s' },
    { name: 'Fails', status: 'RUN', failures: [{ failure: 'a.cc:1' }, { failure: 'a.cc:2' }] },
    { name: 'Skips', status: 'RUN', result: 'SKIPPED' },
    { name: 'DISABLED_A', status: 'NOTRUN', result: 'SUPPRESSED' },
    { name: 'OnlyListed' },
    { name: '', status: 'RUN', failures: [{ failure: 'set-up' }] },
  ];
  expect(read({ testsuites: [{ name: 'S', testsuite }] })).toEqual([
    { name: 'S.Passes', status: 'passed', duration: 0.25 },
    { name: 'S.Fails', status: 'failed', message: 'a.cc:1\na.cc:2' },
    { name: 'S.Skips', status: 'skipped' },
    { name: 'S.DISABLED_A', status: 'skipped' },
    { name: 'S.OnlyListed', status: 'skipped' },
    { name: 'S', status: 'failed', message: 'set-up' },
  ]);
});

test("in the launcher's summary the last run counts, and a failure in any iteration", () => {
  const runs = (...all: string[]) => all.map((status) => ({ status }));
  const first = {
    retried: runs('FAILURE', 'SUCCESS'),
    crashed: runs('SUCCESS', 'CRASH'),
    early: runs('TIMEOUT'),
    unrun: runs('NOTRUN'),
    none: [],
    left: runs('SKIPPED'),
    skips: [{ status: 'SUCCESS', result_parts: [{ type: 'skip' }] }],
  };
  expect(statuses({ per_iteration_data: [first, { early: runs('SUCCESS') }] })).toEqual({
    retried: 'passed',
    crashed: 'failed',
    early: 'failed',
    unrun: 'failed',
    none: 'failed',
    left: 'skipped',
    skips: 'skipped',
  });
});

test('in version 3, only a last result that is not expected is a failure', () => {
  const tests = {
    actual: { retried: { expected: 'PASS', actual: 'FAIL PASS' } },
    known: { expected: 'FAIL TIMEOUT', actual: 'TIMEOUT' },
    other: { expected: 'FAIL', actual: 'CRASH' },
    mended: { expected: 'FAIL', actual: 'PASS' },
    late: { actual: 'PASS FAIL' },
    left: { expected: 'SKIP', actual: 'SKIP' },
  };
  expect(statuses({ version: 3, tests })).toEqual({
    'actual/retried': 'passed',
    known: 'passed',
    other: 'failed',
    mended: 'passed',
    late: 'failed',
    left: 'skipped',
  });
  expect(statuses({ path_delimiter: '.', tests })).toHaveProperty(['actual.retried']);
});

const JUNIT = `<?xml version="1.0"?>
<testsuites><testsuite name="outer"><testsuite name="inner">
  <testcase classname="a.b" name="x &lt;&amp;&#33;" time="1.5"/>
  <testcase classname="same" name="same"><failure><![CDATA[ why ]]></failure></testcase>
  <testcase classname="test" name="broken"><error message="no db">trace</error></testcase>
  <testcase name="left"><skipped/></testcase>
  <testcase name="todo"><skipped type="todo"/><failure/></testcase>
</testsuite></testsuite></testsuites>`;

test('JUnit, also with a byte order mark', () => {
  expect(read(`\ufeff${JUNIT}`)).toEqual([
    { name: 'a.b.x <&!', status: 'passed', duration: 1.5 },
    { name: 'same', status: 'failed', message: 'why' },
    { name: 'broken', status: 'failed', message: 'no db' },
    { name: 'left', status: 'skipped' },
    { name: 'todo', status: 'skipped' },
  ]);
});

test.each([JUNIT, JSON.stringify({ tests: { a: { actual: 'PASS' } } })])(
  'a file that is cut short anywhere is refused: %#',
  (whole) => {
    const accepted = Array.from(whole, (_, length) => whole.slice(0, length)).filter((text) => {
      try {
        read(text);
        return true;
      } catch {
        return false;
      }
    });
    expect(accepted).toEqual([]);
  },
);

test.each([
  [{ tests: {}, interrupted: true }, 'it says that the run was interrupted'],
  [{ tests: { a: { expected: 'PASS' } } }, 'a/expected has no "actual" result'],
  [{ per_iteration_data: [], global_tags: ['UNRELIABLE_RESULTS'] }, 'marked it as unreliable'],
  [{ testsuites: 3 }, 'has the wrong shape'],
])('%j is refused', (content, reason) => {
  expect(() => read(content)).toThrow(reason);
});

test.each(['{}', '[]'])('%s is in no known format', (content) => {
  expect(read(content)).toBeUndefined();
});
