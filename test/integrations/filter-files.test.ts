import { TextFile } from '../../generator/files/text-file';
import { applyFilters, parseTestList } from '../../integrations/filter-files/apply-filters';
import { BBGEN, Sandbox } from '../support/command';

const TESTS = ['A.One', 'A.Two', 'A.DISABLED_Off', 'A.PRE_Two', 'B.On?', 'B.O*'];
const running = (...texts: string[]) =>
  applyFilters(
    texts.map((text) => new TextFile('f', Buffer.from(text))),
    TESTS,
  ).run;

test.each([
  ['', ['A.One', 'A.Two', 'A.PRE_Two', 'B.On?', 'B.O*']],
  ['A.*\n-A.One', ['A.Two', 'A.PRE_Two']],
  [' A.Two#c\r\nA.Off # c', ['A.Two', 'A.PRE_Two']],
  ['+A.One', []],
  ['A.One:A.Two', []],
  ['a.one', []],
  ['A.On?\nB.On?', ['B.On?']],
  ['*.On?e?', ['A.One']],
  ['*\\*', ['B.O*']],
  ['- A.One\n-B*\n-*Two\n-*Off', ['A.One']],
])('%j', (text, expected) => {
  expect(running(text)).toEqual(expected);
});

test('several files pool their patterns', () => {
  expect(running('A.One', 'B.*', '-B.On?')).toEqual(['A.One', 'B.O*']);
});

test('many stars do not backtrack', () => {
  expect(
    applyFilters([new TextFile('f', Buffer.from(`${'*a'.repeat(50)}?`))], [`${'a'.repeat(200)}bb`])
      .run,
  ).toEqual([]);
});

test('reads both kinds of list', () => {
  const listing =
    'Running main() from gtest_main.cc\nA.\n  One\nP/B.  # TypeParam = int\n  Two/0  # GetParam() = 1\n';
  expect(parseTestList(listing)).toEqual(['A.One', 'P/B.Two/0']);
  expect(parseTestList('A.One\n\nB.Two\n')).toEqual(['A.One', 'B.Two']);
});

test('the command reads stdin, and finds patterns that match nothing', () => {
  const box = new Sandbox({
    'a.filter': '-A.One\n-A.Gone\n',
    'bad.filter': '\n// no\n',
    list: 'A.One\nA.Two\n',
  });
  expect(
    box.exec(process.execPath, [BBGEN, 'filter', 'a.filter'], { input: box.read('list') }).stdout,
  ).toBe(`Test   Runs  Because of
A.Two  yes
A.One  no    a.filter:1

Matches nothing  At
-A.Gone          a.filter:2

1 of 2 tests would run.
`);
  expect(box.json('filter', 'a.filter', '--tests', 'list')).toEqual({
    run: ['A.Two'],
    skipped: ['A.One'],
    disabled: [],
    unmatched: [{ pattern: 'A.Gone', negative: true, file: 'a.filter', line: 2 }],
  });
  expect(box.run('filter', 'bad.filter', '--tests', 'list')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('bad.filter:2:1 error filter-syntax'),
  });
});

test('a plain list keeps names with spaces and hash signs', () => {
  expect(parseTestList('# all\nA.with space\nA.m#x  # slow\n')).toEqual(['A.with space', 'A.m#x']);
});

test('disabled tests and suites never run, nor do the PRE_ tests of a disabled one', () => {
  const disabled = ['A.DISABLED_Off', 'A.PRE_Off', 'DISABLED_B.One', 'P/DISABLED_C.One/0'];
  const box = new Sandbox({ f: 'A.Off\n*One*\n', list: [...disabled, 'A.One'].join('\n') });
  expect(box.json('filter', 'f', '--tests', 'list')).toEqual({
    run: ['A.One'],
    skipped: disabled,
    disabled,
    unmatched: [],
  });
  expect(box.run('filter', 'f', '--tests', 'list').stdout).toMatch(
    /^A.DISABLED_Off +no +the DISABLED_ prefix$/m,
  );
});
