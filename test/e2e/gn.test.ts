import fs from 'node:fs';
import { commandLine } from '../../integrations/gn/command-line';
import { BBGEN, Sandbox } from '../support/command';
import { describeWith } from '../support/programs';

const DIR = 'testing/buildbot';

function project(): Sandbox {
  return new Sandbox({
    '.gitignore': 'out\n',
    '.gn': 'buildconfig = "//config.gn"\n',
    'config.gn': 'set_default_toolchain("//:tools")\n',
    'BUILD.gn': `toolchain("tools") {
  tool("stamp") { command = "touch {{output}}" }
  tool("cc") {
    command = "cc {{source}}"
    outputs = [ "{{source_name_part}}.o" ]
  }
  tool("link") {
    command = "cc {{inputs}}"
    outputs = [ "{{target_output_name}}" ]
  }
}
print("build files can print")
group("everything") { deps = [ "//a:a_tests", "//b:b_tests", "//app" ] }
`,
    'a/BUILD.gn': 'executable("a_tests") {\n  sources = [ "a.c" ]\n  data = [ "notes.md" ]\n}\n',
    'b/BUILD.gn': 'executable("b_tests") { sources = [ "b.c" ] }\n',
    'app/BUILD.gn': 'executable("app") { sources = [ "app.c" ] }\n',
    [`${DIR}/waterfalls.yaml`]: [
      {
        name: 'w',
        machines: {
          bot: {
            os_type: 'linux',
            additional_compile_targets: ['app'],
            test_suites: { gtest_tests: 's', scripts: 'r' },
          },
        },
      },
    ],
    [`${DIR}/test_suites.yaml`]: {
      r: { lint: { script: 'l.py' } },
      s: { a_tests: {}, again: { test: 'a_tests' }, b_tests: {} },
    },
    [`${DIR}/gn_isolate_map.yaml`]: {
      a_tests: { label: '//a:a_tests' },
      app: { label: '//app' },
      b_tests: { label: '//b:b_tests' },
    },
    [`${DIR}/trybot_analyze_config.json`]: {
      base: { exclusions: ['DEPS', 'a/n.*'], ignores: ['.*\\.md'] },
      linux: { exclusions: ['linux/.*'] },
      mac: { exclusions: ['mac/.*'] },
    },
  });
}

describe('targets', () => {
  test('are sorted, without repeats or scripts', () => {
    expect(project().run('targets', 'bot').stdout).toBe('a_tests\napp\nb_tests\n');
  });

  test('give way to their overrides, except with --tests-only', () => {
    const box = project().edit(
      `${DIR}/test_suites.yaml`,
      '"b_tests": {}',
      '"b_tests": {"override_compile_targets": ["other"]}',
    );
    expect(box.json('targets', 'bot')).toEqual(['a_tests', 'app', 'other']);
    expect(box.json('targets', 'bot', '--tests-only', '--labels')).toEqual([
      '//a:a_tests',
      '//b:b_tests',
    ]);
    expect(box.run('targets', 'bot', '--labels')).toMatchObject({
      status: 1,
      stderr: 'bbgen: the isolate map has no label for "other"\n',
    });
  });

  test('get their labels from the test ids of specs', () => {
    const box = new Sandbox({
      'ci.json': { bot: { gtest_tests: [{ test: 't', test_id_prefix: 'ninja://a:t/' }] } },
    });
    expect(box.run('targets', 'bot', '--specs', '.', '--labels').stdout).toBe('//a:t\n');
  });
});

