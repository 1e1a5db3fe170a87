import fs from 'node:fs';
import { BBGEN, Sandbox } from '../support/command';
import { builtExample, describeWithGoogletest } from '../support/googletest';
import { oneBot, oneBot2026, type Tree } from '../support/memory';
import { describeWith } from '../support/programs';

const DIR = 'testing/buildbot';

function checkout(sources: Tree, others: Tree = {}): Sandbox {
  const moved = Object.entries(sources).map(([name, text]) => [`${DIR}/${name}`, text]);
  return new Sandbox({ ...Object.fromEntries(moved), ...others }).commit();
}

const names = (plan) => [...new Set(plan.tasks.map(({ bot, name }) => `${bot}: ${name}`))];

describe('which tests', () => {
  const box = Sandbox.example();

  test('generated JSON gives the same tasks as its sources, but for the isolate map', () => {
    const tasks = (...flags: string[]) =>
      box
        .json('plan', ...flags)
        .tasks.map(({ id, args, dimensions }) =>
          JSON.stringify([id, args, Object.entries(dimensions).sort()]),
        )
        .sort();
    expect(tasks('--specs', DIR)).toEqual(tasks());
  });

  test.each([
    [['Linux Tests', 'lantern.fyi', 'base_unittests']],
    [['Linux Tests', 'base_unittests', '--waterfall', 'lantern.fyi']],
  ])('%j tells namesakes apart', (words) => {
    expect(box.json('plan', ...words).tasks).toMatchObject([{ waterfall: 'lantern.fyi' }]);
  });

  test('a trybot has the tests of its bots, and a reminder of --try', () => {
    const plan = box.json('plan', 'win-rel', 'base_unittests');
    expect(names(plan)).toEqual(['Win10 Tests: base_unittests']);
    expect(plan.notes[0]).toContain('--try');
    expect(box.run('plan', 'win-rel', '--try').stdout).not.toContain('--try');
  });

  test('a name stands for a test, else for its variants, else for the tests of a target', () => {
    const other = checkout(
      oneBot2026({
        tests: { a: {}, again: { test: 'a' }, c: { test: 'shared' } },
        bot: { test_suites: { gtest_tests: 'm' } },
        sections: { matrix_compound_suites: { m: { s: { variants: ['v'] } } } },
        variants: { v: { identifier: 'GL' } },
      }),
    );
    expect(names(other.json('plan', 'b', 'again GL', 'a', 'shared'))).toEqual([
      'b: a GL',
      'b: again GL',
      'b: c GL',
    ]);
  });

  test.each([
    [['Mac Tests', 'base_unitests'], 'Did you mean "base_unittests"'],
    [['--waterfall', 'lantern.fy'], 'Did you mean "lantern.fyi"'],
    [['Mac Tests', '--waterfall', 'lantern.fyi'], 'is not on the waterfall'],
    [['--build', '1.5'], 'whole number'],
    [['--var', 'name'], 'NAME=VALUE'],
    [['--var', 'ISOLATED_OUTDIR=x'], 'Each task has its own'],
    [['--max-jobs', '3'], 'goes with --format github'],
    [['--specs', DIR, '--affected', 'HEAD'], 'needs the sources'],
  ])('%j is refused', (args, said) => {
    expect(box.run('plan', ...args)).toEqual({
      status: 2,
      stdout: '',
      stderr: expect.stringContaining(said),
    });
  });
});

describe('the facts of a build', () => {
  const sources = oneBot({ tests: { t: { args: ['${got_revision}', '${buildnumber}'] } } });

  test('variables come from git and the flags', () => {
    const box = checkout(sources);
    const args = (...flags: string[]) => box.json('plan', ...flags).tasks[0].args;
    expect(args('--build', '7')).toEqual([box.git('rev-parse', 'HEAD').trim(), '7']);
    expect(args('--var', 'got_revision=a=b', '--var', 'buildnumber=')).toEqual(['a=b', '']);
    expect(new Sandbox(sources).json('plan').unset_variables).toEqual([
      'buildnumber',
      'got_revision',
    ]);
  });

  test.each([
    ['t.isolate', '{"variables": {"command": ["a", "\\/b"], "x": true}}', 'isolate', 'a'],
    ['t.isolate', "{'variables': {'command': ['a', 'b',],},}", 'isolate', 'a'],
    ['bin/run_t', '', 'wrapper', 'bin/run_t'],
  ])('%s holding %s gives the command', (file, text, origin, program) => {
    const settings = { 'bbgen.yaml': { run: { build_dir: 'out/x' } } };
    const [task] = checkout({ ...sources, ...settings }, { [`out/x/${file}`]: text }).json(
      'plan',
    ).tasks;
    expect([task.command_from, task.command[0], task.cwd]).toEqual([origin, program, 'out/x']);
  });

  test.each(['{"variables": {"comm', '{"variables": {"command": []}}'])(
    'the isolate %s is refused',
    (text) => {
      const { status, stderr } = checkout(sources, { 'out/Default/t.isolate': text }).run('plan');
      expect([status, stderr]).toEqual([
        2,
        expect.stringContaining('out/Default/t.isolate is damaged'),
      ]);
    },
  );

  test('a script is found from a build directory that is a link to elsewhere', () => {
    const box = checkout(
      { ...sources, 'gn_isolate_map.yaml': { t: { script: '//run.sh' } } },
      { 'run.sh': 'found' },
    );
    const elsewhere = new Sandbox({ 'Default/x': '' });
    fs.symlinkSync(elsewhere.dir, box.path('out'));
    const [{ cwd, command }] = box.json('plan').tasks;
    expect(box.exec('cat', [command[0]], { cwd: box.path(cwd) }).stdout).toBe('found');
    expect(box.json('plan', '--build-dir', elsewhere.dir).tasks[0].cwd).toBe(elsewhere.dir);
  });

  test("Starlark's bots come with their GN arguments", () => {
    const builder = 'infra/config/generated/builders/ci/linux-rel';
    const box = new Sandbox({
      [`${builder}/targets/ci.json`]: { 'linux-rel': { gtest_tests: [{ test: 't' }] } },
      [`${builder}/gn-args.json`]: { gn_args: { is_debug: false, target_os: 'linux' } },
    });
    expect(box.run('plan', 'linux-rel').stdout).toContain(
      'may lack: is_debug=false target_os="linux"',
    );
  });

  test("Starlark's isolate map shows that a tester's binaries are built with GN", () => {
    const generated = 'infra/config/generated';
    const box = new Sandbox({
      [`${generated}/builders/ci/tester/targets/ci.json`]: {
        tester: { gtest_tests: [{ test: 't' }] },
      },
      [`${generated}/luci/cr-buildbucket.cfg`]: '',
      [`${generated}/testing/gn_isolate_map.pyl`]: "{'t': {'label': '//:t', 'type': 'raw'}}",
    });
    expect(box.run('plan', 'tester').stdout).toContain('its own GN arguments');
  });
});

