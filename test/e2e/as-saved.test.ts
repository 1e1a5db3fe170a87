import fs from 'node:fs';
import { Sandbox } from '../support/command';
import { outputs, problems } from '../support/memory';

const WATERFALLS = [{ name: 'w', machines: { b: { test_suites: { gtest_tests: 's' } } } }];
const SOURCES = {
  yaml: '# caf@\ns:\n  t:\n    args: [--x]\n    swarming:\n      shards: 4\n',
  pyl: "# caf@\n{\n  's': {\n    't': {'args': ['--x'], 'swarming': {'shards': 4}},\n  },\n}\n",
};
const tree = (format: string, content: string | Buffer) => ({
  'waterfalls.yaml': WATERFALLS,
  [`test_suites.${format}`]: content,
});
const EXPECTED = outputs(tree('yaml', SOURCES.yaml));

const SAVINGS: Record<string, (text: string) => string | Buffer> = {
  'a byte-order mark': (text) => `\ufeff${text}`,
  'UTF-16LE': (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
  'UTF-16BE': (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
  CRLF: (text) => text.replaceAll('\n', '\r\n'),
  CR: (text) => text.replaceAll('\n', '\r'),
  'blank lines at either end': (text) => `\n\n${text}\n \n`,
  'Windows-1252 in a comment': (text) => Buffer.from(text.replace('@', 'é'), 'latin1'),
};

describe.each(Object.entries(SOURCES))('%s', (format, text) => {
  test.each(Object.entries(SAVINGS))('%s gives the same bytes', (_, save) => {
    expect(outputs(tree(format, save(text)))).toEqual(EXPECTED);
  });

  test.each<[string, string | Buffer]>([
    ['the byte 0xE9 is not UTF-8', Buffer.from(text.replace('--x', '--é'), 'latin1')],
    ['a curly quote (“) does not quote', text.replace(/'?--x'?/, '“--x”')],
    ['a non-breaking space (U+00A0) stands outside quotes', text.replace(': [', ':\xa0[')],
    ['"shards" must be an integer, not the string "4"', text.replace('4', '"4"')],
  ])('%s', (message, content) => {
    expect(problems(tree(format, content))).toEqual([
      expect.stringMatching(/^test_suites.\w+:[46]:/),
    ]);
    expect(problems(tree(format, content))[0]).toContain(message);
  });
});

test('tabs in .pyl, and a leading --- in YAML, give the same bytes', () => {
  expect(outputs(tree('pyl', SOURCES.pyl.replaceAll('  ', '\t')))).toEqual(EXPECTED);
  expect(outputs(tree('yaml', `---\n${SOURCES.yaml}`))).toEqual(EXPECTED);
});

test('tabs as YAML indentation, and two documents, are named', () => {
  expect(problems(tree('yaml', 's:\n\tt:\n'))).toEqual([
    'test_suites.yaml:2:1 syntax: YAML does not allow a tab as indentation',
  ]);
  expect(problems(tree('yaml', 's: {}\n---\nr: {}\n'))).toEqual([
    'test_suites.yaml:2:1 syntax: a second YAML document starts here',
  ]);
});

test('a linked directory with spaces and accents in its path', () => {
  const box = new Sandbox({
    'mes données/waterfalls.yaml': WATERFALLS,
    'mes données/test_suites.pyl': SOURCES.pyl,
  });
  fs.symlinkSync('mes données', box.path('link'));
  expect(box.run('--dir', 'link').status).toBe(0);
  expect(box.read('mes données/w.json')).toBe(EXPECTED['w.json']);
  expect(box.commit().run('diff', '--dir', 'link').stdout).toBe('No differences against HEAD.\n');
});

test.each(Object.entries(SAVINGS).filter(([name]) => !name.startsWith('blank')))(
  'convert keeps %s',
  (_, save) => {
    const box = new Sandbox(tree('pyl', save(SOURCES.pyl)));
    expect(box.run('convert', '--to', 'yaml').status).toBe(0);
    expect(fs.readFileSync(box.path('test_suites.yaml'))).toEqual(Buffer.from(save(SOURCES.yaml)));
  },
);
