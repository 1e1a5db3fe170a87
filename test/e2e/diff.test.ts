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
    trybots: [],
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
    '- **Added** `` `@a <b> (gtest_tests) ``\n  - `dimensions: os:a|b`\n  - on 2 bots: `Linux Tests`, `Mac Tests`',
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

test("a new test's settings and a rename are in the text, the Markdown, the report and the JSON", () => {
  const box = repository()
    .edit('waterfalls.yaml', 'Mac Tests', 'Mac 15 Tests')
    .edit('test_suites.yaml', 's:\n', "s:\n  new_tests: {args: [--on, 'True']}\n");
  expect(box.run('diff').stdout)
    .toContain(`2 bots differ against HEAD: 1 bot renamed and 2 tests added.

~ renamed bot Mac Tests → Mac 15 Tests
+ new_tests (gtest_tests)
    args: --on "True"
    on 2 bots: Linux Tests, Mac 15 Tests
`);
  expect(box.run('diff', '--format', 'markdown').stdout).toContain(
    '- **Renamed** `bot Mac Tests → Mac 15 Tests`\n- **Added** `new_tests (gtest_tests)`\n  - `args: --on "True"`\n',
  );
  expect(reportData(box).diff.groups).toMatchObject([
    { sign: '~ renamed', lines: ['bot Mac Tests → Mac 15 Tests'] },
    { sign: '+', lines: ['new_tests (gtest_tests)'], settings: ['args: --on "True"'] },
  ]);
  expect(box.json('diff').bots.slice(1)).toMatchObject([
    {
      status: 'added',
      added: [{ name: 'base_unittests' }, { name: 'net_unittests' }, { name: 'new_tests' }],
      renamed_from: { waterfall: 'w', bot: 'Mac Tests' },
      changes: { added: [{ name: 'new_tests' }], removed: [] },
    },
    { status: 'removed', renamed_to: { waterfall: 'w', bot: 'Mac 15 Tests' } },
  ]);
});

test('a string that reads as another type is quoted by every query', () => {
  const tree = (kvm: unknown) =>
    oneBot2026({ tests: { t: { args: ['True'], swarming: { dimensions: { kvm } } } } });
  const box = new Sandbox(tree('x')).commit().write(tree('True'));
  expect(box.run('diff').stdout).toContain('swarming.dimensions.kvm: x → "True"');
  expect(box.run('show', 'b').stdout).toMatch(/kvm:"True"[^]* "True"\n/);
  expect(box.run('explain', 'b', 't').stdout).toContain('args[0]: "True"');
  expect(reportData(box).texts).toContain('"True"');
});

describe('where the committed JSON is not what its sources give', () => {
  const borrowed = (shards: number) => ({ 'dep/mixins.yaml': { m: { swarming: { shards } } } });
  const drifted = () => {
    const box = new Sandbox({
      ...oneBot2026({ bot: { mixins: ['m'] } }),
      ...borrowed(2),
      'bbgen.yaml': { mixin_files: ['mixins.yaml', 'dep/mixins.yaml'] },
      '.gitignore': 'dep\n',
    });
    box.run('generate');
    expect(box.commit().json('diff').bots).toEqual([]);
    return box.write(borrowed(3));
  };

  test('a change to a borrowed file is shown, and marked', () => {
    const box = drifted();
    const { status, stdout } = box.run('diff', '--exit-code');
    expect(status).toBe(1);
    expect(stdout).toMatch(
      /^1 bot differs[^]*JSON committed at the base[^]*\n~ swarming.shards: 2 → 3\n/,
    );
    expect(box.run('diff', '--format', 'markdown').stdout).toMatch(
      /JSON committed at the base[^]*`swarming.shards: 2 → 3`/,
    );
    const { diff, texts } = reportData(box);
    expect(diff).toMatchObject({
      groups: [],
      drift: { groups: [{ lines: ['swarming.shards: 2 → 3'] }] },
    });
    expect(texts).toContain('swarming.shards: 2 → 3 (not from an edit to the sources)');
  });

  test('an edit is kept apart from it', () => {
    const box = drifted().write({ 'test_suites.yaml': { basic_suites: { s: { t: {}, u: {} } } } });
    const { bots, capacity } = box.json('diff', 'b');
    expect(bots).toMatchObject([
      { added: [{ name: 'u' }], changed: [] },
      { drift: true, added: [], changed: [{ name: 't' }] },
    ]);
    expect(capacity).toMatchObject([{ before: 2, after: 6 }]);
  });

  test('other line ends are no difference, and a broken file is a warning', () => {
    const box = drifted();
    box.run('generate');
    box.write({ 'w.json': box.read('w.json').replaceAll('\n', '\r\n') }).commit();
    expect(box.run('diff')).toMatchObject({ stdout: 'No differences against HEAD.\n', stderr: '' });
    expect(box.write({ 'w.json': '{' }).commit().run('diff').stderr).toContain(
      'w.json does not parse at "HEAD"',
    );
  });
});

test('a file that was never committed is a difference, unless git ignores it', () => {
  const box = new Sandbox(THREE_BOTS).edit(
    'waterfalls.yaml',
    '- name',
    '- {name: x, machines: {X: {}}}\n- name',
  );
  box.run('generate', 'w');
  expect(box.commit().json('diff').bots).toMatchObject([
    { bot: 'X', status: 'added', drift: true },
  ]);
  expect(box.write({ '.gitignore': 'x.json', 'x.json': {} }).json('diff').bots).toEqual([]);
});

test('hand-written JSON alone does not stand in for a broken base', () => {
  const box = new Sandbox({
    ...THREE_BOTS,
    'test_suites.yaml': 's: [',
    'perf.json': { Perf: { scripts: [] } },
  });
  expect(box.commit().write(THREE_BOTS).run('diff').status).toBe(1);
});

test('the commit that mends a broken base is compared with the JSON there', () => {
  const box = new Sandbox(THREE_BOTS);
  box.run('generate');
  // This file has outlived its waterfall, so its bots are on neither side.
  box.write({ 'old.json': box.read('w.json'), 'test_suites.yaml': 's: [' }).commit();
  box.write(THREE_BOTS).edit('test_suites.yaml', 'shards: 2', 'shards: 3');
  expect(box.run('diff')).toEqual({
    status: 0,
    stdout: expect.stringContaining(
      '2 bots differ against HEAD: 2 tests changed.\n\n~ swarming.shards: 2 → 3\n',
    ),
    stderr:
      'warning: the sources at "HEAD" do not build, so the JSON committed there is the base\n',
  });
});

test('the commit that brings in the sources is compared with the JSON before it', () => {
  const box = new Sandbox(THREE_BOTS);
  box.run('generate');
  const first = new Sandbox({ 'w.json': box.read('w.json') }).commit().write(THREE_BOTS);
  expect(first.json('diff').bots).toEqual([]);
});

function reportData(box: Sandbox) {
  const page = box.run('report', '--base', 'HEAD', '-o', '-').stdout;
  return JSON.parse(/id="data">(.*?)<\/script>/.exec(page)![1]);
}