describeWith('gn', 'with the real gn', () => {
  const gen = (box: Sandbox, ...flags: string[]) =>
    expect(box.exec('gn', ['gen', 'out', ...flags])).toMatchObject({ status: 0 });

  test.each([
    ['text', 'read_file("list", "list lines")', []],
    ['json', 'read_file("list", "json")', ['new\nline']],
    ['gn-value', 'read_file("list", "value")', ['new\nline']],
    ['gn-scope', 'read_file("list", "scope")', ['new\nline']],
  ])('read_file reads %s back', (format, expression, more) => {
    const names = ['"quoted"', '$dollar ${x}', 'back\\slash\\', ...more, 'é'];
    const box = project().write({
      'specs/ci.json': { bot: { additional_compile_targets: names } },
    });
    box.write({ list: box.run('targets', 'bot', '--specs', 'specs', '--format', format).stdout });
    const read =
      format === 'gn-scope'
        ? `scope = ${expression}\nnames = scope.targets`
        : `names = ${expression}`;
    box.write({
      'BUILD.gn': `${box.read('BUILD.gn')}${read}\nwrite_file("$root_build_dir/back", string_join("|", names), "string")\n`,
    });
    gen(box);
    expect(box.read('out/back')).toBe(names.join('|'));
  });

  test('labels feed --runtime-deps-list-file', () => {
    const box = project();
    box.write({ deps: box.run('targets', 'bot', '--tests-only', '--labels').stdout });
    gen(box, `--runtime-deps-list-file=${box.path('deps')}`);
    expect(box.read('out/a_tests.runtime_deps')).toBe('a_tests\n../a/notes.md\n');
  });

  describe('analyze', () => {
    const box = project();
    beforeAll(() => gen(box.commit()));
    const analyze = (...args: string[]) =>
      box.json('analyze', 'bot', '--build-dir', 'out', ...args);
    const found = (tests: string[], compile: string[]) => ({
      status: 'Found dependency',
      excluded_by: null,
      test_targets: tests,
      compile_targets: compile,
    });
    const NOTHING = { ...found([], []), status: 'No dependency' };
    const everything = (file: string, pattern: string) => ({
      ...found(['a_tests', 'b_tests'], ['a_tests', 'app', 'b_tests']),
      status: 'Found dependency (all)',
      excluded_by: { file, pattern },
    });

    test.each([
      [['./a/a.c', 'app/app.c'], found(['a_tests'], ['a_tests', 'app'])],
      [['elsewhere.c', 'v8/DEPS', 'mac/x'], NOTHING],
      [['b/b.c', 'DEPS'], everything('DEPS', 'DEPS')],
      [['linux/x'], everything('linux/x', 'linux/.*')],
      [['mac/x', '--section', 'mac', 'unknown'], everything('mac/x', 'mac/.*')],
      [['--section', 'mac', 'mac/x'], everything('mac/x', 'mac/.*')],
      [['--section', 'mac', 'DEPS'], everything('DEPS', 'DEPS')],
      [['w', 'linux/x'], everything('linux/x', 'linux/.*')],
      [[`${DIR}/w.json`], everything(`${DIR}/w.json`, `${DIR}/w\\.json`)],
      [['a/notes.md'], found(['a_tests'], ['a_tests'])],
    ])('%j', (args, expected) => {
      expect(analyze(...args)).toEqual(expected);
    });

    test('warns of a section that is not there', () => {
      expect(
        box.run('analyze', 'bot', 'DEPS', '--build-dir', 'out', '--section', 'mca').stderr,
      ).toBe('warning: the analyze config has no section "mca"\n');
    });

    test('refuses to run below the source root', () => {
      const args = [BBGEN, 'analyze', 'bot', '--build-dir', '../out', 'a.c'];
      expect(box.exec(process.execPath, args, { cwd: box.path('a') })).toMatchObject({
        status: 2,
        stderr: 'bbgen: this is not the source root\n  Run analyze in .., where .gn is.\n',
      });
    });

    test('takes the files from git', () => {
      expect(analyze()).toEqual(NOTHING);
      box.write({ 'b/b.c': '' });
      expect(box.run('analyze', 'bot', '--build-dir', 'out').stdout).toBe(
        'Found dependency.\n\nTarget   To do\nb_tests  build and run\n',
      );
      expect(
        box.commit().json('analyze', 'bot', '--build-dir', 'out', '--base', 'HEAD~').test_targets,
      ).toEqual(['b_tests']);
    });

    test('fails on an error that gn reports with exit 0, and when gn cannot run', () => {
      const run = (...args: string[]) => box.run('analyze', 'bot', 'a/a.c', ...args);
      expect(run('--build-dir', 'none')).toMatchObject({
        status: 2,
        stderr: expect.stringContaining('gn gen none'),
      });
      expect(run('--build-dir', 'out', '--gn', './no-gn')).toMatchObject({
        status: 2,
        stderr: expect.stringContaining('cannot run ./no-gn'),
      });
      box.edit(`${DIR}/gn_isolate_map.yaml`, '//b:', '//c:');
      expect(run('--build-dir', 'out')).toMatchObject({
        status: 1,
        stderr: expect.stringContaining('gn does not know //c:b_tests'),
      });
    });
  });
});

