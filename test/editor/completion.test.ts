import { Editor } from './client';
import { FILTERS, PYL, YAML } from './directories';

/** Gives the labels on offer at the cursor, and the cursor's line once the first is accepted. */
async function complete(name: string, from: string, to: string) {
  const editor = await Editor.start({
    ...(name.endsWith('.pyl') ? PYL : YAML),
    ...FILTERS,
    'bbgen.yaml': 'edition: 2026\n',
  });
  const position = editor.edit(name, from, to);
  const items = await editor.ask('completion', name, { position });
  expect(items.map(({ sortText }) => sortText)).toEqual(
    items.map(({ sortText }) => sortText).sort(),
  );
  const accept = (label) => {
    const { textEdit } = items.find((item) => item.label === label);
    return editor.applied(name, [textEdit]).split('\n')[position.line].trimStart();
  };
  return { items, labels: items.map(({ label }) => label), accept };
}

// prettier-ignore
test.each([
  ['waterfalls.yaml', 'tests: unit', 'tests: m‸', 'matrix', 'gtest_tests: matrix'],
  ['waterfalls.yaml', 'tests: unit', 'tests: ‸', 'unit', 'gtest_tests: unit'],
  ['waterfalls.yaml', '[jammy]', '[jammy, ‸]', 'sonoma', 'mixins: [jammy, sonoma]'],
  ['waterfalls.yaml', '[jammy]', '[jammy, "so‸', 'sonoma', 'mixins: [jammy, "sonoma"'],
  ['waterfalls.yaml', 'gtest_tests: all', 'gtest_tests: all\n        iso‸', 'isolated_scripts', 'isolated_scripts: '],
  ['waterfalls.yaml', '- name: fyi', '- na‸\n- name: fyi', 'name', '- name: '],
  ['waterfalls.yaml', 'mixins: [jammy]', 'use_swarming: ‸', 'false', 'use_swarming: false'],
  ['test_suites.yaml', 'shards: 2', 'shards: 2\n        ha‸', 'hard_timeout', 'hard_timeout: '],
  ['test_suites.yaml', 'shards: 2', 'shards: 2\n        ‸', 'priority', 'priority: '],
  ['test_suites.yaml', 'shards: 2', 'sh‸ar: 2', 'shards', 'shards: 2'],
  ['test_suites.yaml', '[GL]', '[‸]', 'GL', 'variants: [GL]'],
  ['test_suites.yaml', 'base_tests: {}', 'base_tests: {test: n‸}', 'net_tests', 'base_tests: {test: net_tests}'],
  ['test_suite_exceptions.yaml', '- Linux fyi', "- 'M‸", 'Mäc 🍎', "- 'Mäc 🍎'"],
  ['test_suite_exceptions.yaml', 'net_tests:', 'ba‸\nnet_tests:', 'base_tests', 'base_tests: '],
  ['bbgen.yaml', 'edition: 2026', 'ed‸', 'edition', 'edition: '],
  ['bbgen.yaml', '2026', '‸', '2018', 'edition: 2018'],
  ['bbgen.yaml', '2026', '2026\nmirrors: {try: [‸]}', 'Linux fyi', 'mirrors: {try: [Linux fyi]}'],
  ['bbgen.yaml', '2026', '2026\nrun:\n  co‸', 'commands', 'commands: '],
  ['bbgen.yaml', '2026', '2026\nrun:\n  commands:\n    n‸', 'net_tests', 'net_tests: '],
  ['bbgen.yaml', '2026', '2026\nrun:\n  commands:\n    t: [x, ‸]', '${shards}', "t: [x, '${shards}']"],
  ['bbgen.yaml', '2026', '2026\nrun:\n  runners:\n    linux:\n      o‸', 'os', 'os: '],
  ['bbgen.yaml', '2026', '2026\nrun:\n  runners:\n    linux: {os: [‸]}', 'Ubuntu', 'linux: {os: [Ubuntu]}'],
  ['waterfalls.pyl', "'unit'", "'m‸'", 'matrix', "'gtest_tests': 'matrix'}}}}]"],
  ['waterfalls.pyl', "['jammy']", "['jammy', ‸]", 'sonoma', "'mixins': ['jammy', 'sonoma'],"],
  ['waterfalls.pyl', "['jammy']", "['jammy', 'so‸]", 'sonoma', "'mixins': ['jammy', 'sonoma'],"],
  ['waterfalls.pyl', "'mixins': ['jammy']", "'use_swarming': ‸", 'False', "'use_swarming': False,"],
  ['test_suites.pyl', "'shards': 2", "'ha‸\n        'shards': 2", 'hard_timeout', "'hard_timeout': "],
  ['test_suites.pyl', "'shards': 2", "'ha‸'\n        'shards': 2", 'hard_timeout', "'hard_timeout'"],
  ['test_suite_exceptions.pyl', "'Linux fyi'", "\"M‸\n    'Linux fyi'", 'Mäc 🍎', '"Mäc 🍎"'],
])('%s: %j typed as %j offers %s', async (name, from, to, label, line) => {
  const { labels, accept } = await complete(name, from, to);
  expect(labels).toContain(label);
  expect(accept(label)).toBe(line);
});

test('fields come with descriptions, and without those that are there or forbidden', async () => {
  const { items, labels } = await complete('test_suites.yaml', 'shards: 2', 'shards: 2\n        ‸');
  expect(items.find(({ label }) => label === 'io_timeout').documentation).toBe(
    'Seconds that a task may go without output.',
  );
  expect(labels).not.toContain('shards');
  expect(labels).not.toContain('dimension_sets');
});

test('the bots that run a test come first, by the names that the section takes', async () => {
  const name = 'test_suite_exceptions.pyl';
  const inSection = async (section) =>
    (await complete(name, "'modifications': {", `${section},\n  'modifications': {`)).labels;
  expect(await inSection("'remove_from': ['‸']")).toEqual([
    'Mäc 🍎',
    'Linux',
    'Linux ci',
    'Linux fyi',
  ]);
  expect(await inSection("'replacements': {'‸'}")).toEqual(['Mäc 🍎', 'Linux']);
});

test('a composition is offered only the basic suites that it lacks', async () => {
  expect((await complete('test_suites.yaml', '[ui, unit]', '[ui, ‸]')).labels).toEqual(['unit']);
});

test('the most used names and fields come first', async () => {
  const { labels } = await complete(
    'waterfalls.yaml',
    'jammy]',
    'sonoma]\n    New: {mixins: [‸]}\n    Old:',
  );
  expect(labels).toEqual(['sonoma', 'jammy']);
  const fields = await complete('waterfalls.yaml', '- name: fyi', '    New: {‸}\n- name: fyi');
  expect(fields.labels.slice(0, 3)).toEqual([
    'mixins',
    'test_suites',
    'additional_compile_targets',
  ]);
});

test.each([
  ['a comment', 'shards: 2', 'shards: 2 # ‸'],
  ['a new name', '  unit:', '  un‸:'],
  ['free text', 'shards: 2', 'service_account: "‸"'],
])('nothing is offered in %s', async (_, from, to) => {
  expect((await complete('test_suites.yaml', from, to)).labels).toEqual([]);
});
