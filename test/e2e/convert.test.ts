import fs from 'node:fs';
import { Project } from '../../generator/project/project';
import { convertToYaml } from '../../setup/convert/convert';
import { Sandbox } from '../support/command';

const SOURCES = {
  'bbgen.yaml':
    "mixin_files: ['ours.pyl'] # kept\nisolate_map_files:\n  - gn_isolate_map.pyl\n  - maps/more.pyl\n",
  'waterfalls.pyl':
    "[{'name': 'w', 'machines': {'b': {'mixins': ['m'], 'test_suites': {'gtest_tests': 's'}}}}]",
  'test_suites.pyl': "{'basic_suites': {'s': {'t': {}}}}",
  'ours.pyl': "{'m': {'args': ['--m']}}",
  'gn_isolate_map.pyl': "{'t': {'label': '//:t', 'type': 'raw'}}",
  'maps/more.pyl': "{'u': {'label': '//:u', 'type': 'raw'}}",
};

const convert = (box: Sandbox) => box.run('convert', '--to', 'yaml');

/** Every file's text, or where it links to. */
function contents(box: Sandbox): Record<string, string> {
  const names = fs.readdirSync(box.dir, { recursive: true, encoding: 'utf8' });
  return Object.fromEntries(
    names.flatMap((name) => {
      const stats = fs.lstatSync(box.path(name));
      if (stats.isSymbolicLink()) return [[name, `-> ${fs.readlinkSync(box.path(name))}`]];
      return stats.isFile() ? [[name, box.read(name)]] : [];
    }),
  );
}

function moveBehindLink(box: Sandbox, name: string, target: string): void {
  fs.renameSync(box.path(name), box.path(target));
  fs.symlinkSync(box.path(target), box.path(name));
}

function expectRefusal(box: Sandbox, status: number, message: string): void {
  const before = contents(box);
  expect(convert(box)).toMatchObject({ status, stderr: expect.stringContaining(message) });
  expect(contents(box)).toEqual(before);
}

let finished: Record<string, string>;
beforeAll(() => {
  const box = new Sandbox(SOURCES);
  convert(box);
  finished = contents(box);
});

test('the settings follow the files, in their own style', () => {
  expect(finished['bbgen.yaml']).toBe(SOURCES['bbgen.yaml'].replaceAll('.pyl', '.yaml'));
  expect(Object.keys(finished).sort()).toEqual(
    Object.keys(SOURCES)
      .map((name) => name.replace('.pyl', '.yaml'))
      .sort(),
  );
});

describe('a file that is not ours stays', () => {
  test.each<[string, string, (box: Sandbox) => unknown]>([
    [
      'ours.pyl',
      'it is generated',
      (box) => box.edit('ours.pyl', '{', '# GENERATED FILE - DO NOT EDIT.\n{'),
    ],
    [
      'theirs.pyl',
      'it is borrowed',
      (box) => box.write({ 'theirs.pyl': '{}' }).edit('bbgen.yaml', ']', ', theirs.pyl]'),
    ],
    ['waterfalls.pyl', 'it is read-only', (box) => fs.chmodSync(box.path('waterfalls.pyl'), 0o444)],
    [
      'waterfalls.pyl',
      'it is a symbolic link',
      (box) => moveBehindLink(box, 'waterfalls.pyl', 'maps/bots.pyl'),
    ],
    ['maps/more.pyl', 'it is behind a symbolic link', (box) => moveBehindLink(box, 'maps', 'real')],
    [
      'ours.pyl',
      'other.pyl links to it',
      (box) => fs.symlinkSync('ours.pyl', box.path('other.pyl')),
    ],
    [
      'ours.pyl',
      'bbgen.yaml names it, and is read-only',
      (box) => fs.chmodSync(box.path('bbgen.yaml'), 0o444),
    ],
    [
      'ours.pyl',
      'bbgen.yaml names it, and is generated',
      (box) => box.edit('bbgen.yaml', 'mixin_files', '# @generated\nmixin_files'),
    ],
  ])('%s, since %s', (name, reason, prepare) => {
    const box = new Sandbox(SOURCES);
    prepare(box);
    const text = box.read(name);
    expect(convert(box)).toMatchObject({
      status: 0,
      stdout: expect.stringContaining(`\nLeft ${name} alone: ${reason}.\n`),
    });
    expect(box.read(name)).toBe(text);
    expect(fs.existsSync(box.path(name.replace('.pyl', '.yaml')))).toBe(false);
    expect(box.list()).toContain('test_suites.yaml');
    expect(box.run('generate').status).toBe(0);
  });
});