describeWith('gn', 'analyze never wrongly finds no dependency', () => {
  const analyze = (box: Sandbox, ...args: string[]) =>
    box.json('analyze', 'bot', '--build-dir', 'out', ...args);
  const generated = (box: Sandbox): Sandbox => {
    expect(box.exec('gn', ['gen', 'out'])).toMatchObject({ status: 0 });
    return box;
  };

  test.each([
    ['os_type', '"linux"', 'target_os = "ios"', 'Mac-15', 'linux/x'],
    ['an imported target_os', 'null', 'target_os = "ios"', 'Mac-15', 'ios/x'],
    ['the os dimension', 'null', '', 'Windows-10|Windows-11', 'win/x'],
    ['this machine', 'null', '', 'Plan9', process.platform === 'darwin' ? 'mac/x' : 'linux/x'],
  ])('the platform comes from %s', (_, osType, args, os, file) => {
    const platforms = ['ios', 'linux', 'mac', 'win'];
    const swarming = { can_use_on_swarming_builders: true, dimension_sets: [{ os }] };
    const box = project()
      .edit(`${DIR}/waterfalls.yaml`, '"linux"', osType)
      .edit(
        `${DIR}/test_suites.yaml`,
        '"b_tests": {}',
        `"b_tests": ${JSON.stringify({ swarming })}`,
      )
      .write({
        'out/args.gn': 'import("//bot.gni")\n',
        'bot.gni': `${args}\n`,
        [`${DIR}/trybot_analyze_config.json`]: Object.fromEntries(
          platforms.map((name) => [name, { exclusions: [`${name}/.*`] }]),
        ),
      });
    const others = platforms.map((name) => `${name}/x`).filter((each) => each !== file);
    expect(analyze(generated(box), ...others, file).excluded_by.file).toBe(file);
  });

  describe('in a submodule', () => {
    const identity = ['-c', 'user.name=test', '-c', 'user.email=test@example.invalid'];
    const commitIn = (box: Sandbox, folder: string) => {
      box.git('-C', folder, 'add', '--all');
      box.git('-C', folder, ...identity, 'commit', '--quiet', '--message=change');
    };
    /** `b` is a submodule, and `b/deep` is a submodule of that. */
    const nested = (): Sandbox => {
      const box = project()
        .edit('b/BUILD.gn', '"b.c"', '"b.c", "new.c", "deep/d.c"')
        .write({ 'b/b.c': '', 'b/README': '', 'b/deep/d.c': '' });
      for (const folder of ['b/deep', 'b']) {
        box.git('init', '--quiet', folder);
        commitIn(box, folder);
      }
      return generated(box.commit());
    };

    test.each([
      ['b/b.c', ['b_tests']],
      ['b/new.c', ['b_tests']],
      ['b/deep/d.c', ['b_tests']],
      ['b/README', []],
    ])('an edit to %s affects %j', (file, tests) => {
      expect(analyze(nested().write({ [file]: 'edited' })).test_targets).toEqual(tests);
    });

    test('a roll counts, and affects everything if git cannot look into it', () => {
      const box = nested().write({ 'b/b.c': 'edited' });
      commitIn(box, 'b');
      expect(analyze(box.commit(), '--base', 'HEAD~').test_targets).toEqual(['b_tests']);
      expect(analyze(box, 'b').test_targets).toEqual(['b_tests']);

      const everything = { excluded_by: { file: 'b' }, test_targets: ['a_tests', 'b_tests'] };
      fs.rmSync(box.path('b/.git'), { recursive: true });
      expect(analyze(box, '--base', 'HEAD~')).toMatchObject(everything);
      // A new repository lacks the old commit, as a shallow clone does.
      box.git('init', '--quiet', 'b');
      commitIn(box, 'b');
      expect(analyze(box, '--base', 'HEAD~')).toMatchObject(everything);
    });
  });
});

test('analyze stops a pattern that backtracks without end, and names it', () => {
  const box = project().edit(`${DIR}/trybot_analyze_config.json`, 'DEPS', '([a-z_]+/?)+\\\\.gni');
  const file = 'third_party/blink/renderer/core/layout/layout_block_flow_line.cc';
  const { status, stderr } = box.run('analyze', 'bot', '--build-dir', 'out', file);
  expect(status).toBe(1);
  expect(stderr).toMatch(/trybot_analyze_config.json:\d+:\d+ error analyze-config/);
  expect(stderr).toContain(`the pattern "([a-z_]+/?)+\\.gni" takes too long on "${file}"`);
});

describe('on Windows', () => {
  const start = (program: string, files: string[], args = ['analyze', 'out\\My Build\\']) =>
    commandLine(program, args, {
      platform: 'win32',
      env: { PATH: 'C:\\bin;"C:\\depot tools"' },
      exists: (file) => files.includes(file),
    });
  const DEPOT_TOOLS = ['gn', 'gn.bat', 'gn.py'].map((name) => `C:\\depot tools\\${name}`);
  const OWN = 'buildtools\\win\\gn.exe';

  test('a gn.exe is started without a shell, also when gn.bat stands for it', () => {
    expect(start('gn', [...DEPOT_TOOLS, 'C:\\bin\\gn.exe']).file).toBe('C:\\bin\\gn.exe');
    expect(start('gn', [...DEPOT_TOOLS, OWN])).toEqual({
      file: OWN,
      args: ['analyze', 'out\\My Build\\'],
    });
    expect(start('gn', []).file).toBe('gn');
  });

  test('any other batch file goes through cmd.exe, with only harmless words', () => {
    expect(start('tools/gn.bat', ['tools\\gn.bat', OWN])).toEqual({
      file: 'cmd.exe',
      args: ['/d', '/s', '/c', '""tools\\gn.bat" "analyze" "out\\My Build\\\\""'],
      isVerbatim: true,
    });
    for (const word of ['a"b', '%X%', 'a&b', 'a\nb'])
      expect(() => start('gn', DEPOT_TOOLS, [word])).toThrow('cannot be passed safely');
  });
});

test('a pattern of the wrong type is a finding, not a crash', () => {
  const box = project().write({
    [`${DIR}/trybot_analyze_config.json`]: { base: { exclusions: [1] } },
  });
  expect(box.run('analyze', 'bot', '--build-dir', 'out', 'x')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('item 1 of "exclusions" must be a string'),
  });
});
