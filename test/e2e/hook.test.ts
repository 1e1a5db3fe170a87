import fs from 'node:fs';
import { installHooks } from '../../setup/hook/hook';
import { generated, THREE_BOTS } from '../support/check';
import { BBGEN, ENV, Sandbox } from '../support/command';

const DIR = 'testing/buildbot';
const commit = (box: Sandbox, cwd = box.dir) =>
  box.exec('git', ['commit', '--quiet', '--message=try'], { cwd });

test('the hook refuses a hand edit and a forgotten regeneration, and passes the mended commit', () => {
  const box = Sandbox.example().commit();
  expect(box.run('hook', 'install').stdout).toBe(
    'Installed .git/hooks/pre-commit.\nInstalled .git/hooks/pre-merge-commit.\n',
  );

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
    'Installed hooks/pre-commit.\nInstalled hooks/pre-merge-commit.\n',
  );
  expect(box.run('hook', 'install', '--dir', dir).stdout).toBe(
    'hooks/pre-commit is installed already.\nhooks/pre-merge-commit is installed already.\n',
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

test("another tool's merge hook stays, and ours still guards commits", () => {
  const box = Sandbox.example().commit().write({ '.git/hooks/pre-merge-commit': 'theirs' });
  expect(box.run('hook', 'install')).toEqual({
    status: 0,
    stdout: 'Installed .git/hooks/pre-commit.\n',
    stderr: `.git/hooks/pre-merge-commit is another tool's hook, and stays as it is. Add this line to it:
  bbgen check --staged --dir ${DIR} || exit 1
`,
  });
  expect(box.read('.git/hooks/pre-merge-commit')).toBe('theirs');
});

test('a merge without conflicts is refused if it leaves the JSON stale', () => {
  const bot = (name: string) => `    ${name}:\n      test_suites: {gtest_tests: basic}\n`;
  const box = new Sandbox({
    'test_suites.yaml': 'basic:\n  base_unittests: {args: [--old]}\n',
    'waterfalls.yaml': `- name: first\n  machines:\n${bot('A')}`,
  });
  const regenerate = () => {
    expect(box.run('generate').status).toBe(0);
    box.commit();
  };
  regenerate();
  box.run('hook', 'install');
  box.git('switch', '--quiet', '--create', 'side');
  box.edit('waterfalls.yaml', bot('A'), `${bot('A')}- name: second\n  machines:\n${bot('B')}`);
  regenerate();
  box.git('switch', '--quiet', 'main');
  box.edit('test_suites.yaml', '--old', '--new');
  regenerate();

  const before = box.git('rev-parse', 'HEAD');
  expect(box.exec('git', ['merge', '--no-edit', 'side'])).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/second\.json.*stale-output/),
  });
  expect(box.git('rev-parse', 'HEAD')).toBe(before);
  regenerate();
  expect(box.git('rev-parse', 'HEAD^2')).toBe(box.git('rev-parse', 'side'));
});

describe('with no node on PATH', () => {
  function commitWithoutNode(box: Sandbox) {
    const git = box.exec('sh', ['-c', 'command -v git']).stdout.trim();
    fs.mkdirSync(box.path('.git/bin'), { recursive: true });
    if (!box.list('.git/bin').length) fs.symlinkSync(git, box.path('.git/bin/git'));
    const env = { ...ENV, PATH: box.path('.git/bin') };
    return box.exec('git', ['commit', '--quiet', '--all', '--allow-empty', '-m', 'try'], { env });
  }

  test.each(['the copy that installed it', "the project's copy"])('the hook runs %s', (copy) => {
    const box = Sandbox.example().commit();
    box.run('hook', 'install');
    if (copy.includes('project')) {
      fs.mkdirSync(box.path('node_modules/.bin'), { recursive: true });
      fs.symlinkSync(BBGEN, box.path('node_modules/.bin/bbgen'));
    }
    expect(commitWithoutNode(box)).toEqual({ status: 0, stdout: '', stderr: '' });
    box.edit(`${DIR}/test_suites.yaml`, 'shards: 5', 'shards: 6');
    expect(commitWithoutNode(box).stderr).toContain('stale-output');
  });

  test('a Node that has since been removed is named as the trouble, unless PATH has another', () => {
    const box = Sandbox.example().commit();
    installHooks(box.path(DIR), [box.path('gone/node'), BBGEN]);
    expect(commitWithoutNode(box)).toMatchObject({
      status: 1,
      stderr: 'bbgen: this hook cannot find Node. Run "bbgen hook install" again.\n',
    });
    fs.symlinkSync(process.execPath, box.path('.git/bin/node'));
    expect(commitWithoutNode(box).status).toBe(0);
  });
});

test("release 0.1.0's hook is upgraded, and keeps its directories and the lines added to it", () => {
  const lines = `check ${DIR}\ncheck 'it'\\''s here'\n`;
  const box = Sandbox.example().commit();
  box.write({
    '.git/hooks/pre-commit': `#!/bin/sh
# Installed by "bbgen hook install".

run() {
  if [ -x node_modules/.bin/bbgen ]; then node_modules/.bin/bbgen "$@"
  elif [ -x /old/node ] && [ -f /old/bbgen.js ]; then /old/node /old/bbgen.js "$@"
  else bbgen "$@"
  fi
}

# A branch that does not have the directory has nothing to check.
check() {
  [ -z "$(git --literal-pathspecs ls-files -- "$1/waterfalls.yaml" "$1/waterfalls.yml" "$1/waterfalls.pyl")" ] ||
    run check --staged --quiet --dir="$1" || exit 1
}

${lines}./lint || exit 1
`,
  });
  fs.chmodSync(box.path('.git/hooks/pre-commit'), 0o755);
  expect(box.run('hook', 'install').stdout).toBe(
    'Updated .git/hooks/pre-commit.\nInstalled .git/hooks/pre-merge-commit.\n',
  );
  const onMerge = box.read('.git/hooks/pre-merge-commit');
  expect(onMerge.slice(-lines.length)).toBe(lines);
  expect(box.read('.git/hooks/pre-commit')).toBe(`${onMerge}./lint || exit 1\n`);
});

test('a directory that was found in another repository gets no hook unless it is named', () => {
  const box = new Sandbox().commit();
  fs.cpSync(Sandbox.example().path('testing'), box.path('testing'), { recursive: true });
  box.git('init', '--quiet', 'testing');
  expect(box.run('hook', 'install')).toEqual({
    status: 2,
    stdout: '',
    stderr: `bbgen: ${DIR} belongs to another git repository than this folder
  To install the hooks there all the same, add --dir ${DIR}.
`,
  });
  expect(box.run('hook', 'install', '--dir', DIR).stdout).toContain(
    'testing/.git/hooks/pre-commit',
  );
});
