import fs from 'node:fs';
import { BBGEN, ENV, Sandbox } from '../support/command';
import { oneBot } from '../support/memory';

const TWO = {
  ...oneBot(),
  'waterfalls.yaml':
    '- {name: a, machines: {}}\n- {name: b, machines: {x: {test_suites: {gtest_tests: s}}}}',
};

test("the example's JSON is up to date, and is found from a folder below the root", () => {
  const box = Sandbox.example().write({ 'src/deep/file': '' });
  expect(box.exec(process.execPath, [BBGEN], { cwd: box.path('src/deep') })).toEqual({
    status: 0,
    stdout: 'Up to date: 4 files in ../../testing/buildbot.\n',
    stderr: '',
  });
});

test('says what changed, and leaves the other files untouched', () => {
  const box = new Sandbox(TWO);
  expect(box.run().stdout).toBe('Wrote a.json and b.json.\n');
  const before = fs.statSync(box.path('a.json'));
  box.write({ 'test_suites.yaml': 's: {u: {}}' });
  expect(box.run('generate').stdout).toBe('Wrote b.json; 1 unchanged.\n');
  expect(fs.statSync(box.path('a.json'))).toMatchObject({
    ino: before.ino,
    mtimeMs: before.mtimeMs,
  });
  expect(box.json('generate')).toEqual({
    findings: [],
    written: [],
    unchanged: ['a.json', 'b.json'],
  });
});

test('writes the named waterfalls to another folder, silently with -q', () => {
  const box = new Sandbox(TWO);
  expect(box.run('-q', 'generate', 'b', '--output-dir', 'out/new')).toEqual({
    status: 0,
    stdout: '',
    stderr: '',
  });
  expect(box.list('out/new')).toEqual(['b.json']);
});

test('a mistake gets a code frame and the nearest name, and nothing is written', () => {
  const box = new Sandbox({ ...TWO, 'test_suites.yaml': 'ss: {t: {}}' });
  expect(box.run()).toEqual({
    status: 1,
    stdout: '',
    stderr: [
      'waterfalls.yaml:2:55 error unknown-suite: there is no suite "s"',
      '  2 | - {name: b, machines: {x: {test_suites: {gtest_tests: s}}}}',
      `    | ${' '.repeat(54)}^`,
      '  Did you mean "ss"?',
      '',
      'bbgen: 1 error; nothing was written',
      '',
    ].join('\n'),
  });
  expect(box.list()).toEqual(['test_suites.yaml', 'waterfalls.yaml']);
});

test.each([
  [['generate', 'bb'], 'there is no waterfall "bb"'],
  [['genrate'], 'Did you mean generate?'],
  [['--frobnicate'], "unknown option '--frobnicate'"],
  [['--dir', 'nowhere'], 'there is no folder nowhere'],
  [['--dir', 'empty'], 'there is no waterfalls.yaml or waterfalls.pyl in empty'],
  [
    ['--output-dir', 'waterfalls.yaml/x'],
    'cannot write waterfalls.yaml/x: part of the path is not a folder',
  ],
])('%j is bad usage', (args, message) => {
  const { status, stderr } = new Sandbox({ ...TWO, 'empty/file': '' }).run(...args);
  expect(stderr).toContain(message);
  expect(stderr).not.toMatch(/^\s+at /m);
  expect(status).toBe(2);
});

test("colours only when asked, and never passes on a user's escape codes", () => {
  const box = new Sandbox(oneBot({ bot: { test_suites: { gtest_tests: '\x1b[2J' } } }));
  expect(box.run().stderr).not.toContain('\x1b');
  const coloured = box.exec(process.execPath, [BBGEN, '--color'], {
    env: { ...ENV, NO_COLOR: '1' },
  }).stderr;
  expect(coloured).toContain('\x1b[31m');
  expect(coloured).not.toContain('\x1b[2J');
});

test('an output that is a link to an input is refused', () => {
  const box = new Sandbox(oneBot());
  const before = box.read('waterfalls.yaml');
  fs.symlinkSync('waterfalls.yaml', box.path('w.json'));
  expect(box.json('generate').findings).toMatchObject([
    { rule: 'unsafe-name', message: 'the output of "w" would overwrite the input waterfalls.yaml' },
  ]);
  expect(box.read('waterfalls.yaml')).toBe(before);
});

test('so is one that is a link to another output', () => {
  const box = new Sandbox({ ...TWO, 'a.json': '{}' });
  fs.symlinkSync('a.json', box.path('b.json'));
  expect(box.json('generate').findings).toMatchObject([
    { message: 'the output of "b" would overwrite the output a.json' },
  ]);
});

test('leaves an unchanged file that git checked out with CRLF', () => {
  const box = new Sandbox(TWO);
  box.run();
  const crlf = box.read('b.json').replaceAll('\n', '\r\n');
  expect(box.write({ 'b.json': crlf }).json('generate').written).toEqual([]);
  expect(box.read('b.json')).toBe(crlf);
});

test('warns when a waterfall replaces a hand-written file, and only then', () => {
  const box = new Sandbox({ ...TWO, 'b.json': '{"Old Bot": {"gtest_tests": ["t"]}}' });
  expect(box.json('generate').findings).toMatchObject([
    { rule: 'replaced-bot-map', severity: 'warning', file: 'b.json' },
  ]);
  expect(box.write({ 'b.json': `${box.read('b.json')} ` }).json('generate')).toMatchObject({
    findings: [],
    written: ['b.json'],
  });
});
