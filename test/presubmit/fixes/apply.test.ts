import path from 'node:path';
import type { Edit } from '../../../generator/findings/edit';
import { editProject } from '../../../generator/project/edit-project';
import type { Project } from '../../../generator/project/project';
import { checkProject } from '../../../presubmit/check';
import { applyFixes } from '../../../presubmit/fixes/apply';
import type { Rule } from '../../../presubmit/rule';
import { edited, THREE_BOTS } from '../../support/check';
import { load, type Tree } from '../../support/memory';

const FILE = 'test_suite_exceptions.yaml';
const textOf = (project: Project, file = FILE) =>
  project.directory.readings.get(path.resolve(file))!.bytes.toString();

function fix(text: string, { tree = THREE_BOTS, unsafeFixes = false, file = FILE } = {}) {
  const { project, left } = applyFixes(load({ ...tree, [file]: text }), { unsafeFixes });
  const reasons = left.filter((each) => each.file === path.resolve(file));
  return {
    text: textOf(project, file),
    left: reasons.map(({ amount, why }) => `${amount} ${why}`),
  };
}

const LIVE = 'base_unittests:\n  remove_from: [Mac Tests]\n';
const withSuites = (text: string, file = 'test_suites.yaml'): Tree => ({
  'waterfalls.yaml': THREE_BOTS['waterfalls.yaml'],
  [file]: text,
});

test.each([
  'net_unittests:\n  remove_from:\n  # It hangs.\n  - Builder\n',
  'net_unittests: {modifications: {Mac Tests: {swarming: {shards: 2}}}}\n',
])('a dead entry whose bot and test exist is deleted: %j', (dead) => {
  expect(fix(LIVE + dead)).toEqual({ text: LIVE, left: [] });
});

test('a repeated removal is deleted', () => {
  expect(fix(LIVE.replace(']', ', Mac Tests]'))).toEqual({ text: LIVE, left: [] });
});

test.each([
  ['net_unittests: {remove_from: [Solaris]}\n', 'the bot is unknown'],
  ['net_unittests: {key_removals: {Solaris: [a]}}\n', 'the bot is unknown'],
  ['gone: {remove_from: [Builder]}\n', 'the test is unknown'],
])('one that names something unknown needs the flag: %j', (dead, why) => {
  expect(fix(LIVE + dead)).toEqual({ text: LIVE + dead, left: [expect.stringContaining(why)] });
  expect(fix(LIVE + dead, { unsafeFixes: true })).toEqual({ text: LIVE, left: [] });
});

test('a second removal stays while the first is for a bug', () => {
  const removal = (comment: string) => `net_unittests:\n  remove_from:\n  - Mac Tests${comment}\n`;
  const second = '  remove_gtest_from: [Mac Tests]\n';
  expect(fix(removal(' # No GPU.') + second).text).toBe(removal(' # No GPU.'));
  const temporary = removal(' # crbug.com/1') + second;
  expect(fix(temporary)).toEqual({ text: temporary, left: [expect.stringContaining('a bug')] });
});

const ON_BUILDER = 'net_unittests: {remove_from: [Builder]}\n';
const builder = (body: string) =>
  edited(THREE_BOTS, 'waterfalls.yaml', 'Builder: {}', `Builder: ${body}`);

test.each<[string, string, Tree?, string?]>([
  ['a misspelt bot', 'net_unittests: {remove_from: [Mac Test]}'],
  ['a misspelt bot that does not run the test', 'net_unittests: {remove_from: [Bulder]}'],
  ['a misspelt test', 'net_unitests: {remove_from: [Mac Tests]}'],
  ['a wrong waterfall', 'net_unittests: {remove_from: [Mac Tests chromium.mac]}'],
  ['no bot level', 'net_unittests: {modifications: {swarming: {shards: 2}}}'],
  ['an over-indented item', 'net_unittests:\n  remove_from:\n  - Mac Tests\n    - Linux Tests\n'],
  ['an item without its dash', 'net_unittests:\n  remove_from:\n  - Mac Tests\n    Solaris 11 x\n'],
  [
    'fields that lost their indent',
    'net_unittests:\n  modifications:\n    Mac Tests: {}\n    swarming: {shards: 3}\n',
  ],
  [
    'a bot inside a dead modification',
    'net_unittests:\n  modifications:\n    Builder:\n      x: 1\n      Mac Tests: {x: 2}\n',
  ],
  [
    'a test inside another',
    'net_unittests: {remove_from: [Mac Tests]}',
    withSuites('s:\n  base_unittests:\n    net_unittests:\n'),
  ],
  [
    'a test inside another, though a second suite has it',
    'net_unittests: {remove_from: [Mac Tests]}',
    {
      ...builder('{test_suites: {gtest_tests: r}}'),
      'test_suites.yaml': 'r: {net_unittests: {}}\ns:\n  base_unittests:\n    net_unittests: {}\n',
    },
  ],
  [
    'a suite that nothing uses',
    'net_unittests: {remove_from: [Mac Tests]}',
    withSuites('r: {net_unittests: {}}\ns: {base_unittests: {}}\n'),
  ],
  [
    'a bot inside another',
    'net_unittests: {remove_from: [Solaris]}',
    builder('{Solaris: {test_suites: {gtest_tests: s}}}'),
  ],
  [
    'a misspelt field of the definition',
    'net_unittests: {modifications: {Mac Tests: {swarming: {shards: 1}}}}',
    withSuites('s: {net_unittests: {swarming: {shards: 1, shard: 4}}}'),
  ],
  [
    'a repeated suite',
    'lost: {remove_from: [Mac Tests]}',
    withSuites(`{'s': {'lost': {}}, 's': {'base_unittests': {}}}`, 'test_suites.pyl'),
  ],
  [
    'a repeated bot in the exception',
    `{'net_unittests': {'modifications': {'Mac Tests': {'x': 1}, 'Mac Tests': {}}}}`,
    THREE_BOTS,
    'test_suite_exceptions.pyl',
  ],
  [
    'a plain name that hides a full one',
    'net_unittests: {modifications: {Mac Tests: {swarming: {shards: 2}}, Mac Tests w: {x: 1}}}',
  ],
])('even the flag keeps what looks dead through %s', (_, text, tree = THREE_BOTS, file = FILE) => {
  const result = fix(text, { tree, file, unsafeFixes: true });
  expect(result.text).toBe(text);
  expect(result.left).not.toEqual([]);
  const fixes = checkProject(load({ ...tree, [file]: text }))
    .filter(({ at }) => at.file === file)
    .flatMap((finding) => finding.fixes ?? []);
  expect(fixes.filter(({ edits }) => edits.some(({ op }) => op === 'remove'))).toEqual([]);
});

