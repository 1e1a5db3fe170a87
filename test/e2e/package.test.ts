import fs from 'node:fs';
import path from 'node:path';
import manifest from '../../package.json';
import { ROOT, Sandbox } from '../support/command';

/** The files that npm would pack, laid out as it would install them, with no network. */
function installed(): Sandbox {
  const box = Sandbox.example();
  for (const name of [...manifest.files, 'package.json']) {
    fs.cpSync(path.join(ROOT, name), box.path(`node_modules/bbgen/${name}`), { recursive: true });
  }
  for (const name of Object.keys(manifest.dependencies)) {
    fs.symlinkSync(path.join(ROOT, 'node_modules', name), box.path(`node_modules/${name}`));
  }
  return box;
}

test.each(Object.values(manifest.bin))('%s runs', (file) => {
  const box = installed();
  expect(box.exec(box.path(`node_modules/bbgen/${file}`), [])).toEqual({
    status: 0,
    stdout: 'Up to date: 4 files in testing/buildbot.\n',
    stderr: '',
  });
});

test("init points editors at the project's own schemas", () => {
  const box = installed();
  box.exec(box.path('node_modules/bbgen/dist/bbgen.js'), ['init', 'specs']);
  expect(box.read('specs/bbgen.yaml')).toContain(
    '$schema=../node_modules/bbgen/schemas/bbgen.json',
  );
});

test('the library loads, generates, checks, diffs and explains', () => {
  const box = installed()
    .write({ '.gitignore': 'node_modules' })
    .commit()
    .edit('testing/buildbot/test_suites.yaml', 'shards: 6', 'shards: 7');
  const program = `
    import * as bbgen from 'bbgen';
    const directory = bbgen.load();
    let refusal;
    try { bbgen.explain(directory, 'nobody', 't'); } catch (error) { refusal = error instanceof bbgen.UsageError; }
    console.log(JSON.stringify([
      Object.keys(bbgen).filter((name) => !['default', 'module.exports'].includes(name)),
      directory.edition,
      bbgen.check(directory).ok,
      bbgen.generate(directory).written,
      bbgen.check(directory, { strict: true }),
      bbgen.diff(directory, { bot: 'Win10 Tests' }).bots[0].changed[0].fields[0].after,
      bbgen.diff(directory, { bot: 'Win10 Tests', other: 'win-rel' }).bots,
      bbgen.explain(directory, 'Win10 Tests', 'layout_tests').test.swarming.shards,
      refusal,
    ]));`;
  const { stdout, stderr } = box.exec(process.execPath, ['--input-type=module', '--eval', program]);
  expect(stderr).toBe('');
  expect(JSON.parse(stdout)).toEqual([
    ['InputError', 'UsageError', 'check', 'diff', 'explain', 'generate', 'load'],
    2018,
    false,
    ['testing/buildbot/lantern.desktop.json'],
    { ok: true, findings: [] },
    7,
    [],
    7,
    true,
  ]);
});
