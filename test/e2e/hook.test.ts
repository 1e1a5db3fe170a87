import fs from 'node:fs';
import { generated, THREE_BOTS } from '../support/check';
import { Sandbox } from '../support/command';

const DIR = 'testing/buildbot';
const commit = (box: Sandbox, cwd = box.dir) =>
  box.exec('git', ['commit', '--quiet', '--message=try'], { cwd });

test('the hook refuses a hand edit and a forgotten regeneration, and passes the mended commit', () => {
  const box = Sandbox.example().commit();
  expect(box.run('hook', 'install').stdout).toBe('Installed .git/hooks/pre-commit.\n');

  box.edit(`${DIR}/lantern.fyi.json`, '"shards": 5', '"shards": 6').git('add', '--all');
  expect(commit(box)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('swarming.shards is 6 here, but 5 in the sources'),
  });
  box.git('reset', '--hard');

  box.edit(`${DIR}/test_suites.yaml`, 'shards: 5', 'shards: 6').git('add', '--all');
  box.run('generate');
  expect(box.run('check').status).toBe(0);
  expect(commit(box)).toMatchObject({ status: 1, stderr: expect.stringContaining('stale-output') });

  box.git('add', '--all');
  box.write({ [`${DIR}/waterfalls.yaml`]: 'an unstaged [mistake' });
  expect(commit(box)).toEqual({ status: 0, stdout: '', stderr: '' });
});

test('the hook works from a worktree, with core.hooksPath and an awkward folder name', () => {
  const dir = "it's $HOME";
  const tree = Object.fromEntries(
    Object.entries(generated(THREE_BOTS)).map(([name, text]) => [`${dir}/${name}`, text]),
  );
  const box = new Sandbox({ ...tree, '.gitignore': 'other\nhooks\n' }).commit();
  box.git('config', 'core.hooksPath', box.path('hooks'));
  box.git('worktree', 'add', '--quiet', 'other');
  expect(box.run('hook', 'install', '--dir', `other/${dir}`).stdout).toBe(
    'Installed hooks/pre-commit.\n',
  );
  expect(box.run('hook', 'install', '--dir', dir).stdout).toBe(
    'hooks/pre-commit is installed already.\n',
  );
  box.edit(`other/${dir}/w.json`, 'Builder', 'Baker').git('-C', 'other', 'add', '--all');
  expect(commit(box, box.path('other'))).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('the bot "Baker" is here'),
  });
});

test("another tool's hook stays", () => {
  const box = Sandbox.example().commit().write({ '.git/hooks/pre-commit': 'theirs' });
  expect(box.run('hook', 'install')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(`bbgen check --staged --dir ${DIR}`),
  });
  expect(box.read('.git/hooks/pre-commit')).toBe('theirs');
});

test('hook install switches a disabled hook of ours on again', () => {
  const box = Sandbox.example().commit();
  box.run('hook', 'install');
  fs.chmodSync(box.path('.git/hooks/pre-commit'), 0o644);
  box.run('hook', 'install');
  expect(fs.statSync(box.path('.git/hooks/pre-commit')).mode & 0o777).toBe(0o755);
});
