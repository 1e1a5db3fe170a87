import { BBGEN, ROOT, Sandbox } from '../support/command';

const DIR = 'testing/buildbot';
const example = () => Sandbox.example().commit();
const status = (box: Sandbox) => box.git('status', '--short').replaceAll(`${DIR}/`, '');

test('disable edits the source, regenerates, and enable undoes it', () => {
  const box = example();
  const { status: code, stdout } = box.run(
    'disable',
    'browser_tests',
    '--on',
    'Mac Tests',
    '--reason',
    'Times out',
  );
  expect(code).toBe(0);
  expect(stdout).toContain('- browser_tests (gtest_tests)\n    on Mac Tests\n');
  expect(stdout).toContain(
    `Edited ${DIR}/test_suite_exceptions.yaml, and regenerated lantern.desktop.json.\n`,
  );
  expect(box.run('check', '--strict').status).toBe(0);
  expect(box.run('-q', 'enable', 'browser_tests', '--on', 'Mac Tests')).toEqual({
    status: 0,
    stdout: '',
    stderr: expect.stringMatching(
      /^Deleted 1 comment line:\n.*exceptions.yaml:\d+ {2}# Times out\n$/,
    ),
  });
  expect(status(box)).toBe('');
});

test('--dry-run shows the source diff and writes nothing', () => {
  const box = example();
  const { stdout } = box.run('set', 'test', 'layout_tests', 'swarming.shards=9', '--dry-run');
  expect(stdout).toContain('-      shards: 6\n+      shards: 9\n');
  expect(stdout).toContain(
    'On "Mac Tests", swarming.shards is 3, since exception layout_tests still decides it.',
  );
  expect(stdout).toContain(`Nothing was written. This would edit ${DIR}/test_suites.yaml`);
  expect(status(box)).toBe('');
});

test('JSON gives the files, the diff, and only the findings that are new', () => {
  const box = example().edit(
    `${DIR}/test_suites.yaml`,
    '  lantern_apk_tests:',
    '  alien:\n  lantern_apk_tests:',
  );
  box.run();
  const { files, diff, findings } = box.json('add', 'test', 'url_unittests', '--in', 'web_tests');
  expect(files).toEqual([`${DIR}/test_suites.yaml`, `${DIR}/lantern.desktop.json`]);
  expect(diff.bots[0].added).toMatchObject([{ kind: 'isolated_scripts', name: 'url_unittests' }]);
  expect(findings).toMatchObject([
    { rule: 'unmapped-target', message: expect.stringContaining('url_unittests') },
  ]);
});

test.each([
  [2, 'disable', 'browser_test', '--on', 'Mac Tests'],
  [2, 'set', 'bot', 'Mac Tests'],
  [2, 'set', 'test', 'net_unittests', '--on', 'Mac Tests', '--all', 'a=1'],
  [2, 'add', 'bot', 'New', '--in', 'lantern.gpu', '--no-exceptions'],
  [2, 'remove', 'bot', 'win-rel'],
  [1, 'set', 'bot', 'Mac Tests', 'test_suites.gtest_tests=nothing'],
  [1, 'set', 'bot', 'Win10 Tests', 'swarming.hard_timeout=60'],
])('exits with %d and writes nothing for %s %s %s', (code, ...args) => {
  const box = example();
  expect(box.run(...args).status).toBe(code);
  expect(status(box)).toBe('');
});

test('every verb and noun works from the command line', () => {
  const box = new Sandbox();
  box.run('init', '--edition', '2026');
  box.commit();
  const commands = [
    'add mixin m args+=-m',
    'add variant v identifier=V',
    'add suite s',
    'add test t --in s',
    'add bot b --in example test_suites.gtest_tests=s mixins+=m',
    'set mixin m --unset args a=1',
    'set variant v a=1',
    'set bot b os_type=linux',
    'set test t --on b a=2',
    'rename mixin m n',
    'rename variant v w',
    'rename suite s r',
    'rename test t u',
    'rename bot b c',
    'remove variant w',
    'remove mixin n',
    'remove test u',
    'remove suite r',
    'remove bot c',
  ];
  for (const command of commands)
    expect([command, box.run(...command.split(' ')).stderr]).toEqual([command, '']);
  expect(status(box)).toMatch(/^(\?\? variants.yaml\n)?$/);
});

