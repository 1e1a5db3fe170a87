import { JsonPrinter } from '../../generator/output/canonical-json';
import { checkProject } from '../../presubmit/check';
import { check, edited, findings, generated, MODERN, THREE_BOTS } from '../support/check';
import { load, type Tree } from '../support/memory';

const CLEAN = generated(THREE_BOTS);

const rulesOf = (tree, skip?: string[]) =>
  checkProject(load(tree), { skip }).map(({ rule }) => rule);

test.each<[string, Tree, string]>([
  [
    'an empty analyze config',
    { ...THREE_BOTS, 'trybot_analyze_config.json': '' },
    'trybot_analyze_config.json:1 error syntax',
  ],
  [
    'a misspelt os_type',
    edited(THREE_BOTS, 'waterfalls.yaml', 'os_type: linux', 'os_type: andriod'),
    'waterfalls.yaml:4 warning unknown-key',
  ],
  [
    'mixins in a modification',
    {
      ...MODERN,
      'test_suite_exceptions.yaml': 't New GPU: {modifications: {a: {mixins: [linux]}}}',
    },
    'test_suite_exceptions.yaml:1 warning unknown-key',
  ],
  [
    'mixin_files that is no list',
    { ...MODERN, 'mixins.yaml': '', 'bbgen.yaml': 'mixin_files: m.pyl' },
    'bbgen.yaml:1 error schema',
  ],
])('%s is one finding', (_, tree, expected) => {
  expect(check(tree).map((line) => line.split(': ')[0])).toEqual([expected]);
});

test('a comma after the whole of a .pyl file is found where it stands', () => {
  const tree = { 'waterfalls.pyl': '[\n],\n', 'test_suites.pyl': '{\n} # a, b\n,\n' };
  expect(check(tree)).toEqual([
    'test_suites.pyl:3 error schema: this comma makes the file a tuple',
    'waterfalls.pyl:2 error schema: this comma makes the file a tuple',
  ]);
});

test('a generated directory is clean', () => {
  expect(findings(CLEAN)).toEqual([]);
});

afterEach(() => jest.restoreAllMocks());

test('a skipped rule finds nothing, and the others still run', () => {
  const tree = { ...THREE_BOTS, 'test_suite_exceptions.yaml': 'gone: {remove_from: [Builder]}\n' };
  expect(rulesOf(tree)).toEqual(['stale-output', 'dead-exception']);
  expect(rulesOf(tree, ['stale-output'])).toEqual(['dead-exception']);
  expect(rulesOf(tree, ['dead-exception'])).toEqual(['stale-output']);
});

test('without stale-output no JSON is printed, and what stops generation is still found', () => {
  const print = jest.spyOn(JsonPrinter.prototype, 'printBotMap');
  const tree = { ...THREE_BOTS, 'waterfalls.yaml': '- {name: ../w, machines: {}}\n' };
  expect(rulesOf(tree, ['stale-output', 'unused-suite'])).toEqual(['unsafe-name']);
  expect(print).not.toHaveBeenCalled();
});
