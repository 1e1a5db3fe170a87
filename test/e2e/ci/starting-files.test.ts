import fs from 'node:fs';
import { Sandbox } from '../../support/command';
import { oneBot2026 } from '../../support/memory';

const on = (dimensions: object) => ({ swarming: { dimensions } });

test('the workflow goes to the top of the repository, for its branch', () => {
  const box = Sandbox.example().commit();
  box.git('branch', '--move', 'c++');
  const { stdout } = box.run('ci', 'github', '--dir', 'testing/buildbot');
  expect(stdout).toContain('Wrote .github/workflows/bbgen.yml.');
  expect(stdout).toContain('Add bbgen to package.json');
  const workflow = box.read('.github/workflows/bbgen.yml');
  expect(workflow).toContain(String.raw`branches: ["c\\+\\+"]`);
  expect(workflow).not.toContain('--dir');
});

test('a folder of workflows is taken as it is', () => {
  const box = new Sandbox();
  expect(box.run('ci', 'github', '.github/workflows', '--quiet').stdout).toBe('');
  expect(box.list('.github/workflows')).toEqual(['bbgen.yml']);
});

test("master.cfg takes the checkout's origin, its bbgen, and a worker for each kind of machine", () => {
  const tree = oneBot2026({
    tests: { a: on({ os: 'Linux|Mac' }), b: on({ os: 'Linux|Mac' }), c: on({ os: `"$&'` }), d: {} },
  });
  const box = new Sandbox({
    ...Object.fromEntries(Object.entries(tree).map(([name, text]) => [`my bots/${name}`, text])),
    'package.json': { devDependencies: { bbgen: '*' } },
  }).commit();
  box.git('remote', 'add', 'origin', '/srv/@BRANCH@.git');
  expect(box.run('ci', 'buildbot', 'master', '--dir', 'my bots').status).toBe(0);
  const lines = box
    .read('master/master.cfg')
    .replace(/"[\da-f]{24}"/g, 'SECRET')
    .split(/\n */);
  expect(lines.filter((line) => /^(Worker|repository|branch|setup|bbgen)\b/.test(line))).toEqual([
    'repository="/srv/@BRANCH@.git",',
    'branch="main",',
    'Worker("worker-1", SECRET, {"os": "Linux"}),',
    `Worker("worker-2", SECRET, {"os": "\\"$&'"}),`,
    'setup=[["npm", "install", "--no-save", "--no-audit"]],',
    'bbgen=["npx", "--no-install", "bbgen", "--dir=my bots"],',
  ]);
  expect(fs.statSync(box.path('master/master.cfg')).mode & 0o777).toBe(0o600);
});

test('a master can be started far from any checkout', () => {
  const box = new Sandbox();
  expect(box.run('ci', 'buildbot').stdout).toContain("Put bbgen on each worker's PATH.");
  expect(box.list()).toEqual(['bbgen_buildbot.py', 'master.cfg']);
});

test.each([
  ['github', '.github/workflows/bbgen.yml'],
  ['buildbot', 'master.cfg'],
  ['buildbot', 'bbgen_buildbot.py'],
])('ci %s leaves everything alone if %s exists', (engine, file) => {
  const box = new Sandbox({ [file]: 'mine' });
  expect(box.run('ci', engine)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(`${file} exists already; nothing was changed`),
  });
  expect([box.list().length, box.read(file)]).toEqual([1, 'mine']);
});
