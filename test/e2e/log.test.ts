import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { BBGEN, ENV, Sandbox } from '../support/command';

const runs = (shards: Record<string, number>) => ({
  gtest_tests: Object.entries(shards).map(([test, shards]) => ({ test, swarming: { shards } })),
});
const file = (bots: object, indent = 2) => `${JSON.stringify(bots, null, indent)}\n`;

/** A repository with no sources, in which each step writes some JSON and commits it. */
function history(steps: Record<string, Record<string, string>>, box = new Sandbox().commit()) {
  for (const [subject, tree] of Object.entries(steps)) commit(box.write(tree), subject);
  return box;
}

function commit(box: Sandbox, subject: string) {
  box.git('add', '--all');
  const env = { ...ENV, GIT_COMMITTER_DATE: '2024-08-01T23:30:00-03:30' };
  box.exec('git', ['commit', '--date=2024-03-01T10:00:00Z', `--message=${subject}`], { env });
}

const outline = (box: Sandbox, ...args: string[]) =>
  box
    .json('log', ...args)
    .commits.map(
      (each: Record<string, string>) => `${each.subject}: ${each.waterfall} ${each.status}`,
    );

describe('a bot that is changed, moved and removed', () => {
  const box = history({
    add: { 'w.json': file({ bot: runs({ a: 1 }), other: runs({ z: 1 }) }) },
    shard: { 'w.json': file({ bot: runs({ a: 2 }), other: runs({ z: 1 }) }) },
    unrelated: { 'w.json': file({ bot: runs({ a: 2 }), other: runs({ z: 2 }) }) },
    reformat: { 'w.json': file({ bot: runs({ a: 2 }), other: runs({ z: 2 }) }, 1) },
    move: { 'w.json': file({ other: runs({ z: 2 }) }), 'x.json': file({ bot: runs({ a: 2 }) }) },
    grow: { 'x.json': file({ bot: runs({ a: 2, b: 3 }) }).replaceAll('\n', '\r\n') },
    remove: { 'x.json': file({}) },
  });

  test('has each of those commits, newest first', () => {
    expect(box.run('log', 'bot').stdout.replace(/^[\da-f]{12} /gm, 'ID ')).toBe(
      `ID 2024-08-01 test: remove
- bot bot
    with 2 tests: a, b

ID 2024-08-01 test: grow
+ b (gtest_tests)
    shards: 3

ID 2024-08-01 test: move
~ moved bot bot from w to x

ID 2024-08-01 test: shard
~ swarming.shards: 1 → 2
    in a

ID 2024-08-01 test: add
+ bot bot
    waterfall: w
    shards: 1
    with a
`,
    );
  });

  test('has them as JSON, for one test and up to a count', () => {
    expect(outline(box, 'bot', 'a')).toEqual([
      'remove: x removed',
      'shard: w changed',
      'add: w added',
    ]);
    expect(outline(box, 'bot w', '-n', '2')).toEqual(['move: w removed', 'shard: w changed']);
    expect(box.json('log', 'bot', '-n', '3').commits[2]).toEqual({
      commit: box.git('rev-parse', 'HEAD~2').trim(),
      date: '2024-03-01T10:00:00+00:00',
      landed: '2024-08-01T23:30:00-03:30',
      author: 'test',
      subject: 'move',
      waterfall: 'x',
      bot: 'bot',
      status: 'changed',
      renamed_from: { waterfall: 'w', bot: 'bot' },
      ...{ added: [], removed: [], changed: [], fields: [] },
    });
  });

  test('is read through one git process', () => {
    const git = execFileSync('sh', ['-c', 'command -v git'], { encoding: 'utf8' }).trim();
    const shim = new Sandbox({
      git: `#!/bin/sh\necho "$1" >> "\${0%/*}/calls"\nexec ${git} "$@"\n`,
    });
    fs.chmodSync(shim.path('git'), 0o755);
    box.exec(process.execPath, [BBGEN, 'log', 'bot'], { env: { ...ENV, PATH: shim.dir } });
    expect(shim.read('calls')).toBe('cat-file\n');
  });

  test.each([
    [['othre'], 'no bot "othre" in the committed JSON, at any revision\n  Did you mean "other"?'],
    [['bot', 'nothing'], 'there is no test "nothing" in the history of that bot'],
    [['bot', '-n', '0'], 'It must be a whole number'],
  ])('refuses %j', (args, message) => {
    expect(box.run('log', ...args, '--format', 'json')).toEqual({
      status: 2,
      stdout: '',
      stderr: expect.stringContaining(message),
    });
  });

  test('needs git and a repository', () => {
    expect(
      box.exec(process.execPath, [BBGEN, 'log', 'bot'], { env: { ...ENV, PATH: '' } }),
    ).toMatchObject({
      status: 2,
      stderr: 'bbgen: git is not installed, or not on PATH\n',
    });
    expect(new Sandbox().run('log', 'bot').stderr).toContain('is not in a git repository');
    expect(new Sandbox().commit().run('log', 'bot').stderr).toContain(
      'commit those with the sources',
    );
  });
});

