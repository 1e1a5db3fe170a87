import { edited, generated, MODERN, THREE_BOTS } from '../support/check';
import { Sandbox } from '../support/command';
import type { Tree } from '../support/memory';

function fixed(tree: Tree, file: string): string {
  const box = new Sandbox(generated(tree));
  const before = box.read('w.json');
  expect(box.run('check', '--fix').stderr).toBe('');
  expect(box.read('w.json')).toBe(before);
  return box.read(file);
}

const exceptions = (name: string, text: string) =>
  fixed(
    { ...THREE_BOTS, [`test_suite_exceptions.${name}`]: text },
    `test_suite_exceptions.${name}`,
  );

test('deletes dead exceptions from YAML, and keeps comments and misspellings', () => {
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

# flaky

net_unitests:
  remove_from: [Mac Tests]
net_unittests:
  remove_from:
    # slow
    - Linux Tests
    - Mac Test
`);
});

test('deletes from .pyl, and keeps its line ends', () => {
  const text =
    "{\n  'gone': {'remove_from': ['Builder']},\n  'net_unittests': {\n    'remove_from': [\n      'Mac Tests',  # a, b\n      'Builder'\n    ],\n  },\n}\n";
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
      't': {}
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
  const text = `# yaml-language-server: $schema=x\n- name: w\n  machines:\n    # about b\n    b:\n${a}- name: v\n  machines: {}`;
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

test.each<[string, string, Tree]>([
  ['a wrong waterfall', 'net_unittests: {remove_from: [Mac Tests chromium.mac]}', {}],
  ['no bot level', 'net_unittests: {modifications: {swarming: {shards: 2}}}', {}],
  [
    'a misspelt test_suites',
    'net_unittests: {remove_from: [Builder]}',
    edited(THREE_BOTS, 'waterfalls.yaml', 'Builder: {}', 'Builder: {test_suite: {gtest_tests: s}}'),
  ],
])('keeps an exception that is dead only through %s', (_, text, more) => {
  const file = 'test_suite_exceptions.yaml';
  expect(fixed({ ...THREE_BOTS, ...more, [file]: text }, file)).toBe(text);
});

test('keeps the exceptions of a test that a repeated key hides', () => {
  const [file, text] = ['test_suite_exceptions.yaml', 'lost: {remove_from: [Mac Tests]}'];
  const tree = {
    'waterfalls.yaml': THREE_BOTS['waterfalls.yaml'],
    'test_suites.pyl': `{'s': {'lost': {}}, 's': {'base_unittests': {}}}`,
    [file]: text,
  };
  expect(fixed(tree, file)).toBe(text);
  expect(new Sandbox(tree).run('check', '--fix').stdout).toContain(
    'mend the repeated or unknown keys',
  );
});

test('says when it must leave a fix undone', () => {
  const suites = 'basic_suites:\n  s:\n    u: &same {}\n    t: *same\n';
  const box = new Sandbox({ ...THREE_BOTS, 'test_suites.yaml': suites });
  expect(box.run('check', '--fix').stdout).toContain(
    'Could not fix all of test_suites.yaml: an edit would break an alias,',
  );
  expect(box.read('test_suites.yaml')).toBe(suites);
});
