import path from 'node:path';
import { simplify } from '../../../refactor/simplify/simplify';
import { load, outputs, type Tree } from '../../support/memory';

const [BOTS, SUITES, EXCEPTIONS] = ['waterfalls', 'test_suites', 'test_suite_exceptions'].map(
  (name) => `${name}.yaml`,
);

/** A waterfall whose bots each run one suite as gtests. */
const bots = (suites: Record<string, string>) =>
  `- name: w\n  machines:\n${Object.entries(suites)
    .map(([name, suite]) => `    ${name}:\n      test_suites:\n        gtest_tests: ${suite}\n`)
    .join('')}`;

function run(tree: Tree, newSuites = false) {
  const { project, steps, obstacles } = simplify(load(tree), { newSuites });
  const changed = [...project.changes].map(([file, bytes]) => [path.basename(file), String(bytes)]);
  const files = { ...tree, ...Object.fromEntries(changed) };
  expect(outputs(files)).toEqual(outputs(tree));
  return { files, steps: steps.map(({ kind, saves }) => `${kind} ${saves}`), obstacles };
}

const TWO = { [BOTS]: bots({ a: 's', b: 's' }), [SUITES]: 's:\n  t:\n  u:\n' };

test('deletes what is safely dead, and nothing with an unknown name', () => {
  const kept = 'gone:\n  remove_from: [a]\n';
  const { files, steps } = run({
    ...TWO,
    [EXCEPTIONS]: `${kept}t:\n  modifications:\n    a: {}\n    b: {}\n`,
  });
  expect([steps, files[EXCEPTIONS]]).toEqual([['delete 2'], kept]);
});

test('moves a modification to the definition, with its comments', () => {
  const { files, steps } = run({
    ...TWO,
    [EXCEPTIONS]: `t:
  modifications:
    # It is slow.
    a:
      args:
      - --x # It leaks.
      swarming: {shards: 2}
    b:
      args: [--x]
      ci_only: true
      swarming:
        shards: 2 # Twice is enough.
`,
  });
  expect(steps).toEqual(['move-to-definition 1']);
  expect(files[SUITES]).toMatchInlineSnapshot(`
    "s:
      t:
        args:
          # It is slow.
          - --x # It leaks.
        swarming:
          shards: 2 # Twice is enough.
      u:
    "
  `);
  expect(files[EXCEPTIONS]).toBe('t:\n  modifications:\n    b:\n      ci_only: true\n');
});

test('does not give a modification to a bot that is only waiting for a bug', () => {
  const exceptions = (comment: string) =>
    `t:\n  modifications:\n    a: {x: 1}\n  remove_from:\n  - b # ${comment}\n`;
  expect(run({ ...TWO, [EXCEPTIONS]: exceptions('No GPU.') }).steps).toHaveLength(1);
  expect(run({ ...TWO, [EXCEPTIONS]: exceptions('crbug.com/1') }).steps).toEqual([]);
});

test('moves to the bot what all of its tests have', () => {
  const timeout = '  modifications:\n    a: {swarming: {hard_timeout: 60}}\n';
  const { files, steps } = run({ ...TWO, [EXCEPTIONS]: `t:\n${timeout}u:\n${timeout}` });
  expect(steps).toEqual(['move-to-bot 2']);
  expect(files[BOTS]).toMatchInlineSnapshot(`
    "- name: w
      machines:
        a:
          swarming:
            hard_timeout: 60
          test_suites:
            gtest_tests: s
        b:
          test_suites:
            gtest_tests: s
    "
  `);
});

