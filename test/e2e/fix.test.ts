import fs from 'node:fs';
import { generated, MODERN, THREE_BOTS } from '../support/check';
import { Sandbox } from '../support/command';
import type { Tree } from '../support/memory';

function fixed(tree: Tree, file: string, ...flags: string[]): string {
  const box = new Sandbox(generated(tree));
  const before = box.read('w.json');
  expect(box.run('check', '--fix', ...flags).stderr).toBe('');
  expect(box.read('w.json')).toBe(before);
  return box.read(file);
}

const exceptions = (name: string, text: string) =>
  fixed(
    { ...THREE_BOTS, [`test_suite_exceptions.${name}`]: text },
    `test_suite_exceptions.${name}`,
    '--unsafe-fixes',
  );

test('deletes dead exceptions from YAML with their comments, and keeps misspellings', () => {
  expect(
    exceptions(
      'yaml',
      `# head
base_unittests:
  remove_from: [Builder, Mac Tests, Solaris]

gone:
  remove_from:
  - Mac Tests # flaky

net_unitests:
  remove_from: [Mac Tests]
net_unittests:
  remove_from:
    - Builder
    # slow
    - Linux Tests
    - Mac Test
  modifications:
    Linux Tests:
      args: [-a]
`,
    ),
  ).toBe(`# head
base_unittests:
  remove_from: [Mac Tests]

net_unitests:
  remove_from: [Mac Tests]
net_unittests:
  remove_from:
    # slow
    - Linux Tests
    - Mac Test
  modifications:
    Linux Tests:
      args: [-a]
`);
});

test('deletes from .pyl, and keeps its line ends', () => {
  const text =
    "{\n  'gone': {'remove_from': ['Builder']},\n  'net_unittests': {\n    'remove_from': [\n      'Mac Tests',  # a, b\n      'Builder',\n    ],\n  },\n}\n";
  expect(exceptions('pyl', text.replaceAll('\n', '\r\n'))).toBe(
    "{\r\n  'net_unittests': {\r\n    'remove_from': [\r\n      'Mac Tests',  # a, b\r\n    ],\r\n  },\r\n}\r\n",
  );
});

test('keeps two names that lack a comma', () => {
  const text = "{'net_unittests': {'remove_from': ['Linux Tests' 'Mac Tests']}}\n";
  expect(exceptions('pyl', text)).toBe(text);
});

test('keeps a dead entry whose anchor is in use, and deletes the rest', () => {
  const live =
    'net_unittests:\n  modifications:\n    Builder: &a {args: [-a]}\n    Mac Tests: *a\n';
  expect(exceptions('yaml', `gone: {remove_from: [Builder]}\n${live}`)).toBe(live);
});

test('sorts nested tables with their comments', () => {
  const { 'test_suites.yaml': _, ...rest } = MODERN;
  const text = `# Copyright
{
  'matrix_compound_suites': {'m': {'s': {'variants': ['v']}}},

  'basic_suites': {
    's': {
      # about u
      'u': {},  # beside u
      't': {},
    },
  },
}
`;
  expect(fixed({ ...rest, 'test_suites.pyl': text }, 'test_suites.pyl')).toBe(`# Copyright
{
  'basic_suites': {
    's': {
      't': {},
      # about u
      'u': {},  # beside u
    },
  },

  'matrix_compound_suites': {'m': {'s': {'variants': ['v']}}},
}
`);
});

test('sorts waterfalls and bots in YAML', () => {
  const a = '    a: {mixins: [linux], test_suites: {gtest_tests: m}}\n';
  const text = `# yaml-language-server: $schema=x\n- name: w\n  machines:\n    # about b\n    b:\n${a}- name: v\n  machines: {}\n`;
  expect(fixed({ ...MODERN, 'waterfalls.yaml': text }, 'waterfalls.yaml')).toBe(
    `# yaml-language-server: $schema=x\n- name: v\n  machines: {}\n- name: w\n  machines:\n${a}    # about b\n    b:\n`,
  );
});

test('regenerates and tidies JSON, but never drops a repeated key', () => {
  const repeated = '{"a": {"scripts": []}, "a": {"scripts": []}}';
  const box = new Sandbox({
    ...THREE_BOTS,
    'hand.json': '{"b": {"scripts": [], "a": 1.0}}',
    'twice.json': repeated,
  });
  expect(box.run('check', '--fix').stdout).toMatch(
    /^Fixed hand.json: put in canonical form.\nFixed w.json: regenerated.\n/,
  );
  expect(box.read('hand.json')).toBe('{\n  "b": {\n    "a": 1.0,\n    "scripts": []\n  }\n}\n');
  expect(box.read('twice.json')).toBe(repeated);
});

