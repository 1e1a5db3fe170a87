import fs from 'node:fs';
import path from 'node:path';
import type { Finding } from '../../generator/findings/finding';
import { githubReport } from '../../presubmit/reporters/github';
import { jsonReport } from '../../presubmit/reporters/json';
import { sarifReport } from '../../presubmit/reporters/sarif';
import { textReport } from '../../presubmit/reporters/text';
import { makeStyle } from '../../generator/support/terminal/style';
import { BBGEN, Sandbox } from '../support/command';

const AWKWARD: Finding = {
  rule: 'unknown-key',
  severity: 'warning',
  at: {
    path: path.resolve('/a b,c:é.yaml'),
    file: 'a b,c:é.yaml',
    line: 2,
    column: 3,
    endLine: 2,
    endColumn: 6,
  },
  message: '100% {0} [x](y)\n::error::\x1b[2J',
};
const style = makeStyle(false);

test('GitHub annotations escape data and properties', () => {
  expect(githubReport([AWKWARD])).toBe(
    '::warning file=a b%2Cc%3Aé.yaml,line=2,col=3,title=unknown-key::100%25 {0} [x](y)\\n::error::\\u001b[2J\n',
  );
});

test('GitHub gets ten annotations a level: rare rules first, and a count of the rest', () => {
  const many = (amount: number, more: Partial<Finding>): Finding[] =>
    Array.from({ length: amount }, (_, line) => ({
      ...AWKWARD,
      at: { ...AWKWARD.at, file: '::f', line },
      message: 'm',
      ...more,
    }));
  const lines = githubReport([
    ...many(10, { severity: 'error' }),
    ...many(11, {}),
    ...many(1, { rule: 'stray-comma' }),
  ]).split('\n');
  expect(lines.filter((line) => line.startsWith('::error file'))).toHaveLength(10);
  expect(lines[10]).toMatch(/^::warning .*title=stray-comma/);
  expect(lines.slice(19)).toEqual([
    '::warning title=bbgen check::3 more warnings, of 12 in all: 3 unknown-key. The log lists them.',
    ...[8, 9, 10].map((line) => `:\\u003af:${line}:3 warning unknown-key: m`),
    '',
  ]);
});

test('SARIF escapes addresses, placeholders and links', () => {
  const { version, runs } = JSON.parse(sarifReport([AWKWARD]));
  const summary = 'A key means nothing where it stands.';
  expect(version).toBe('2.1.0');
  expect(runs[0].tool.driver.rules).toEqual([
    {
      id: 'unknown-key',
      shortDescription: { text: summary },
      fullDescription: { text: summary },
      help: {
        text: `${summary} The bbgen package explains this rule in docs/checks.md#unknown-key.`,
      },
      defaultConfiguration: { level: 'warning' },
    },
  ]);
  expect(runs[0].results).toEqual([
    {
      ruleId: 'unknown-key',
      ruleIndex: 0,
      level: 'warning',
      message: { text: '100% {{0}} \\[x\\](y)\\n::error::\\u001b[2J' },
      partialFingerprints: { primaryLocationLineHash: expect.stringMatching(/^[\da-f]{16}:1$/) },
      locations: [
        {
          physicalLocation: {
            artifactLocation: { uri: 'a%20b%2Cc%3A%C3%A9.yaml' },
            region: { startLine: 2, startColumn: 3, endLine: 2, endColumn: 6 },
          },
        },
      ],
    },
  ]);
});

test('text cannot move the cursor', () => {
  expect(textReport([AWKWARD], { style })).toBe(
    'a b,c:é.yaml:2:3 warning unknown-key: 100% {0} [x](y)\\n::error::\\u001b[2J\n',
  );
});

test('many findings are cut to a few a rule, with a count', () => {
  const many = Array.from({ length: 30 }, (_, line): Finding => ({
    ...AWKWARD,
    at: { ...AWKWARD.at, line },
    message: 'm',
  }));
  const all: Finding[] = [...many, { ...AWKWARD, rule: 'simplify', severity: 'note' }];
  const text = textReport(all, { style });
  expect(text.match(/unknown-key: m/g)).toHaveLength(3);
  expect(text).toContain(
    '    30 warning unknown-key (27 not shown)\n     1 note    simplify (1 not shown)\n',
  );
  expect(textReport(all, { style, verbose: true }).match(/yaml:\d+:3/g)).toHaveLength(31);
});