describe('--format shell', () => {
  test('gives each argument as it is, from any folder, and leaves the shell as it was', () => {
    const args = [
      'a b',
      "it's",
      '$(touch x) `x` *',
      '',
      'two\nlines',
      '--o=${ISOLATED_OUTDIR}/x y',
    ];
    const script = `const { env, argv } = process;
      console.log(JSON.stringify([process.cwd(), env.GTEST_SHARD_INDEX, ...argv.slice(1)]).replace(env.ISOLATED_OUTDIR, 'OUT'))`;
    const box = checkout(
      oneBot2026({
        tests: {
          t: { args, swarming: { shards: 2, dimensions: { os: 'Linux' } } },
          u: { ci_only: true },
        },
        more: { 'bbgen.yaml': { run: { commands: { t: [process.execPath, '-e', script] } } } },
      }),
    );
    const options = { cwd: box.path(DIR) };
    const lines = box.exec(
      process.execPath,
      [BBGEN, 'plan', '--try', '--format', 'shell'],
      options,
    );
    expect(lines.stderr).toContain('Skipped u on b: ci_only');
    const pasted = `TMPDIR=$PWD; export TMPDIR\n${lines.stdout}echo "[\\"$PWD$GTEST_SHARD_INDEX\\"]"`;
    const printed = box.exec('sh', ['-c', pasted], options).stdout.trim().split('\n');
    const expected = [...args.slice(0, -1), '--o=OUT/x y'];
    expect(printed.map((line) => JSON.parse(line))).toEqual([
      [box.dir, '0', ...expected],
      [box.dir, '1', ...expected],
      [box.path(DIR)],
    ]);
  });

  describeWithGoogletest('with plain googletest', () => {
    test.each([
      ['a short', '', './parser_tests'],
      ['a long', [...Array(900).keys()].map((n) => `-Other.Case${n}\n`).join(''), ' run '],
    ])('obeys %s filter file', (_, more, way) => {
      const box = builtExample();
      const filter = `${DIR}/filters/parser_tests.filter`;
      box.write({ [filter]: box.read(filter) + more });
      const line = box.run(
        'plan',
        'Linux Tests',
        'parser_tests',
        '--build',
        '3',
        '--format',
        'shell',
      ).stdout;
      expect(line).toContain(way);
      const { status, stdout } = box.exec('sh', ['-c', `export TMPDIR=$PWD; ${line}`]);
      expect([status, stdout]).toEqual([0, expect.stringMatching(/3 (tests|cases)/)]);
    });
  });
});

describeWith('gn', '--affected', () => {
  test('keeps what the change reaches, and what GN cannot speak for', () => {
    const box = checkout(
      oneBot({
        tests: { a: {}, b: {}, unlabelled: {} },
        more: {
          'gn_isolate_map.yaml': { a: { label: '//:a' }, b: { label: '//:b' } },
          'trybot_analyze_config.json': { base: { exclusions: ['DEPS'] } },
        },
      }),
      {
        '.gitignore': 'out',
        '.gn': 'buildconfig = "//config.gn"',
        'config.gn': 'set_default_toolchain("//:tools")',
        'BUILD.gn': `toolchain("tools") {\n tool("stamp") { command = "touch {{output}}" }\n}
          group("a") { data = [ "a.txt" ] }\ngroup("b") { data = [ "b.txt" ] }`,
      },
    );
    expect(box.exec('gn', ['gen', 'out/Default']).status).toBe(0);
    const plan = () => {
      const args = [BBGEN, 'plan', 'b', '--affected', 'HEAD', '--format', 'json'];
      return JSON.parse(box.exec(process.execPath, args, { cwd: box.path(DIR) }).stdout);
    };
    box.write({ 'a.txt': '' });
    expect(names(plan())).toEqual(['b: a', 'b: unlabelled']);
    expect(plan().skipped).toMatchObject([{ name: 'b', reason: 'not affected by the change' }]);
    box.write({ DEPS: '' });
    expect(plan().skipped).toEqual([]);
  });
});
