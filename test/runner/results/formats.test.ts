import { DOMParser, onWarningStopParsing } from '@xmldom/xmldom';
import { makeStyle } from '../../../generator/support/terminal/style';
import { judge } from '../../../runner/results/judge';
import { verdictJunit } from '../../../runner/results/junit';
import { verdictMarkdown } from '../../../runner/results/markdown';
import type { Verdict } from '../../../runner/results/task-result';
import { RunText } from '../../../runner/results/text';
import { Sandbox } from '../../support/command';
import { resultOf } from '../run-support';

const VERDICT = judge(
  [
    resultOf({ name: 'trial', experimental: true, status: 'timed_out', cause: 'it hung' }),
    resultOf({
      ...{ shards: 3, status: 'failed', cause: '1 case failed', attempts: 2 },
      rerun_flags: ['--try', '--', 'a b'],
      cases: [
        { name: 'S.Good', status: 'passed', duration: 0.25 },
        { name: 'S.Bad', status: 'failed', message: 'a.cc:1\n\nwrong' },
      ],
    }),
    ...[1, 2].map((shard) =>
      resultOf({ shard, shards: 3, status: 'missing', cause: 'it left no result', duration: 0 }),
    ),
  ],
  [{ waterfall: 'w', bot: 'B', name: 'slow', reason: 'ci_only' }],
);

const summaryOf = (verdict: Verdict) =>
  new RunText(verdict.tasks, makeStyle(false)).summary(verdict);

test('text has what fails the run first, and shards with one cause together', () => {
  expect(summaryOf(VERDICT)).toMatchInlineSnapshot(`
    "     FAIL t (shard 0 of 3): 1 case failed (2 attempts)
              ✗ S.Bad
                  a.cc:1
                  wrong
              Run it again: bbgen run --task t.0 --try -- 'a b'

      MISSING t (shards 1 and 2 of 3): it left no result
              Run it again: bbgen run --task t.1 --task t.2

      TIMEOUT trial (experiment): it hung
              Run it again: bbgen run --task trial.0

         SKIP slow: ci_only
       Failed 4 tasks: 1 failed, 1 timed out as an experiment, 2 missing; 2 cases: 1 passed, 1 failed"
  `);
});

test('Markdown', () => {
  expect(verdictMarkdown(VERDICT)).toMatchInlineSnapshot(`
    "## ❌ Failed

    4 tasks: 1 failed, 1 timed out as an experiment, 2 missing; 2 cases: 1 passed, 1 failed.

    ### ❌ \`t\` on \`B\` (shard 0 of 3)

    **failed**: \`1 case failed\`

    - \`S.Bad\`

    \`\`\`text
    bbgen run --task t.0 --try -- 'a b'
    \`\`\`

    ### ❌ \`t\` on \`B\` (shards 1 and 2 of 3)

    **missing**: \`it left no result\`

    \`\`\`text
    bbgen run --task t.1 --task t.2
    \`\`\`

    ### ⚠️ \`trial\` on \`B\` (experiment)

    **timed out**: \`it hung\`

    \`\`\`text
    bbgen run --task trial.0
    \`\`\`

    ### Tests

    | Test | Bot | Tasks | Cases | Longest |
    | --- | --- | --- | --- | ---: |
    | \`trial\` | \`B\` | 1 timed out as an experiment |  | 1.5 s |
    | \`t\` | \`B\` | 1 failed, 2 missing | 1 passed, 1 failed | 1.5 s |

    ### 1 test skipped

    - \`slow\` on \`B\`: \`ci_only\`"
  `);
});

test("JUnit has an error for a task without cases, and none for an experiment's", () => {
  expect(verdictJunit(VERDICT)).toMatchInlineSnapshot(`
    "<?xml version="1.0" encoding="UTF-8"?>
    <testsuites name="bbgen" tests="6" failures="1" errors="2" skipped="2" time="3.000">
      <testsuite name="B: trial" tests="1" failures="0" errors="0" skipped="1" time="1.500">
        <testcase name="trial" classname="B.trial" time="1.500"><skipped message="failed as an experiment">failed as an experiment
    timed out: it hung</skipped></testcase>
        <system-out>bbgen run --task trial.0</system-out>
      </testsuite>
      <testsuite name="B: t (shard 0 of 3)" tests="2" failures="1" errors="0" skipped="0" time="1.500">
        <testcase name="S.Good" classname="B.t" time="0.250"/>
        <testcase name="S.Bad" classname="B.t" time="0.000"><failure message="a.cc:1">a.cc:1

    wrong</failure></testcase>
        <system-out>bbgen run --task t.0 --try -- 'a b'</system-out>
      </testsuite>
      <testsuite name="B: t (shard 1 of 3)" tests="1" failures="0" errors="1" skipped="0" time="0.000">
        <testcase name="t (shard 1 of 3)" classname="B.t" time="0.000"><error message="missing: it left no result">missing: it left no result</error></testcase>
        <system-out>bbgen run --task t.1</system-out>
      </testsuite>
      <testsuite name="B: t (shard 2 of 3)" tests="1" failures="0" errors="1" skipped="0" time="0.000">
        <testcase name="t (shard 2 of 3)" classname="B.t" time="0.000"><error message="missing: it left no result">missing: it left no result</error></testcase>
        <system-out>bbgen run --task t.2</system-out>
      </testsuite>
      <testsuite name="B: slow" tests="1" failures="0" errors="0" skipped="1" time="0.000">
        <testcase name="slow" classname="B.slow" time="0.000"><skipped message="ci_only">ci_only</skipped></testcase>
      </testsuite>
    </testsuites>"
  `);
});

test('Markdown fits a job summary, however much fails', () => {
  const cases = Array.from({ length: 50 }, () => ({
    name: '長'.repeat(400),
    status: 'failed' as const,
  }));
  const tasks = Array.from({ length: 2000 }, (_, index) =>
    resultOf({ name: `長${index}`, status: 'failed', cases }),
  );
  const markdown = verdictMarkdown(judge(tasks, []));
  expect(Buffer.byteLength(markdown)).toBeLessThan(2 ** 20);
  expect(markdown).toMatch(/… and [\d,]+ more failures\./);
});

describe('a name stays text', () => {
  const name = '<b>"&]]> ``` | \x1b[2J\0\ud800\n::error::x';
  const log = new Sandbox({ log: `\`\`\`\n</details>\n${name}` }).path('log');
  const cases = [{ name, status: 'failed' as const, message: name }];
  const verdict = judge(
    [resultOf({ name, bot: name, status: 'failed', cause: name, cases, log })],
    [],
  );

  test('in XML', () => {
    const parser = new DOMParser({
      onError: (level) => level === 'warning' || onWarningStopParsing(),
    });
    const testcases = parser
      .parseFromString(verdictJunit(verdict), 'text/xml')
      .getElementsByTagName('testcase');
    expect([...testcases].map((each) => each.getAttribute('name'))).toEqual([
      '<b>"&]]> ``` | \\u001b[2J\\u0000\\ud800\n::error::x',
    ]);
  });

  test('on a terminal and in a CI log', () => {
    expect(summaryOf(verdict)).not.toMatch(/^\s*::|[^\n\P{Cc}]/mu);
  });

  test('in Markdown', () => {
    const markdown = verdictMarkdown(verdict);
    const outsideCode = markdown.replace(/(`{4,})[^]*?\1/g, '');
    expect(outsideCode.match(/<.*?>/g)).toEqual([
      '<details>',
      '<summary>',
      '</summary>',
      '</details>',
    ]);
    expect(markdown.split('\n').at(-1)!.match(/\|/g)).toHaveLength(6);
  });
});
