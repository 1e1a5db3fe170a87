import { THREE_BOTS } from '../support/check';
import { BBGEN, ENV, Sandbox } from '../support/command';
import { oneBot2026 } from '../support/memory';

const repository = () => new Sandbox(THREE_BOTS).commit();

test('one change is printed once, with all that it reaches', () => {
  const box = repository().edit('test_suites.yaml', 'shards: 2', 'shards: 5\n  url_unittests:');
  expect(box.run('diff', '--exit-code')).toEqual({
    status: 1,
    stderr: '',
    stdout: `2 bots differ against HEAD: 2 tests added and 2 tests changed.

+ url_unittests (gtest_tests)
    on 2 bots: Linux Tests, Mac Tests
~ swarming.shards: 2 → 5
    in net_unittests
    on 2 bots: Linux Tests, Mac Tests

Swarming tasks: +8 in all, with changes on 1 dimension set
Change  Before  After  Dimensions
    +8       6     14  (any machine)
`,
  });
  expect(box.json('diff', 'Mac Tests')).toEqual({
    bots: [
      {
        waterfall: 'w',
        bot: 'Mac Tests',
        status: 'changed',
        added: [{ kind: 'gtest_tests', name: 'url_unittests' }],
        removed: [],
        changed: [
          {
            kind: 'gtest_tests',
            name: 'net_unittests',
            fields: [{ path: ['swarming', 'shards'], change: 'changed', before: 2, after: 5 }],
          },
        ],
        fields: [],
      },
    ],
    capacity: [{ dimensions: {}, before: 3, after: 7 }],
  });
});

test('no change, and an older base', () => {
  const box = repository().edit('waterfalls.yaml', 'Builder', 'Baker').commit();
  expect(box.run('diff', '--exit-code')).toMatchObject({
    status: 0,
    stdout: 'No differences against HEAD.\n',
  });
  expect(box.json('diff', '--base', 'HEAD~').bots).toMatchObject([
    { bot: 'Baker', status: 'added' },
    { bot: 'Builder', status: 'removed' },
  ]);
  expect(box.json('diff', 'Builder', '--base', 'HEAD~').bots).toMatchObject([
    { status: 'removed' },
  ]);
});

test('two bots need no git', () => {
  expect(new Sandbox(THREE_BOTS).json('diff', 'Mac Tests', 'Builder').bots).toMatchObject([
    { bot: 'Builder', added: [], removed: [{ name: 'base_unittests' }, { name: 'net_unittests' }] },
  ]);
});

test("markdown keeps users' text as text", () => {
  const box = repository().edit(
    'test_suites.yaml',
    'base_unittests:',
    "base_unittests:\n  '`@a <b>':\n    swarming: {dimension_sets: [{os: a|b}]}",
  );
  expect(box.run('diff', '--format', 'markdown').stdout).toContain(
    '- **Added** `` `@a <b> (gtest_tests) ``\n  - on 2 bots: `Linux Tests`, `Mac Tests`',
  );
  expect(box.run('diff', '--format', 'markdown').stdout).toContain('| +2 | 0 | 2 | `os:a\\|b` |');
});

test('a directory that the base lacks is all added', () => {
  const box = new Sandbox().commit().write({
    'new/waterfalls.yaml': THREE_BOTS['waterfalls.yaml'],
    'new/test_suites.yaml': 's: {}',
  });
  expect(
    box.json('diff', '--dir', 'new').bots.map(({ status }: { status: string }) => status),
  ).toEqual(['added', 'added', 'added']);
});

test('each thing that can go wrong has its message', () => {
  const box = repository();
  expect(box.run('diff', 'Mac Test')).toEqual({
    status: 2,
    stdout: '',
    stderr: 'bbgen: there is no bot "Mac Test"\n  Did you mean "Mac Tests"?\n',
  });
  expect(box.run('diff', '--base=--output=x')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('git knows no revision "--output=x"'),
  });
  expect(new Sandbox(THREE_BOTS).run('diff')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('is not in a git repository'),
  });
  expect(box.exec(process.execPath, [BBGEN, 'diff'], { env: { ...ENV, PATH: '' } }).stderr).toBe(
    'bbgen: git is not installed, or not on PATH\n',
  );

  box.write({ 'test_suites.yaml': 's: 3' }).commit().write(THREE_BOTS);
  expect(box.run('diff')).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(
      /test_suites.yaml:1:4 error schema[^]*the sources at "HEAD" do not load/,
    ),
  });
});

test('specs are compared with their own past', () => {
  const spec = (shards: number) => ({
    bot: { gtest_tests: [{ test: 't', swarming: { shards } }] },
  });
  const box = new Sandbox({
    'specs/a/ci.json': spec(1),
    'specs/b/x.json': {},
    'specs/c/y.json': [],
    'specs/d/ci.json': spec(1),
  }).commit();
  box.write({ 'specs/a/ci.json': spec(4) });
  expect(box.json('diff', '--specs', 'specs').capacity).toEqual([
    { dimensions: {}, before: 1, after: 4 },
  ]);
  expect(box.run('bots', '--specs', 'specs').stderr).toBe(
    'warning: "bot" differs in specs/d/ci.json; using specs/a/ci.json\n',
  );
});

test('an ignored input beside tracked ones is read from the working tree on both sides', () => {
  const tree = oneBot2026({ bot: { mixins: ['m'] }, mixins: { m: { args: ['-x'] } } });
  const box = new Sandbox({ ...tree, '.gitignore': 'mixins.yaml\n' }).commit();
  expect(box.json('diff').bots).toEqual([]);
});

test('an ignored file does not stand beside the input that a revision has', () => {
  const box = new Sandbox({ ...THREE_BOTS, '.gitignore': '*.yml\n' }).commit();
  box.git('mv', 'waterfalls.yaml', 'waterfalls.yml');
  box.git('rm', '--cached', 'waterfalls.yml');
  expect(box.json('diff').bots).toEqual([]);
});