test('once the search for near names is cut short, nothing unknown is deleted', () => {
  const machines = Object.fromEntries(
    Array.from({ length: 1000 }, (_, index) => [`tester number ${index}`, {}]),
  );
  const tree = edited(
    THREE_BOTS,
    'waterfalls.yaml',
    '- name',
    `- ${JSON.stringify({ name: 'v', machines })}\n- name`,
  );
  const gone = Array.from({ length: 30 }, (_, index) => `q${index}`);
  const text = `net_unittests: {remove_from: [${gone.join(', ')}, Nac Testz]}`;
  const findings = checkProject(load({ ...tree, [FILE]: text }), { skip: ['stale-output'] });
  expect(findings[0].fixes).toHaveLength(1);
  expect(findings[29].fixes).toEqual([]);
  expect(fix(text, { tree, unsafeFixes: true }).text).toContain('Nac Testz');
});

test.each([
  ['net_unittests: {remove_from: [Mac Test]}', 'Mac Test', 'Mac Tests'],
  ['net_unittests: {modifications: {Mac Test: {x: 1}}}', 'Mac Test', 'Mac Tests'],
  ['net_unitests: {remove_from: [Mac Tests]}', 'net_unitests', 'net_unittests'],
  ['net_unittests: {remove_gtest_from: [Mac Tests w]}', 'Mac Tests w', 'Mac Tests'],
])('an editor is offered the name that was meant: %s', (text, written, meant) => {
  const project = load({ ...THREE_BOTS, [FILE]: text });
  const [{ fixes }] = checkProject(project, { skip: ['stale-output'] });
  expect(fixes).toMatchObject([{ title: `Change to "${meant}"`, isSafe: false }]);
  expect(textOf(editProject(project, fixes![0].edits))).toBe(text.replace(written, meant));
});

test.each([
  ['test_suite_exceptions.pyl', "{'net_unittests': {'remove_from': ['Mac Tests'% 'Linux Tests']}}"],
  [FILE, 'net_unittests: {remove_from: [Mac Tests% Linux Tests]}'],
])('an editor is offered the comma between two bots in %s', (file, text) => {
  const project = load({ ...THREE_BOTS, [file]: text.replace('%', '') });
  const [{ fixes }] = checkProject(project, { skip: ['stale-output'] });
  expect(textOf(editProject(project, fixes![0].edits), file)).toBe(text.replace('%', ','));
});

test('a generated source is left, with the reason', () => {
  const text = `# This file is generated. Do not edit.\n\n${ON_BUILDER}`;
  expect(fix(text)).toEqual({
    text,
    left: [
      '1 the file is generated, so it is never written (it says: This file is generated. Do not edit.)',
    ],
  });
});

test("any rule's safe fixes are applied, but none that would change the output", () => {
  const file = path.resolve('test_suites.yaml');
  const original = load(withSuites('s:\n  u:\n  t:\n'));
  const sort: Edit = { op: 'sort', at: { file, path: ['s'] } };
  const remove: Edit = { op: 'remove', at: { file, path: ['s', 'u'] } };
  const rule: Rule = {
    ...{ id: 'unknown-key', severity: 'warning', summary: '', needs: [], affectedBy: 'sources' },
    check: ({ project, directory }) =>
      (project === original ? [sort, remove] : [remove]).map((edit) => ({
        at: { container: directory.suites, key: 's' },
        message: '',
        fixes: [{ title: '', isSafe: true, edits: [edit] }],
      })),
  };
  const { project, done, left } = applyFixes(original, {}, [rule]);
  expect(textOf(project, file)).toBe('s:\n  t:\n  u:\n');
  expect(done).toEqual([{ file, what: 'mended 1 unknown-key finding' }]);
  expect(left).toEqual([{ file, amount: 1, why: 'the edit would change the output' }]);
});

test.each(['{test_suite: {gtest_tests: s}}', '{gtest_tests: s}'])(
  'even the flag keeps the exceptions of the bot %s',
  (bot) => {
    expect(fix(ON_BUILDER, { tree: builder(bot), unsafeFixes: true }).text).toBe(ON_BUILDER);
  },
);
