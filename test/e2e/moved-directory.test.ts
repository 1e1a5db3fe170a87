import fs from 'node:fs';
import { generated, THREE_BOTS } from '../support/check';
import { Sandbox } from '../support/command';

const OLD = 'testing/buildbot';
const commit = (box: Sandbox, subject = 'try') => {
  box.git('add', '--all');
  return box.exec('git', ['commit', '--quiet', '--allow-empty', `--message=${subject}`]);
};
const shard = (box: Sandbox, dir: string, from: number, to: number) =>
  box.edit(`${dir}/test_suites.yaml`, `shards: ${from}`, `shards: ${to}`);
const unrelated = (dir: string) =>
  Object.fromEntries(
    Object.entries(generated(THREE_BOTS)).map(([name, text]) => [`${dir}/${name}`, text]),
  );

function move(box: Sandbox, from: string, to: string) {
  fs.cpSync(box.path(from), box.path(to), { recursive: true });
  fs.rmSync(box.path(from), { recursive: true });
}

describe.each(['infra/specs', "odd/it's here"])('after a move to %s', (dir) => {
  test('the hook still refuses stale JSON', () => {
    const box = Sandbox.example().write(unrelated('fixture')).commit();
    box.run('hook', 'install');
    move(box, OLD, dir);
    expect(commit(shard(box, dir, 5, 6)).stderr).toContain('stale-output');
    expect(commit(shard(box, dir, 6, 5))).toEqual({ status: 0, stdout: '', stderr: '' });
    expect(commit(shard(box, dir, 5, 6)).stderr).toContain('stale-output');
  });

  test('diff and log see only what else has changed, before and after the commit', () => {
    const box = Sandbox.example()
      .write({ [`${dir}/README`]: '' })
      .commit();
    shard(box, OLD, 5, 6).run('generate');
    commit(box, 'shard');
    const subjects = (...flags: string[]) =>
      box
        .json('log', 'Mac Tests', ...flags)
        .commits.map(({ subject }: { subject: string }) => subject);
    const before = subjects();
    const changes = box.json('diff', '--base', 'HEAD~1').bots;
    expect([before.length, changes[0].status]).toEqual([2, 'changed']);

    move(box, OLD, dir);
    expect(box.json('diff', '--dir', dir).bots).toEqual([]);
    expect(subjects('--dir', dir)).toEqual(before);
    commit(box, 'move');
    expect(box.json('diff', '--dir', dir, '--base', 'HEAD~2').bots).toEqual(changes);
    expect(subjects('--dir', dir)).toEqual(before);
    move(box, dir, 'last');
    commit(box, 'move again');
    expect(subjects('--dir', 'last')).toEqual(before);
  });
});

test('JSON without sources is followed too', () => {
  const bot = { gtest_tests: [{ test: 'a' }] };
  const box = new Sandbox({ 'old/w.json': { bot } }).commit();
  const first = box.git('rev-parse', 'HEAD').trim();
  move(box, 'old', 'new');
  commit(box, 'move');
  expect(box.json('diff', '--specs', 'new', '--base', 'HEAD~1').bots).toEqual([]);
  expect(box.json('log', 'bot', '--specs', 'new').commits).toMatchObject([{ commit: first }]);
});

describe('a directory that goes as an unrelated one comes', () => {
  function replaced() {
    const box = Sandbox.example().commit();
    box.run('hook', 'install');
    fs.rmSync(box.path(OLD), { recursive: true });
    return box.write(unrelated('other'));
  }

  test('is not taken for it', () => {
    const { bots } = replaced().json('diff', '--dir', 'other');
    expect(bots.map(({ status }: { status: string }) => status)).toEqual(Array(3).fill('added'));
  });

  test('fails the hook, until that is installed again', () => {
    const box = replaced();
    const refusal = { status: 1, stderr: expect.stringContaining(`cannot find "${OLD}"`) };
    expect(commit(box)).toMatchObject(refusal);
    box.git('commit', '--quiet', '--no-verify', '--message=forced');
    expect(commit(box)).toMatchObject(refusal);
    expect(box.run('hook', 'install', '--dir', 'other').stderr).toContain(`no longer check ${OLD}`);
    expect(commit(box).status).toBe(0);
  });
});

test('the hook passes a branch that never had the directory, and checks one from before its move', () => {
  const box = Sandbox.example().commit();
  box.git('branch', 'old');
  move(box, OLD, 'infra/specs');
  commit(box);
  box.run('hook', 'install');
  box.git('switch', '--quiet', '--orphan', 'pages');
  expect([commit(box).status, commit(box).status]).toEqual([0, 0]);
  box.git('switch', '--quiet', 'old');
  expect(commit(shard(box, OLD, 5, 6)).stderr).toContain('stale-output');
});

test.each([[['HEAD~1']], [['HEAD~1..HEAD']], [['Mac Tests', 'HEAD~1']], [['HEAD~1', 'HEAD']]])(
  'diff %j points to --base',
  (words) => {
    const box = Sandbox.example().commit();
    commit(box);
    expect(box.run('diff', ...words)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("write --base 'HEAD~1'."),
    });
  },
);
