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
  expect(box.run('simplify').stdout).toBe(`Saves  Step
    2  move ci_only from 2 modifications to the definition of "net_unittests" in "s" (${FILE}:5)
    1  delete a dead entry of remove_from: "Builder" does not run "base_unittests" (${FILE}:2)

With 2 steps, the exceptions would go from 4 entries to 1. The output is the same.
--new-suites may find more.
--apply takes the steps, and --dry-run shows their diff.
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
