import { BBGEN, Sandbox } from '../support/command';

const table = (size: number, entry: (index: number) => [string, unknown]) =>
  Object.fromEntries(Array.from({ length: size }, (_, index) => entry(index)));
const bots = (size: number, bot = {}) => [
  {
    name: 'w',
    machines: table(size, (index) => [`b${index}`, { test_suites: { gtest_tests: 's' }, ...bot }]),
  },
];
const aliasBomb = `a0: &a0 [x, x]\n${Array.from({ length: 40 }, (_, n) => `a${n + 1}: &a${n + 1} [*a${n}, *a${n}]\n`).join('')}`;

test.each<[string, string, () => object]>([
  [
    'file size',
    'limit: the file is larger than 8 MB',
    () => ({ 'test_suites.pyl': `{} #${'x'.repeat(9 << 20)}` }),
  ],
  [
    '.pyl depth',
    'limit: values are nested more than 100',
    () => ({ 'test_suites.pyl': '['.repeat(1e6) }),
  ],
  [
    'YAML depth in brackets',
    'limit: values are nested more than 100',
    () => ({ 'test_suites.yaml': '['.repeat(1e5) }),
  ],
  [
    'YAML depth in blocks',
    'limit: values are nested more than 100',
    () => ({ 'test_suites.yaml': `${'- '.repeat(1e5)}x` }),
  ],
  [
    'YAML tokens',
    'limit: the file holds more than 1,500,000 YAML tokens',
    () => ({ 'test_suites.yaml': '- a\n'.repeat(5e5) }),
  ],
  [
    'aliases',
    'limit: the file holds more than 1,000,000 values',
    () => ({ 'test_suites.yaml': aliasBomb }),
  ],
  [
    'an alias cycle',
    'syntax: the alias "*a" is inside its own anchor',
    () => ({ 'test_suites.yaml': 's: &a {t: *a}' }),
  ],
  [
    'tests',
    'limit: with this bot, the directory has more than 200,000 tests',
    () => ({
      'waterfalls.yaml': bots(500),
      'test_suites.yaml': { s: table(500, (index) => [`t${index}`, {}]) },
    }),
  ],
  [
    'output',
    'limit: with this waterfall, the output is larger than 256 MB',
    () => ({
      'waterfalls.yaml': bots(300),
      'test_suites.pyl': `{'s': {'t': {'x': '${'x'.repeat(1e6)}'}}}`,
    }),
  ],
  [
    'a huge line',
    'syntax: "oops" is not a Python literal',
    () => ({ 'test_suites.pyl': `[${'1,'.repeat(1e5)}oops${',1'.repeat(1e5)}]` }),
  ],
])('%s gives a short finding in little memory', (_, expected, tree) => {
  const box = new Sandbox({ 'waterfalls.yaml': bots(1), ...tree() });
  const { status, stderr } = box.exec(process.execPath, ['--max-old-space-size=512', BBGEN]);
  expect(stderr).toContain(` error ${expected}`);
  expect([status, stderr.length < 1000, box.list().length]).toEqual([1, true, 2]);
});
