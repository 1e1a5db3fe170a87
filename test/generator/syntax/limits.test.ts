import { readDocument } from '../../../generator/syntax/read-document';
import { generated, THREE_BOTS } from '../../support/check';
import { BBGEN, Sandbox } from '../../support/command';

test.each([
  ['a.pyl', 'a long list', () => `[${'1,'.repeat(100_001)}]`],
  ['a.yaml', 'a long list', () => '- a\n'.repeat(160_000)],
  ['a.json', 'many values', () => `[${'0,'.repeat(1e6)}0]`],
  ['a.json', 'many objects', () => `[${'{},'.repeat(2e5)}0]`],
  ['a.json', 'many lines', () => `${'\n'.repeat(2e6)}0\n`],
  ['a.json', 'many bytes', () => `"${'x'.repeat(33 << 20)}"`],
])(
  '%s may have %s',
  (name, _, text) => {
    expect(readDocument(`/d/${name}`, Buffer.from(text())).findings).toEqual([]);
  },
  120_000,
);

describe('in a small heap', () => {
  const run = (tree: Record<string, string>, command: string) => {
    const box = new Sandbox({ ...generated(THREE_BOTS), ...tree });
    const { status, stdout, stderr } = box.exec(process.execPath, [
      '--max-old-space-size=128',
      BBGEN,
      command,
    ]);
    return { status, printed: stdout + stderr };
  };
  const objects = `[${'{},'.repeat(2e6)}{}]`;

  test.each([
    ['check', 'bots.json', `{"b": {"gtest_tests": ${objects}}}`],
    ['check', 'bots.json', `{"b": {"gtest_tests": [${'\r'.repeat(2e7)}]}}`],
    ['generate', 'test_suites.yaml', `s: {t: {x: [${`[${'[],'.repeat(1000)}],`.repeat(340)}]}}`],
    [
      'format',
      'test_suites.yaml',
      `s:\n  t:\n    x:\n${`      - [${'a, '.repeat(900)}a]\n`.repeat(300)}`,
    ],
  ])(
    '%s says how to make room for %s',
    (command, name, text) => {
      expect(run({ [name]: text }, command)).toEqual({
        status: 1,
        printed: expect.stringMatching(
          /limit: .* heap of about 128 MB[^]*--max-old-space-size=512/,
        ),
      });
    },
    120_000,
  );

  test('JSON that has no bots does not fail check', () => {
    expect(run({ 'data.json': objects }, 'check').status).toBe(0);
  }, 120_000);
});
