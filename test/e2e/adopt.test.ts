import fs from 'node:fs';
import { Sandbox } from '../support/command';

const SOURCES = {
  'infra/specs/waterfalls.pyl':
    "[{'name': 'w', 'machines': {'a': {'mixins': ['ours', 'theirs'], 'test_suites': {'gtest_tests': 's'}}}}]",
  'infra/specs/test_suites.pyl': "{'basic_suites': {'s': {'t': {}}}}",
  'infra/specs/gn_isolate_map.pyl':
    "{'t': {'label': '//a:t', 'type': 'console_test_launcher', 'module_scheme': 'gtest'}}",
};
const OURS = "'ours': {'args': ['-o']}";
const THEIRS = "'theirs': {'swarming': {'dimensions': {'os': 'A'}}}";
const SETTINGS = 'infra/specs/bbgen.yaml';

/** A directory whose JSON was generated under some settings, which are then lost. */
function directory(more: object = {}, settings = '') {
  const mixins = `# GENERATED FILE - DO NOT EDIT.\n{${OURS}, ${THEIRS}}`;
  const box = new Sandbox({ ...SOURCES, 'infra/specs/mixins.pyl': mixins, ...more });
  expect(box.write({ [SETTINGS]: settings }).run('generate').status).toBe(0);
  fs.rmSync(box.path(SETTINGS));
  return box.commit();
}

function adopted(box: Sandbox) {
  expect(box.run('init', '--adopt')).toMatchObject({ status: 0, stderr: '' });
  box.run('generate');
  expect(box.git('status', '--short')).toBe(`?? ${SETTINGS}\n`);
  return box.read(SETTINGS);
}

test("it names the files that the mixins are made from, so that the project's can be edited", () => {
  const box = directory({
    'infra/specs/mixins_quay.pyl': `{${OURS}}`,
    'testing/buildbot/mixins.pyl': `{${THEIRS}}`,
  });
  expect(box.run('set', 'mixin', 'ours', 'args+=-p').stderr).toContain('init --adopt');
  expect(adopted(box)).toBe(
    'edition: 2026\nmixin_files: [mixins_quay.pyl, ../../testing/buildbot/mixins.pyl]\n',
  );
  expect(box.run('set', 'mixin', 'ours', 'args+=-p').status).toBe(0);
  expect(box.run('init', '--adopt').stdout).toContain('needs nothing more');
});

test('it keeps to the generated copy if the borrowed file would change the JSON', () => {
  const box = directory({
    'infra/specs/mixins_quay.pyl': `{${OURS}}`,
    'testing/buildbot/mixins.pyl': `{${THEIRS.replace("'A'", "'B'")}}`,
  });
  expect(adopted(box)).toContain('mixin_files: [mixins_quay.pyl, mixins.pyl]\n');
  fs.rmSync(box.path(SETTINGS));
  fs.rmSync(box.path('infra/specs/w.json'));
  expect(box.run('init', '--adopt').stdout).toContain('Run "bbgen generate" to write w.json.');
  expect(box.read(SETTINGS)).toContain('mixin_files: [mixins_quay.pyl, mixins.pyl]\n');
});

test("it says so if the project's own mixins have moved on from the generated copy", () => {
  const box = directory({ 'infra/specs/mixins_quay.pyl': `{${OURS.replace('-o', '-p')}}` });
  expect(box.run('init', '--adopt').stdout).toContain(
    'Listing mixins_quay.pyl in "mixin_files" would change the JSON',
  );
});

test('it finds the setting for older output', () => {
  const box = directory({}, 'module_names: false\n');
  expect(adopted(box)).toBe('edition: 2026\nmodule_names: false\n');
});

test('it overwrites no settings', () => {
  const box = directory({}, 'module_names: false\n').write({
    [SETTINGS]: '# Ours\nedition: 2026\n',
  });
  expect(box.run('init', '--adopt')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('module_names: false'),
  });
  expect(box.read(SETTINGS)).toBe('# Ours\nedition: 2026\n');
});

test.each([
  ['the JSON is stale', 'w.json', '"-o"', '"-x"', 'w.json'],
  ['the sources have an error', 'waterfalls.pyl', "'s'", "'x'", 'unknown-suite'],
])('it writes nothing if %s', (_, file, from, to, said) => {
  const box = directory().edit(`infra/specs/${file}`, from, to).commit();
  expect(box.run('init', '--adopt')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining(said),
  });
  expect(box.git('status', '--short')).toBe('');
});
