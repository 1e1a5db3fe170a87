import { readDocument } from '../../../generator/syntax/read-document';
import { BBGEN, Sandbox } from '../../support/command';

const messages = (name, text) =>
  readDocument(`/d/${name}`, Buffer.from(text)).findings.map(
    ({ rule, message }) => `${rule}: ${message}`,
  );

test.each([
  ['a.pyl', (size) => `[${'1,'.repeat(size)}]`],
  ['a.yaml', (size) => '- a\n'.repeat(size)],
])('a list as written in %s has a limit', (name, list) => {
  expect(messages(name, list(100_000))).toEqual([]);
  expect(messages(name, list(100_001))).toEqual(['limit: this list has more than 100,000 items']);
});

test.each([
  ['the file holds more than 1,000,000 values', () => `[${'0,'.repeat(1e6)}0]`],
  ['the file holds more than 200,000 lists and objects', () => `[${'{},'.repeat(2e5)}0]`],
  ['the file has more than 2,000,000 lines', () => '\r'.repeat(2e6 + 1)],
  ['the file is larger than 32 MB', () => `"${'x'.repeat(32 << 20)}"`],
])('JSON is refused if %s', (message, text) => {
  expect(messages('a.json', text())).toEqual([`limit: ${message}`]);
});

test.each([
  ['in brackets', `s: {t: {x: [${`[${'[],'.repeat(1000)}],`.repeat(340)}]}}`],
  [
    'that the plain reader takes',
    `s:\n  t:\n    x:\n${`      - [${'a, '.repeat(900)}a]\n`.repeat(300)}`,
  ],
])('format gives a finding in little memory for a megabyte of YAML %s', (_, text) => {
  const box = new Sandbox({ 'waterfalls.yaml': [], 'test_suites.yaml': text });
  const { status, stderr } = box.exec(process.execPath, [
    '--max-old-space-size=512',
    BBGEN,
    'format',
  ]);
  expect(stderr).toContain('limit: the file holds more than 150,000 YAML entries');
  expect(status).toBe(1);
});
