import childProcess from 'node:child_process';
import path from 'node:path';
import { findDirectory } from '../../../generator/config/find-directory';
import { BBGEN, ENV, Sandbox } from '../../support/command';

const [THEIRS, OURS] = ['testing/buildbot', 'infra/specs'];
const sources = (dir: string) => ({
  [`${dir}/waterfalls.yaml`]: '- {name: w, machines: {B: {}}}',
  [`${dir}/test_suites.yaml`]: '{}',
});
const found = (box: Sandbox, from = '.') => path.relative(box.dir, findDirectory(box.path(from)));

/** A project that tracks infra/specs, with another project's testing/ checked out inside it. */
function checkout() {
  return new Sandbox({ ...sources(OURS), 'api/README': '', '.gitignore': '/testing' })
    .commit()
    .write(sources(THEIRS));
}

afterEach(() => jest.restoreAllMocks());

test('the directory of the current repository wins over that of one inside it', () => {
  const box = checkout();
  box.git('init', '--quiet', 'testing');
  box.git('init', '--quiet', 'third_party/lib');
  const starts = ['.', 'api', 'third_party/lib', 'testing', THEIRS];
  expect(starts.map((from) => found(box, from))).toEqual([OURS, OURS, OURS, THEIRS, THEIRS]);
  expect(box.run('hook', 'install').stdout).toContain('Installed .git/hooks/pre-commit.');
  expect(box.read('.git/hooks/pre-commit')).toContain(`\ncheck ${OURS}\n`);
});

test('a tracked directory wins over a copy that is in no repository of its own', () => {
  expect(found(checkout())).toBe(OURS);
});

test('testing/buildbot comes first if both are tracked, or there is no repository', () => {
  const box = new Sandbox({ ...sources(OURS), ...sources(THEIRS) });
  expect(found(box)).toBe(THEIRS);
  expect(found(box.commit())).toBe(THEIRS);
});

test('a directory is still found where git is not installed', () => {
  const box = checkout();
  const { stdout } = box.exec(process.execPath, [BBGEN], { env: { ...ENV, PATH: box.dir } });
  expect(stdout).toContain(THEIRS);
});

test('git runs only if there are two directories to choose from', () => {
  const [one, two] = [new Sandbox(sources(OURS)).commit(), checkout()];
  const spawn = jest.spyOn(childProcess, 'spawnSync');
  expect(found(one)).toBe(OURS);
  expect(spawn).not.toHaveBeenCalled();
  found(two);
  expect(spawn).toHaveBeenCalled();
});