test('each help page has an example', () => {
  const box = new Sandbox();
  for (const page of [
    'disable',
    'enable',
    'set',
    'set variant',
    'add',
    'add suite',
    'remove mixin',
    'rename bot',
    'add target',
    'replace',
    'replace suite',
    'move bot',
  ])
    expect(box.run(...page.split(' '), '--help').stdout).toContain(`\n  bbgen ${page} `);
});

test.each([
  ['add test other --in web_tests', '"bbgen check --strict" now fails, with 1 new warning.'],
  ['add suite idle', '"bbgen check" now fails, with 1 new error.'],
])('%s ends by saying that check fails, and --strict refuses it', (line, verdict) => {
  const box = example();
  expect(box.run(...line.split(' '), '--strict').status).toBe(1);
  expect(status(box)).toBe('');
  const { status: code, stdout } = box.run(...line.split(' '));
  expect([code, stdout.trimEnd().split('\n').at(-1)]).toEqual([0, verdict]);
});

describe('bbgen edit', () => {
  const edit = (box: Sandbox, input: string, ...flags: string[]) =>
    box.exec(process.execPath, [BBGEN, 'edit', ...flags], { input });

  test('reports only the findings that remain, and takes the JSON of waterfalls along', () => {
    const box = example();
    const script = `add test url_unittests --in web_tests
add target url_unittests label=//url:url_unittests
rename waterfall lantern.fyi lantern.try
`;
    const { findings, files } = JSON.parse(edit(box, script, '--strict', '--format=json').stdout);
    expect(findings).toEqual([]);
    expect(files).toEqual(
      expect.arrayContaining([`${DIR}/lantern.fyi.json`, `${DIR}/lantern.try.json`]),
    );
    expect(status(box)).toContain(' D lantern.fyi.json\n');
    expect(box.run('check', '--strict').status).toBe(0);
    expect(box.run('remove', 'waterfall', 'lantern.try').stdout).toContain(
      'deleted lantern.try.json',
    );
    expect(box.list(DIR)).not.toContain('lantern.try.json');
  });

  test('a refused line of a file is named, and nothing is written', () => {
    const box = Sandbox.example()
      .write({ 'edits.txt': "\ufeffremove bot 'Mac Tests'\r\n\r\nremove target net_unittests\r\n" })
      .commit();
    expect(box.run('edit', 'edits.txt')).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/^bbgen: edits.txt, line 3: .* is built by /),
    });
    expect(status(box)).toBe('');
  });

  test('the library does the same, and its directory follows the edit', () => {
    const box = example();
    const program = `const { check, edit, load } = require(${JSON.stringify(ROOT)});
      const directory = load();
      const dry = edit(directory, "remove bot 'Mac Tests'", { dryRun: true });
      edit(directory, [['rename', 'bot', 'Mac Tests', 'Mac'], 'add waterfall z']);
      const { diff } = edit(directory, ['disable net_unittests --on Mac']);
      console.log(JSON.stringify([dry.source_diff, diff.bots, check(directory).ok]));`;
    expect(JSON.parse(box.exec(process.execPath, ['-e', program]).stdout)).toMatchObject([
      expect.stringContaining('-    Mac Tests:'),
      [{ bot: 'Mac', removed: [{ name: 'net_unittests' }] }],
      true,
    ]);
  });
});

test("the drop-in lets the last of a repeated flag count, as Chromium's script does, and says so", () => {
  const box = example();
  const script = BBGEN.replace(/bbgen\.js$/, 'generate_buildbot_json.js');
  const flags = ['--pyl-files-dir', 'nowhere', '--pyl-files-dir', DIR];
  expect(box.exec(process.execPath, [script, ...flags])).toMatchObject({
    status: 0,
    stderr: 'warning: --pyl-files-dir is given twice, and the last one counts\n',
  });
});
