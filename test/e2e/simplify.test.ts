import { generated, THREE_BOTS } from '../support/check';
import { Sandbox } from '../support/command';

const FILE = 'test_suite_exceptions.yaml';
const TEXT = `base_unittests:
  remove_from: [Builder, Mac Tests]
net_unittests:
  modifications:
    Linux Tests: {ci_only: true}
    Mac Tests: {ci_only: true}
`;
const sandbox = () => new Sandbox(generated({ ...THREE_BOTS, [FILE]: TEXT }));

test('lists the steps, largest first, and writes nothing', () => {
  const box = sandbox();
  expect(box.run('simplify').stdout).toBe(`Step  Saves
   1      2  move ci_only from 2 modifications to the definition of "net_unittests" in "s" (${FILE}:5)
             [move-to-definition] Later, a bot that is given "s" gets this too, as a part of the test.
   2      1  delete a dead entry of remove_from: "Builder" does not run "base_unittests" (${FILE}:2)
             [delete] Later, the test runs there if the bot is given it.

With 2 steps, the exceptions would go from 4 entries to 1. The output is the same.
--new-suites may find more.
--apply takes the steps, --step and --only choose among them, and --dry-run shows their diff.
`);
  expect(box.json('simplify')).toMatchObject({
    before: 4,
    after: 1,
    steps: [{ kind: 'move-to-definition', saves: 2, file: FILE, line: 5 }, { kind: 'delete' }],
  });
  expect(box.run('simplify', '--apply', '--dry-run').stdout).toContain('\n+    ci_only: true\n');
  expect(box.read(FILE)).toBe(TEXT);
});

test('--apply keeps the output, and a second run finds nothing', () => {
  const box = sandbox();
  const output = box.read('w.json');
  expect(box.run('simplify', '--apply').stdout).toContain('went from 4 entries to 1.');
  expect(box.read(FILE)).toBe('base_unittests:\n  remove_from: [Mac Tests]\n');
  expect(box.read('w.json')).toBe(output);
  expect(box.run('check', '--strict').stdout).toBe('Passed.\n');
  expect(box.run('simplify', '--new-suites').stdout).toBe(
    'There is nothing to simplify: the exceptions have 1 entry.\n',
  );
});

test('refuses sources that do not build', () => {
  const box = sandbox().write({ 'test_suites.yaml': 'r: {}' });
  const { status, stderr } = box.run('simplify', '--apply');
  expect(status).toBe(1);
  expect(stderr).toContain('unknown-suite');
  expect(box.read(FILE)).toBe(TEXT);
});

test.each([
  [['--step', '2'], 2],
  [['--only', 'delete'], 1],
])('%j takes just that step', (flags, number) => {
  const box = sandbox();
  expect(box.json('simplify', '--apply', ...flags)).toMatchObject({
    after: 3,
    steps: [{ number, kind: 'delete', later: 'the test runs there if the bot is given it' }],
  });
  expect(box.read(FILE)).toBe(TEXT.replace('Builder, ', ''));
});

test.each([
  ['--step', '1', '--step', '2'],
  ['--step', '2,1'],
  ['--only', 'delete', '--only', 'move-to-definition'],
])('choices add up: %s %s', (...flags) => {
  expect(sandbox().json('simplify', ...flags)).toMatchObject({ after: 1 });
});

test.each([
  [['--step', '1', '--step', '3'], 'there is no step 3: the list has 2 steps'],
  [['--step', '0'], 'It must be the number of a step'],
  [['--only', 'dead'], 'The kinds are delete, drop-from-suite'],
])('%j is refused', (flags, message) => {
  const box = sandbox();
  const { status, stderr } = box.run('simplify', '--apply', ...flags);
  expect([status, box.read(FILE)]).toEqual([2, TEXT]);
  expect(stderr).toContain(message);
});

test('prints each comment that it deletes, however it is asked', () => {
  const text = 'base_unittests:\n  remove_from:\n  - Builder # crbug.com/1\n  - Mac Tests\n';
  const box = sandbox().write({ [FILE]: text });
  const listed = `1 comment line:\n  ${FILE}:3  # crbug.com/1\n`;
  expect(box.run('simplify').stdout).toContain(`Would delete ${listed}`);
  expect(box.json('simplify')).toMatchObject({
    deleted_comments: [{ text: '# crbug.com/1', file: FILE, line: 3 }],
  });
  expect(box.run('simplify', '--apply', '--quiet').stderr).toBe(`Deleted ${listed}`);
});
