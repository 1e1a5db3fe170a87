import { JsonPrinter } from '../../generator/output/canonical-json';
import { checkProject } from '../../presubmit/check';
import { THREE_BOTS } from '../support/check';
import { load } from '../support/memory';

const rulesOf = (tree, skip?: string[]) =>
  checkProject(load(tree), { skip }).map(({ rule }) => rule);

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