test('a merge stands for its branch', () => {
  const box = history({ add: { 'w.json': file({ bot: runs({ a: 1 }) }) } });
  box.git('checkout', '--quiet', '-b', 'side');
  history({ side: { 'w.json': file({ bot: runs({ a: 2 }) }) } }, box);
  box.git('checkout', '--quiet', 'main');
  box.git('merge', '--quiet', '--no-ff', '--message=merge', 'side');
  expect(outline(box, 'bot')).toEqual(['merge: w changed', 'add: w added']);
});

test('a namesake on another waterfall is another bot', () => {
  const box = history({
    first: { 'w.json': file({ bot: runs({ a: 1 }) }) },
    second: { 'x.json': file({ bot: runs({ a: 1 }) }) },
  });
  expect(box.run('log', 'bot').stderr).toContain('"bot" is on 2 waterfalls');
  expect(outline(box, 'bot x')).toEqual(['second: x added']);
  expect(outline(box, 'bot w')).toEqual(['first: w added']);
});

test('a rename is followed and names the other half, of a bot and of a test', () => {
  const box = history({
    add: { 'w.json': file({ old: runs({ net_tests: 1 }) }) },
    bot: { 'w.json': file({ new: runs({ net_tests: 1 }) }) },
    test: { 'w.json': file({ new: runs({ net_unittests: 1 }) }) },
  });
  expect(box.json('log', 'new', 'net_tests').commits).toMatchObject([
    { subject: 'test', added: [{ name: 'net_unittests', renamed_from: { name: 'net_tests' } }] },
    { subject: 'bot', status: 'added', renamed_from: { bot: 'old' } },
    { subject: 'add', status: 'added', bot: 'old' },
  ]);
  expect(box.run('log', 'old', '-n', '1').stdout).toContain('~ renamed bot old → new\n');
});

test.each([
  ['conflict markers', file({ bot: runs({ a: 1 }) }).replace('"test"', '<<<<<<<\n"test"')],
  ['its end cut off', '{\n  "another": {'],
])('a version with %s is passed over', (_, broken) => {
  const box = history({
    add: { 'w.json': file({ bot: runs({ a: 1 }) }) },
    break: { 'w.json': broken },
    mend: { 'w.json': file({ bot: runs({ a: 1 }) }) },
  });
  expect(outline(box, 'bot')).toEqual(['add: w added']);
  expect(box.run('log', 'bot').stderr).toContain('"w.json" does not parse before');
});

test('it follows a trybot, in a directory below the top', () => {
  const box = Sandbox.example().commit();
  box.edit('testing/buildbot/test_suites.yaml', 'shards: 5', 'shards: 8').run('generate');
  commit(box, 'shard');
  expect(box.run('log', 'linux-rel', '-n', '1').stdout).toContain(
    'shard\n~ swarming.shards: 5 → 8\n    in browser_tests\n    on Linux Tests\n',
  );
  expect(box.run('log', 'base').status).toBe(2);
});

test('it reads specs at any depth, in a SHA-256 repository, far back', () => {
  const box = new Sandbox();
  box.git('init', '--quiet', '--object-format=sha256', '--initial-branch=main');
  const step = (subject: string, name: string, text: string) =>
    `commit refs/heads/main\ncommitter t <t@example.invalid> 0 +0000\ndata <<E\n${subject}\nE\nM 644 inline ${name}\ndata <<E\n${text}\nE\n`;
  const spec = 'specs/ci/bot/targets/ci.json';
  const steps = Array.from({ length: 300 }, (_, index) =>
    index % 127
      ? step('other', 'notes', `${index}`)
      : step(`${index}`, spec, file({ bot: runs({ a: index }) })),
  );
  box.exec('git', ['fast-import', '--quiet'], { input: steps.join('') });
  expect(outline(box, 'bot', '--specs', 'specs')).toEqual([
    '254: ci changed',
    '127: ci changed',
    '0: ci added',
  ]);
});

test('a shallow clone says that its history is cut, and credits nobody with the rest', () => {
  const box = history({
    add: { 'w.json': file({ bot: runs({ a: 1 }) }) },
    oldest: { 'w.json': file({ bot: runs({ a: 2 }) }) },
    newest: { 'w.json': file({ bot: runs({ a: 3 }), late: runs({ z: 1 }) }) },
  });
  const id = box.git('rev-parse', 'HEAD~1').trim();
  for (const depth of ['1', '2'])
    box.git('clone', '--quiet', '--depth', depth, `file://${box.dir}`, depth);
  const warning = `the history is cut at ${id.slice(0, 12)}`;

  expect(box.json('log', 'bot', '--dir', '2')).toMatchObject({
    commits: [{ subject: 'newest' }],
    cut_at: id,
  });
  expect(box.run('log', 'bot', '--dir', '2').stderr).toContain(warning);
  expect(box.run('log', 'gone', '--dir', '2').stderr).toMatch(/is cut at[^]*that this clone has/);
  expect(box.run('log', 'late', '--dir', '2').stderr).toBe('');
  expect(box.run('log', 'bot', '--dir', '1')).toMatchObject({
    status: 0,
    stdout: '',
    stderr: expect.stringContaining('git fetch --unshallow'),
  });
});