test('no text of a finding is a command to a CI runner', () => {
  const at = {
    ...AWKWARD.at,
    file: '::error::f',
    excerpt: { text: '##[error]x', start: 9, length: 1 },
  };
  const finding = { ...AWKWARD, at, message: 'm', details: ['::error::d'], hint: 'h\n ::error::h' };
  expect(textReport([finding], { style }))
    .toBe(String.raw`:\u003aerror::f:2:3 warning unknown-key: m
  2 | ##\u005berror]x
    |               ^
  :\u003aerror::d
  h
   :\u003aerror::h
`);
});

test('JSON escapes control characters in prose, and keeps the true name of a file', () => {
  const at = { ...AWKWARD.at, file: 'a\x9b' };
  const text = jsonReport([{ ...AWKWARD, at, message: 'a\nb', hint: 'c\nd\r', details: ['\x1b'] }]);
  expect(text).not.toContain('\x9b');
  expect(JSON.parse(text).findings).toMatchObject([
    { file: 'a\x9b', message: 'a\\nb', hint: 'c\nd\\u000d', details: ['\\u001b'] },
  ]);
});

describe('the command', () => {
  const EVIL = 'x\nEVIL\x1b';
  const hostile = () =>
    new Sandbox({
      'waterfalls.yaml': ['v', 'w'].map((name) => ({
        name,
        machines: { [`bot${EVIL}`]: { test_suites: { gtest_tests: `suite${EVIL}` } } },
      })),
      'test_suites.yaml': { [`suite${EVIL}`]: { [`test${EVIL}`]: { [`key${EVIL}`]: 1 } } },
      'test_suite_exceptions.yaml': {
        [`tset${EVIL}`]: { remove_from: [`bot${EVIL}`] },
        [`test${EVIL}`]: { remove_from: [`bto${EVIL}`] },
      },
      [`filters/f${EVIL}.filter`]: 'A.B\n-A.C\n',
    });

  test.each([
    ['check', '-v'],
    ['check', '--format', 'github'],
    ['check', '--format', 'sarif'],
    ['check', '--format', 'json'],
    ['show', 'bot'],
    ['show', `bot${EVIL}`],
  ])("lets no user's name start a line: %j %j %j", (...args) => {
    const { stdout, stderr } = hostile().run(...args, '--dir', '.');
    const decoded: string[] = [];
    if (stdout.startsWith('{'))
      JSON.parse(stdout, (key, value) => {
        if (key !== 'file' && typeof value === 'string') decoded.push(value);
        return value;
      });
    const text = [
      stdout.replace(/file=[^,]*|"uri".*/g, '').replaceAll('%0A', '\n'),
      stderr,
      ...decoded,
    ].join('\n');
    expect(text).toContain('EVIL');
    expect(text).not.toMatch(/^\s*EVIL/m);
    expect(text).not.toContain('\x1b');
  });

  const FILTER = 'testing/buildbot/filters/mixed.filter';
  const mixed = () => Sandbox.example().write({ [FILTER]: 'A.B\n-A.C\nA D\nA D\n' });
  const check = (box: Sandbox, cwd: string, ...args: string[]) =>
    box.exec(process.execPath, [BBGEN, 'check', ...args], { cwd }).stdout;

  test("gives GitHub paths from the repository's root, wherever it runs", () => {
    const box = mixed().commit();
    const outside = new Sandbox();
    fs.symlinkSync(box.path('testing'), outside.path('link'));
    for (const format of ['github', 'sarif']) {
      const atRoot = check(box, box.dir, '--format', format);
      expect(atRoot).toContain(`${FILTER}:1: a positive one`);
      expect(atRoot).toContain(format === 'github' ? `file=${FILTER},` : `"uri": "${FILTER}"`);
      expect(check(box, box.path('testing/buildbot'), '--format', format)).toBe(atRoot);
      expect(check(box, outside.dir, '--format', format, '--dir', 'link/buildbot')).toBe(atRoot);
    }
  });

  test('gives fingerprints that differ, and that survive a move', () => {
    const box = mixed();
    const fingerprints = () =>
      JSON.parse(check(box, box.dir, '--format', 'sarif')).runs[0].results.map(
        (result: { partialFingerprints: object }) => JSON.stringify(result.partialFingerprints),
      );
    const before = fingerprints();
    expect(before.length).toBeGreaterThanOrEqual(3);
    expect(new Set(before).size).toBe(before.length);
    box.edit(FILTER, 'A.B\n', '# Why.\n\nA.B\n');
    expect(fingerprints()).toEqual(before);
  });
});
