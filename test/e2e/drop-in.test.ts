import fs from 'node:fs';
import path from 'node:path';
import { generated, MODERN } from '../support/check';
import { ROOT, Sandbox } from '../support/command';

const script = (box: Sandbox, ...args: string[]) =>
  box.exec(process.execPath, [path.join(ROOT, 'dist/generate_buildbot_json.js'), ...args]);

test('--check passes, and fails after a hand edit', () => {
  const box = new Sandbox(generated(MODERN));
  expect(
    script(
      box,
      '--check',
      '--verbose',
      '--pyl-files-dir',
      '.',
      '--dimension-sets-handling',
      'disable',
    ).status,
  ).toBe(0);
  box.edit('w.json', 'Linux', 'Mac');
  expect(script(box, '-c', '--pyl-files-dir', '.')).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('run: generate_buildbot_json --pyl-files-dir .'),
  });
});

test('-n writes one new file, and --check looks only at the waterfalls named', () => {
  const box = Sandbox.example();
  expect(script(box, '-n', 'lantern.fyi', '--output-dir', 'out').status).toBe(0);
  expect(box.list('out')).toEqual(['lantern.fyi.new.json']);
  box.edit('testing/buildbot/lantern.gpu.json', 'pixel', 'pxl');
  expect([
    script(box, '-c', 'lantern.fyi').status,
    script(box, '-c', 'lantern.gpu').status,
  ]).toEqual([0, 1]);
});

test('it takes more isolate maps, and an infra folder', () => {
  const { 'variants.yaml': variants, ...rest } = MODERN;
  const box = new Sandbox({
    ...rest,
    'i/generated/testing/variants.yaml': variants,
    'm.pyl': "{'t': {'label': '//a:t'}}",
  });
  const flags = ['--infra-config-dir', 'i', '--isolate-map-file', 'm.pyl', '--query', 'test/t'];
  expect(JSON.parse(script(box, ...flags).stdout)).toEqual({
    name: 't',
    module_name: '//a:t',
    test_id_prefix: 'ninja://a:t/',
  });
  expect(
    JSON.parse(script(box, ...flags, '--test-id-prefix-excluded-map-file', 'm.pyl').stdout),
  ).toEqual({ name: 't', module_name: '//a:t' });
});

describe('--query', () => {
  const [a, b] = [
    { args: ['--x'], swarming: { shards: 2, dimension_sets: [{ os: 'Mac' }] } },
    { ci_only: true, script: 'b.py' },
  ];
  const box = new Sandbox({
    'waterfalls.yaml': [
      { name: 'v', machines: { one: {} } },
      {
        name: 'w',
        machines: {
          one: { test_suites: { scripts: 'r', junit_tests: 's' } },
          two: { test_suites: { junit_tests: 's' } },
        },
      },
    ],
    'test_suites.yaml': { r: { b }, s: { a } },
  });
  const one = { junit_tests: [{ test: 'a' }], scripts: [{ name: 'b', script: 'b.py' }] };
  const flat = [...one.scripts, ...one.junit_tests];

  test.each([
    ['bots', { one, two: { junit_tests: [{ test: 'a' }] } }],
    ['bots/tests', { one: flat, two: [{ test: 'a' }] }],
    ['bot/one', one],
    ['bot/one/tests', flat],
    ['tests', { a, b }],
    ['tests/--x&os:Mac&shards:2', ['a']],
    ['tests/ci_only:TRUE', ['b']],
    ['tests/--x&script:b.py', []],
    ['tests/bots', { a: ['one', 'two'], b: ['one'] }],
    ['test/a', a],
    ['test/a/bots', ['one', 'two']],
    ['test/unknown/bots', []],
  ])('%s', (query, expected) => {
    expect(JSON.parse(script(box, '--query', query).stdout)).toEqual(expected);
  });

  test.each(['bot/three', 'test/c', 'tests/plain', 'suites'])('%s is a one-line error', (query) => {
    expect(script(box, '--query', query)).toEqual({
      status: 1,
      stdout: '',
      stderr: expect.stringMatching(/^generate_buildbot_json: .*\n$/),
    });
  });

  test('--json writes a file, and needs --query, which --check excludes', () => {
    expect(script(box, '--query', 'test/b', '--json', 'out/b.json').stdout).toBe('');
    expect(JSON.parse(box.read('out/b.json'))).toEqual(b);
    expect([
      script(box, '--json', 'x').status,
      script(box, '-c', '--query', 'bots').status,
    ]).toEqual([2, 2]);
  });
});

test("the manual's rules make --check fail where Chromium's other presubmits do", () => {
  const manual = fs.readFileSync(path.join(ROOT, 'docs/migrating.md'), 'utf8');
  const rules = /^rules:\n(?: {2}.*: error\n)+/m.exec(manual)?.[0] ?? '';
  const map = 'testing/buildbot/gn_isolate_map.yaml';
  const box = Sandbox.example()
    .edit(map, 'base_unittests:\n', 'aaa_unused:\n')
    .write({ 'testing/buildbot/filters/a.filter': '-A.B # why\n' });
  expect(script(box, '--check').status).toBe(0);

  const { status, stdout } = script(box.write({ 'testing/buildbot/bbgen.yaml': rules }), '--check');
  expect(status).toBe(1);
  for (const rule of ['unmapped-target', 'unused-target', 'filter-syntax'])
    expect(stdout).toContain(`error ${rule}:`);
});
