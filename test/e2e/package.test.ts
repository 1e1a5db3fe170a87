import fs from 'node:fs';
import path from 'node:path';
import { v8Flags } from '../../cli/v8-flags';
import manifest from '../../package.json';
import { BBGEN, ROOT, Sandbox } from '../support/command';

/** The files that npm would pack, laid out as it would install them, with no network. */
function installed(): Sandbox {
  const box = Sandbox.example();
  for (const name of [...manifest.files, 'package.json']) {
    fs.cpSync(path.join(ROOT, name), box.path(`node_modules/bbgen/${name}`), { recursive: true });
  }
  for (const name of Object.keys(manifest.dependencies)) {
    fs.mkdirSync(path.dirname(box.path(`node_modules/${name}`)), { recursive: true });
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
    [
      'InputError',
      'UsageError',
      'check',
      'diff',
      'edit',
      'explain',
      'generate',
      'load',
      'plan',
      'run',
    ],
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

/** Runs the command after a script, and gives the lines that the script printed with `note`. */
function observed(box: Sandbox, script: string, args: string[]): string[] {
  box.write({
    notes: '',
    'observe.js': `const note = (text) => require('fs').appendFileSync('notes', text + '\\n');\n${script}`,
  });
  box.exec(process.execPath, ['--require', './observe.js', BBGEN, ...args]);
  return box.read('notes').split('\n').slice(0, -1);
}

test('a package is read only by a command that uses it', () => {
  const box = new Sandbox({
    'waterfalls.pyl': "[{'name': 'w', 'machines': {'B': {'test_suites': {'gtest_tests': 's'}}}}]",
    'test_suites.pyl': "{'s': {'t': {}}}",
  });
  const script = `process.on('exit', () => Object.keys(require.cache).forEach(note));`;
  const chunks = (...args: string[]) =>
    observed(box, script, args)
      .filter((file) => path.dirname(file) === path.join(ROOT, 'dist/chunks'))
      .map((file) => path.basename(file, '.js'))
      .sort();
  expect(chunks('generate')).toEqual(['commander']);
  expect(chunks('show', 'B')).toEqual(['commander']);
  expect(chunks('convert')).toContain('yaml');

  box.write({ 'waterfalls.yaml': '- {name: ✅, machines: 1}' });
  expect(chunks('generate')).toEqual(expect.arrayContaining(['ajv', 'string-width']));
});

test('the package holds only text, which does not depend on the Node that built it', () => {
  const files = fs.readdirSync(path.join(ROOT, 'dist'), { recursive: true, withFileTypes: true });
  const names = files.filter((file) => file.isFile()).map((file) => file.name);
  expect(names).toContain('main.js');
  expect(names.filter((name) => !/\.(js|js\.map|d\.ts|txt)$/.test(name))).toEqual([]);
});

test('the licence of each bundled package is shipped, also of those that others bring in', () => {
  const lines = fs.readFileSync(path.join(ROOT, 'dist/licenses.txt'), 'utf8').split('\n');
  expect(lines).toEqual(expect.arrayContaining(['commander', 'yaml', 'get-east-asian-width']));
});

test('a stack trace names the sources, given --enable-source-maps', () => {
  const box = Sandbox.example().write({
    'fault.js': `require('path').relative = () => { throw new TypeError('a fault'); };`,
  });
  const flags = ['--enable-source-maps', '--require', './fault.js'];
  expect(box.exec(process.execPath, [...flags, BBGEN]).stderr).toMatch(/generator.+\.ts:\d+:\d+/);
});

describe('V8 flags', () => {
  test.each([
    ['20.0.0', ['generate'], ['--no-turbo-inlining']],
    ['22.24.0', ['check'], ['--no-turbo-inlining']],
    ['24.0.0', ['generate'], []],
    ['20.0.0', ['--dir', 'specs', '--watch'], []],
    ['22.24.0', ['lsp', '--stdio'], []],
  ])('on Node %s, %j gets %j', (version, args, flags) => {
    expect(v8Flags(args, version)).toEqual(flags);
  });

  test('are set by the command', () => {
    const script = `require('node:v8').setFlagsFromString = note;`;
    const flags = observed(Sandbox.example(), script, ['generate']);
    expect(flags).toEqual(v8Flags(['generate'], process.versions.node));
  });
});

test("the library's types need no others, not even Node's", () => {
  const compilerOptions = {
    strict: true,
    noEmit: true,
    types: [],
    lib: ['es2022'],
    module: 'nodenext',
  };
  const box = new Sandbox({
    'tsconfig.json': { compilerOptions, files: ['user.ts'] },
    'user.ts': `import { load, plan, run } from './types/index';
      run(load(), { bot: plan(load()).tasks[0].bot }).then(({ ok }): boolean => ok);`,
  });
  const tsc = (...args: string[]) =>
    box.exec(process.execPath, [path.join(ROOT, 'node_modules/typescript/bin/tsc'), ...args]);
  tsc('-p', path.join(ROOT, 'tsconfig.types.json'), '--outDir', box.path('types'));
  expect(tsc('-p', '.')).toMatchObject({ status: 0, stdout: '' });
}, 180_000);