test('changes nothing while the sources have errors', () => {
  const box = new Sandbox({ ...THREE_BOTS, 'test_suites.yaml': 's: [' });
  expect(box.run('check', '--fix').status).toBe(1);
  expect(box.list()).toEqual(['test_suites.yaml', 'waterfalls.yaml']);
});

test('says what it must leave, and why', () => {
  const suites = 'basic_suites:\n  s:\n    u: &same {}\n    t: *same\n';
  const box = new Sandbox({ ...MODERN, 'test_suites.yaml': suites, 'variants.yaml': '{}' });
  box.edit('waterfalls.yaml', 'gtest_tests: m', 'gtest_tests: s');
  expect(box.run('check', '--fix').stdout).toMatch(
    /\nLeft 1 finding in test_suites.yaml: a YAML alias needs an anchor .*\nFailed: 1 error; --fix left 1.\n$/,
  );
  expect(box.read('test_suites.yaml')).toBe(suites);
});

test("keeps a renamed bot's exceptions, until it is told that the bot is gone", () => {
  const box = Sandbox.example().edit('testing/buildbot/waterfalls.yaml', 'Mac Tests', 'apple-rel');
  const file = 'testing/buildbot/test_suite_exceptions.yaml';
  const before = box.read(file);
  const { status, stdout } = box.run('check', '--fix');
  expect(status).toBe(1);
  expect(stdout).toMatch(
    /\nLeft (\d) findings in \S+: the bot is unknown, and may only have been renamed \(--unsafe-fixes deletes it\).\nFailed: .*; --fix left \1\./,
  );
  expect(box.read(file)).toBe(before);

  expect(box.run('check', '--unsafe-fixes').status).toBe(2);
  expect(box.run('check', '--fix', '--unsafe-fixes').status).toBe(0);
  expect(box.read(file)).not.toContain('Mac Tests');
});

test('with --format json, what is left goes to stderr', () => {
  const tree = { ...THREE_BOTS, 'test_suite_exceptions.yaml': 'gone: {remove_from: [Builder]}\n' };
  const { stdout, stderr } = new Sandbox(generated(tree)).run('check', '--fix', '--format=json');
  expect(JSON.parse(stdout).findings).toHaveLength(1);
  expect(stderr).toMatch(/^Left 1 finding in test_suite_exceptions.yaml: the test is unknown/);
});

test('never writes a read-only file, and says so', () => {
  const tree = {
    'test_suite_exceptions.yaml': 'net_unittests: {remove_from: [Builder]}\n',
    'hand.json': '{"b": {"scripts": []}}',
  };
  const box = new Sandbox({ ...THREE_BOTS, ...tree });
  for (const file of Object.keys(tree)) fs.chmodSync(box.path(file), 0o444);
  const { stdout } = box.run('check', '--fix');
  for (const [file, text] of Object.entries(tree)) {
    expect(stdout).toContain(`Left 1 finding in ${file}: the file is read-only, so it is never`);
    expect(box.read(file)).toBe(text);
  }
});

test('warns of a hand-written file that a new waterfall replaces, before and after', () => {
  const box = new Sandbox({ ...THREE_BOTS, 'w.json': '{"Old": {"scripts": []}}' });
  expect(box.run('check').stdout).toContain('This file has no banner, so it seems hand-written');
  expect(box.run('check', '--fix').stderr).toContain('w.json:1:1 warning replaced-bot-map');
});

test.each([
  ['--format=text', 'stdout'],
  ['--format=json', 'stderr'],
  ['--quiet', 'stderr'],
] as const)('with %s, each deleted comment is printed to %s', (flag, stream) => {
  const text =
    'net_unittests:\n  remove_from:\n  # It hangs.\n  - Builder # b/1\n\n  - Mac Tests # Stays.\n';
  const box = new Sandbox(generated({ ...THREE_BOTS, 'test_suite_exceptions.yaml': text }));
  expect(box.run('check', '--fix', flag)[stream]).toContain(
    'Deleted 2 comment lines:\n  test_suite_exceptions.yaml:3  # It hangs.\n  test_suite_exceptions.yaml:4  # b/1\n',
  );
});
