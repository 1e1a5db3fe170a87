import path from 'node:path';
import type { Finding } from '../../generator/findings/finding';
import { githubReport } from '../../presubmit/reporters/github';
import { sarifReport } from '../../presubmit/reporters/sarif';
import { textReport } from '../../presubmit/reporters/text';
import { makeStyle } from '../../tools/text/style';

const AWKWARD: Finding = {
  rule: 'unknown-key',
  severity: 'warning',
  at: {
    path: path.resolve('a b,c:é.yaml'),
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
    '::warning file=a b%2Cc%3Aé.yaml,line=2,col=3,title=unknown-key::100%25 {0} [x](y)%0A::error::\\u001b[2J\n',
  );
});

test('SARIF escapes addresses, placeholders and links', () => {
  const { version, runs } = JSON.parse(sarifReport([AWKWARD]));
  expect(version).toBe('2.1.0');
  expect(runs[0].tool.driver.rules).toEqual([
    { id: 'unknown-key', shortDescription: { text: 'Every key means something where it stands.' } },
  ]);
  expect(runs[0].results).toEqual([
    {
      ruleId: 'unknown-key',
      ruleIndex: 0,
      level: 'warning',
      message: { text: '100% {{0}} \\[x\\](y)\n::error::\x1b[2J' },
      locations: [
        {
          physicalLocation: {
            artifactLocation: { uri: 'a%20b%2Cc%3A%C3%A9.yaml' },
            region: { startLine: 2, startColumn: 3 },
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
