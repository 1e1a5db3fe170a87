import path from 'node:path';
import { deletedComments } from '../../../generator/project/deleted-comments';
import { load, type Tree } from '../../support/memory';

function deleted(tree: Tree, changed: Record<string, string>): string[] {
  const before = load({ 'waterfalls.yaml': '[]', ...tree });
  const changes = Object.entries(changed).map(
    ([name, text]) => [path.resolve(name), Buffer.from(text)] as const,
  );
  return deletedComments(before, before.with(new Map(changes))).map(
    ({ text, at }) => `${at.line} ${text}`,
  );
}

test.each([
  [
    'test_suites.pyl',
    `# top\n{'s': {'t#1': {'args': ['#no', 'a' # joined\n 'b']}},# tight\n}\n# end`,
    ['1 # top', '2 # joined', '3 # tight', '5 # end'],
  ],
  [
    'test_suites.yaml',
    `# top\ns:\n  "t #1": &a#b\n    description: | # header\n      # text\n    args: [a#b, ' #no'] # beside\n  u: *a#b # alias\n`,
    ['1 # top', '4 # header', '6 # beside', '7 # alias'],
  ],
])('in %s, a # within a string is no comment', (file, text, comments) => {
  expect(deleted({ [file]: text }, { [file]: '{}' })).toEqual(comments);
});

test('of comments that read alike, the one that went is named', () => {
  const text = 's:\n  a: {} # flaky\n  b: {} # flaky\n  c: {} # flaky\n';
  const after = text.replace('  a: {} # flaky\n', '');
  expect(deleted({ 'test_suites.yaml': text }, { 'test_suites.yaml': after })).toEqual([
    '2 # flaky',
  ]);
});

test('a comment that moves to another file is not deleted', () => {
  const tree = { 'test_suites.yaml': 's: {}\n', 'test_suite_exceptions.yaml': 't: {} #slow\n' };
  const changed = { 'test_suites.yaml': 's: {} # slow\n', 'test_suite_exceptions.yaml': '{}\n' };
  expect(deleted(tree, changed)).toEqual([]);
});