test('uses shard_multiplier in YAML, but not in .pyl', () => {
  const sharded = (shards: number) => ({ modifications: { a: { swarming: { shards } } } });
  const machine = { test_suites: { gtest_tests: 's' } };
  const tree = (format: string) => ({
    [`waterfalls.${format}`]: [{ name: 'w', machines: { a: machine, b: machine } }],
    [`test_suites.${format}`]: { s: { t: {}, u: { swarming: { shards: 2 } } } },
    [`test_suite_exceptions.${format}`]: { t: sharded(3), u: sharded(6) },
  });
  const { files, steps } = run(tree('yaml'));
  expect(steps).toEqual(['move-to-bot 2']);
  expect(files[BOTS]).toMatch(/shard_multiplier"?: 3/);
  expect(run(tree('pyl')).steps).toEqual([]);
});

test('drops a test that no bot runs, and a suite that this empties', () => {
  const { files, steps } = run({
    [BOTS]: bots({ a: 'all', b: 'all' }),
    [SUITES]: 'all: [r, s]\nr:\n  v:\ns:\n  t:\n  u:\n',
    [EXCEPTIONS]: 't: {remove_from: [a, b]}\nv: {remove_from: [a, b]}\n',
  });
  expect(steps).toEqual(['drop-from-suite 2', 'drop-from-suite 2']);
  expect(files[SUITES]).toBe('all: [s]\ns:\n  u:\n');
});

test.each([
  't:\n  remove_from:\n  - a # https://crbug.com/1\n  - b\n',
  't:\n  remove_from:\n  # TODO(b/12): Fix it.\n  - a\n  - b\n',
  't:\n  # See https://example.org/project/issues/4.\n  remove_from: [a, b]\n',
  '# anglebug.com/3\nt:\n  remove_from: [a, b]\n',
])('a removal that links a bug stays: %j', (text) => {
  expect(run({ ...TWO, [EXCEPTIONS]: text }, true).steps).toEqual([]);
});

test("a bug above one test says nothing of the next test's removals", () => {
  const text = '# crbug.com/3\nt:\n  remove_from: [a]\nu:\n  remove_from: [a, b]\n';
  expect(run({ ...TWO, [EXCEPTIONS]: text }).steps).toEqual(['drop-from-suite 2']);
});

test('leaves a test alone while a repeated key hides part of it', () => {
  const text = "{'t': {'remove_from': ['a']}, 't': {'remove_from': ['a', 'b']}}";
  expect(run({ ...TWO, 'test_suite_exceptions.pyl': text }).steps).toEqual([]);
});

const COMPOSED = 'all: [q, r, s]\nq:\n  v:\nr:\n  x:\ns:\n  t:\n  u:\n  y:\n';

test('uses another composition, and deletes the one that this leaves unused', () => {
  const { files, steps } = run({
    [BOTS]: bots({ a: 'all', b: 'fewer', c: 'q' }),
    [SUITES]: `${COMPOSED}fewer: [r, s]\n`,
    [EXCEPTIONS]: 'v:\n  remove_from:\n  # w\n  - a # It has no GPU.\n',
  });
  expect(steps).toEqual(['use-composition 1']);
  expect(files[SUITES]).not.toContain('all:');
  expect(files[BOTS]).toContain(
    '        # Without v:\n        # It has no GPU.\n        gtest_tests: fewer\n    b:',
  );
});

test('does not give a bot a suite that is named for another system', () => {
  const tree = {
    [BOTS]: bots({ Linux: 'all', Ubuntu: 'all', Mac: 'mac_tests' }),
    [SUITES]: `${COMPOSED}mac_tests: [r, s]\n`,
    [EXCEPTIONS]: 'v: {remove_from: [Linux]}\n',
  };
  expect(run(tree).steps).toEqual([]);
});

test.each([
  ['r', 's', 'r'],
  ['linux_tests', 'all_tests', 'all_tests'],
  ['gpu_linux_tests', 'gpu_mac_tests', 'gpu_linux_and_mac_tests'],
])('merges %s and %s as %s', (first, second, merged) => {
  const { files, steps } = run({
    [BOTS]: bots({ Linux: first, Mac: second }),
    [SUITES]: `${first}:\n  t:\n\n${second}:\n  t:\n`,
  });
  expect(steps).toEqual(['merge 0']);
  expect(files).toEqual({
    [BOTS]: bots({ Linux: merged, Mac: merged }),
    [SUITES]: `${merged}:\n  t:\n`,
  });
});

test('keeps the twin that has the comments', () => {
  const { files } = run({
    [BOTS]: bots({ a: 'r', b: 's' }),
    [SUITES]: '# Quick ones.\nr:\n  t:\n\ns:\n  t: # It is slow.\n',
  });
  expect(files[SUITES]).toBe('# Quick ones.\ns:\n  t: # It is slow.\n');
});

describe('with new suites', () => {
  const removed = (tests: string[], from: string) =>
    tests.map((test) => `${test}: {remove_from: [${from}]}\n`).join('');
  const tree = (names: string[], exceptions: string, suite = 'all') => ({
    [BOTS]: bots(Object.fromEntries(names.map((name) => [name, suite]))),
    [SUITES]: suite === 'all' ? COMPOSED : 's:\n  t:\n  u:\n  y:\n',
    [EXCEPTIONS]: exceptions,
  });

  test('a composition is named for what its bots share', () => {
    const given = tree(['Android', 'Linux', 'Mac'], removed(['t', 'u', 'y'], 'Android'));
    expect(run(given).steps).toEqual([]);
    const { files, steps } = run(given, true);
    expect(steps).toEqual(['new-composition 3']);
    expect(files[SUITES]).toMatchInlineSnapshot(`
      "all: [q, r, s]
      all_android: [q, r]
      q:
        v:
      r:
        x:
      s:
        t:
        u:
        y:
      "
    `);
    expect(files[BOTS]).toBe(bots({ Android: 'all_android', Linux: 'all', Mac: 'all' }));
  });

  test('or else for what it leaves out', () => {
    const { files } = run(tree([...'abcdef'], removed(['v'], 'a, b, c')), true);
    expect(files[SUITES]).toContain('all_without_v:');
  });

  test('two entries are not worth one', () => {
    expect(run(tree([...'abcd'], removed(['v'], 'a, b')), true).steps).toEqual([]);
  });

  test('the larger group keeps the name', () => {
    const { files } = run(tree(['a', 'b', 'c', 'Mac'], removed(['v'], 'a, b, c')), true);
    expect(files[BOTS]).toBe(bots({ a: 'all', b: 'all', c: 'all', Mac: 'all_mac' }));
  });

  test('a basic suite is split', () => {
    const { files, steps } = run(
      tree(['a', 'b', 'c', 'Mac'], removed(['u'], 'a, b, c'), 's'),
      true,
    );
    expect(steps).toEqual(['split-suite 3']);
    expect(files[SUITES]).toMatchInlineSnapshot(`
      "s:
        t:
        y:
      s_mac:
        - s
        - u
      u:
        u:
      "
    `);
  });

  test('a matrix gives the split suite the same variants', () => {
    const { files } = run(
      {
        [BOTS]: bots({ a: 'm', b: 'm', c: 'm', d: 'm', e: 'm', f: 'm' }),
        [SUITES]:
          'basic_suites:\n  s:\n    t: {}\n    u: {}\nmatrix_compound_suites:\n  m:\n    s:\n      variants: [v]\n',
        'variants.yaml': 'v: {identifier: V}\n',
        [EXCEPTIONS]: removed(['u V'], 'a, b, c'),
      },
      true,
    );
    expect(files[SUITES]).toMatchInlineSnapshot(`
      "basic_suites:
        s:
          t: {}
        u:
          u: {}
      matrix_compound_suites:
        m:
          s:
            variants: [v]
          u:
            variants: [v]
        m_without_u:
          s:
            variants: [v]
      "
    `);
  });
});

test('offers no step that would bring a new finding', () => {
  // Taking `q` out of the composition would leave it unused, and dropping its test would leave `m` so.
  const tree = {
    [BOTS]: bots({ a: 'all' }),
    [SUITES]: {
      basic_suites: { q: { v: { mixins: ['m'] } }, s: { t: {} } },
      compound_suites: { all: ['q', 's'] },
    },
    'mixins.yaml': { m: {} },
    [EXCEPTIONS]: 'v: {remove_from: [a]}\n',
  };
  expect(run(tree).steps).toEqual([]);
});

test('offers no step that would reach further through an alias', () => {
  const tree = {
    [BOTS]: bots({ a: 'r', b: 's' }),
    [SUITES]: 'r:\n  t: &t {x: 1}\ns:\n  u: *t\n',
    [EXCEPTIONS]: 't: {modifications: {a: {x: 2}}}\n',
  };
  expect(run(tree).steps).toEqual([]);
});

test('names a generated file that stands in the way', () => {
  const { steps, obstacles } = run({
    ...TWO,
    [SUITES]: `# @generated\n${TWO[SUITES]}`,
    [EXCEPTIONS]: 't: {remove_from: [a, b]}\n',
  });
  expect([steps, obstacles]).toEqual([[], [{ file: path.resolve(SUITES), why: 'generated' }]]);
});