test('a source that stands in both formats is left for the user to choose', () => {
  const box = new Sandbox({ ...SOURCES, 'waterfalls.yaml': finished['waterfalls.yaml'] });
  expectRefusal(box, 1, 'two files hold waterfalls');
});

test('a .pyl file that the settings do not name stays', () => {
  const tree = { ...finished, 'ours.pyl': "{'m': {'args': ['--new']}}" };
  const box = new Sandbox(tree);
  expect(convert(box).stdout).toContain('Left ours.pyl alone: bbgen does not read it.');
  expect(contents(box)).toEqual(tree);
});

describe('nothing changes', () => {
  test.each<[string, (file: string) => void]>([
    ['another file', (file) => fs.writeFileSync(file, 'mine: {}\n')],
    ['a folder', (file) => fs.mkdirSync(file)],
    ['a broken link', (file) => fs.symlinkSync('nowhere', file)],
  ])('if %s has the new name', (_, make) => {
    const box = new Sandbox(SOURCES);
    make(box.path('ours.yaml'));
    expectRefusal(box, 2, 'ours.yaml is in the way');
  });

  test.each(['waterfalls.pyl', 'bbgen.yaml'])('if %s is edited during the run', (name) => {
    const box = new Sandbox(SOURCES);
    const project = Project.load(box.dir);
    const before = contents(box.write({ [name]: `# Mine.\n${box.read(name)}` }));
    expect(() => convertToYaml(project)).toThrow(`${name} changed on disk`);
    expect(contents(box)).toEqual(before);
  });

  test('if a file takes the new name during the run', () => {
    const box = new Sandbox(SOURCES);
    const project = Project.load(box.dir);
    // Taking the lock is the first thing that lists the folder in this way.
    const list = fs.readdirSync;
    const spy = jest.spyOn(fs, 'readdirSync').mockImplementation(((dir: string, options: never) => {
      if (!options) box.write({ 'ours.yaml': 'mine: {}\n' });
      return list(dir, options);
    }) as never);
    expect(() => convertToYaml(project)).toThrow('ours.yaml changed on disk');
    spy.mockRestore();
    expect(contents(box)).toEqual({ ...SOURCES, 'ours.yaml': 'mine: {}\n' });
  });

  test('if the YAML would pass a limit, which is named', () => {
    // Each item is indented by two spaces a level, so a small file becomes a large one.
    const deep = `${"{'k': ".repeat(90)}[${'1,'.repeat(50_000)}]${'}'.repeat(90)}`;
    const box = new Sandbox({ ...SOURCES, 'ours.pyl': `{'m': {'extra': ${deep}}}` });
    expectRefusal(
      box,
      2,
      'would pass a limit; nothing was changed\n  ours.yaml: the file is larger than 8 MB\n',
    );
  });

  // The YAML has a repeated key at its last place only, and replacements are made in order.
  test.each([
    ["'-a', '-b', 'x', '-b'", 'would give other output'],
    ["'-a', '-b', 'x'", 'would not load; nothing was changed\n  test_suite_exceptions.yaml: '],
  ])('if the YAML would not build the same tests from [%s]', (args, message) => {
    const box = new Sandbox({
      ...SOURCES,
      'ours.pyl': `{'m': {'args': [${args}]}}`,
      'test_suite_exceptions.pyl':
        "{'t': {'replacements': {'b': {'args': {'-b': None, '-a': '1', '-b': None}}}}}",
    });
    expectRefusal(box, 2, message);
  });

  test('if the YAML would not parse, and the cause is named', () => {
    const box = new Sandbox({ ...SOURCES, 'ours.pyl': `{'m': {'${'k'.repeat(1100)}': 1}}` });
    expectRefusal(box, 2, 'would not load; nothing was changed\n  ours.yaml: ');
  });

  test('if an anchor would carry a new name to another setting', () => {
    const settings = 'mixin_files: &shared [ours.pyl]\nisolate_map_exempt: *shared\n';
    expectRefusal(
      new Sandbox({ ...SOURCES, 'bbgen.yaml': settings }),
      2,
      'cannot rename the files',
    );
  });
});
