import path from 'node:path';
import { checkProject } from '../../../presubmit/check';
import { simplifyRule } from '../../../refactor/simplify/rule';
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

const THREE = { ...TWO, [BOTS]: bots({ a: 's', b: 's', c: 's' }) };

test('does not give a modification to a bot that is only waiting for a bug', () => {
  const exceptions = (comment: string) =>
    `t:\n  modifications:\n    a: {x: 1}\n    b: {x: 1}\n  remove_from:\n  - c # ${comment}\n`;
  expect(run({ ...THREE, [EXCEPTIONS]: exceptions('No GPU.') }).steps).toHaveLength(1);
  expect(run({ ...THREE, [EXCEPTIONS]: exceptions('crbug.com/1') }).steps).toEqual([]);
});

test.each([
  ['a bug above a bot', '    # crbug.com/1\n    a: {x: 1}\n\n    b: {x: 1}\n'],
  ['a bug beside an argument', '    a: {args: [-x]}\n    b:\n      args:\n      - -x # b/12\n'],
  ['a TODO', '    a: {x: 1} # TODO: Undo.\n    b: {x: 1}\n'],
  ['an experiment', '    a: {experiment_percentage: 5}\n    b: {experiment_percentage: 5}\n'],
])('a modification with %s stays', (_, entries) => {
  expect(run({ ...TWO, [EXCEPTIONS]: `t:\n  modifications:\n${entries}` }).steps).toEqual([]);
});

test('nor does a value move behind a temporary one that overrides it', () => {
  const exceptions = (comment: string) =>
    `t:\n  modifications:\n    a: {x: 1}\n    b: {x: 1}\n    c: {x: 2} # ${comment}\n`;
  expect(run({ ...THREE, [EXCEPTIONS]: exceptions('Slow.') }).steps).toHaveLength(1);
  expect(run({ ...THREE, [EXCEPTIONS]: exceptions('crbug.com/1') }).steps).toEqual([]);
});

test("a lone bot's modification stays its own", () => {
  const tree = {
    ...TWO,
    [BOTS]: bots({ a: 's' }),
    [EXCEPTIONS]: 't: {modifications: {a: {x: 1}}}',
  };
  expect(run(tree).steps).toEqual([]);
});

const onEveryTest = (body: string) => ({
  ...TWO,
  [EXCEPTIONS]: ['t', 'u'].map((test) => `${test}:\n  modifications:\n    a: ${body}\n`).join(''),
});

test('moves to the bot what all of its tests have', () => {
  const { files, steps } = run(onEveryTest('{args: [--cool]}'));
  expect(steps).toEqual(['move-to-bot 2']);
  expect(files[BOTS]).toContain('    a:\n      args: [--cool]\n');
  expect(run(onEveryTest('{swarming: {dimension_sets: [{os: Mac}]}}')).steps).toEqual(steps);
});

test.each([
  '{swarming: {shards: 2}}',
  '{swarming: {hard_timeout: 60}}',
  '{swarming: {io_timeout: 60}}',
  '{args: [--cool], swarming: {expiration: 60}}',
  '{args: [--cool]} # crbug.com/1',
  '{args: [--gtest_filter=-Gpu.*]}',
  '{args: [--cool, --test-launcher-filter-file, a.filter]}',
  '{args: [--skip=slow]}',
])('does not give a bot %s, which later tests must not get', (body) => {
  expect(run(onEveryTest(body)).steps).toEqual([]);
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

const waterfalls = (byName: Record<string, Record<string, string>>) =>
  Object.entries(byName)
    .map(([name, suites]) => bots(suites).replace('name: w', `name: ${name}`))
    .join('');

describe('a bot that removes a whole basic suite', () => {
  const tree = (name: string, layout: Record<string, Record<string, string>>) => ({
    [BOTS]: waterfalls(layout),
    [SUITES]: `${COMPOSED}${name}: [r, s]\n`,
    [EXCEPTIONS]: 'v:\n  remove_from:\n  # w\n  - Mac # It has no GPU.\n',
  });
  const both = { Linux: 'all', Mac: 'all' };

  test.each(['mac_tests', 'all_without_v'])("is given its waterfall's %s", (name) => {
    const { files, steps } = run(tree(name, { w: { ...both, Other: name } }));
    expect(steps).toEqual(['use-composition 1']);
    expect(files[BOTS]).toContain(
      `        # Without v:\n        # It has no GPU.\n        gtest_tests: ${name}\n    Other:`,
    );
  });

  test.each(['win_tests', 'v8_tests'])('is not given %s, which is named for others', (name) => {
    expect(run(tree(name, { w: { ...both, Other: name } })).steps).toEqual([]);
  });

  test("is not given another waterfall's suite", () => {
    expect(run(tree('mac_tests', { v8: { Other: 'mac_tests' }, w: both })).steps).toEqual([]);
  });

  test('is given the member that is left, unless another waterfall names it', () => {
    const pair = (others: Record<string, Record<string, string>>) => ({
      ...tree('', { ...others, w: both }),
      [SUITES]: 'all: [q, r]\nq:\n  v:\nr:\n  x:\n',
    });
    expect(run(pair({})).steps).toEqual(['use-composition 1']);
    expect(run(pair({ v8: { Other: 'r' } })).steps).toEqual([]);
  });

  test('keeps the removal while a modification sleeps behind it', () => {
    const given = tree('mac_tests', { w: { ...both, Other: 'mac_tests' } });
    const exceptions = 'v:\n  modifications:\n    Mac: {x: 1}\n  remove_from: [Mac]\n';
    expect(run({ ...given, [EXCEPTIONS]: exceptions }, true).steps).toEqual([]);
  });
});

test('a test that no bot runs stays while a modification sleeps', () => {
  const exceptions = 't:\n  modifications:\n    a: {x: 1}\n  remove_from: [a, b]\n';
  expect(run({ ...TWO, [EXCEPTIONS]: exceptions }, true).steps).toEqual([]);
});

describe('two suites that are the same', () => {
  const twins = (first: string, second: string) => `${first}:\n  t:\n\n${second}:\n  t:\n`;

  test('are merged under the name that suits all of their bots', () => {
    const { files, steps } = run({
      [BOTS]: bots({ Linux: 'linux_tests', Mac: 'all_tests' }),
      [SUITES]: twins('linux_tests', 'all_tests'),
    });
    expect(steps).toEqual(['merge 0']);
    expect(files).toEqual({
      [BOTS]: bots({ Linux: 'all_tests', Mac: 'all_tests' }),
      [SUITES]: 'all_tests:\n  t:\n',
    });
  });

  test('stay apart if neither name does, or if different waterfalls run them', () => {
    const named = bots({ Linux: 'linux_tests', Mac: 'mac_tests' });
    expect(run({ [BOTS]: named, [SUITES]: twins('linux_tests', 'mac_tests') }).steps).toEqual([]);
    const apart = waterfalls({ v: { Linux: 'linux_tests' }, w: { Mac: 'all_tests' } });
    expect(run({ [BOTS]: apart, [SUITES]: twins('linux_tests', 'all_tests') }).steps).toEqual([]);
  });

  test('keep the one that has the comments', () => {
    const { files } = run({
      [BOTS]: bots({ a: 'base', b: 'core' }),
      [SUITES]: '# Quick ones.\nbase:\n  t:\n\ncore:\n  t: # It is slow.\n',
    });
    expect(files[SUITES]).toBe('# Quick ones.\ncore:\n  t: # It is slow.\n');
  });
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

  test('a bot that removes nothing keeps its composition', () => {
    const { files } = run(tree(['a', 'b', 'c', 'Mac'], removed(['v'], 'a, b, c')), true);
    const moved = 'all_without_v';
    expect(files[BOTS]).toBe(bots({ a: moved, b: moved, c: moved, Mac: 'all' }));
  });

  test.each([
    [40, 1],
    [41, 0],
  ])('a composition of %i characters gives %i with a name of at most 50', (length, steps) => {
    const given = tree([...'abcdef'], removed(['v'], 'a, b, c'));
    const renamed = Object.entries(given).map(([file, text]) => [
      file,
      text.replace(/\ball\b/g, 'z'.repeat(length)),
    ]);
    expect(run(Object.fromEntries(renamed), true).steps).toHaveLength(steps);
  });

  test('none is made for tests and bots that have nothing in common', () => {
    const given = tree([...'abcdef'], removed(['t', 'u', 'y', 'v'], 'a, b'));
    expect(run(given, true).files[SUITES]).not.toMatch(/_etc|_2/);
  });

  test('a step that builds on another is refused alone, and the other is named', () => {
    const project = load({
      [BOTS]: bots({ a: 'all', b: 'all', c: 'all', d: 'more', e: 'all' }),
      [SUITES]: `${COMPOSED}more: [q, s]\n`,
      [EXCEPTIONS]: removed(['u'], 'a, b, c, d'),
    });
    const choose = (...numbers: number[]) => simplify(project, { newSuites: true, numbers });
    expect(choose(1, 2).steps.map(({ kind }) => kind)).toEqual(['split-suite', 'drop-from-suite']);
    expect(choose(1)).toMatchObject({ after: 1, newSuites: ['u', 'all_without_u'] });
    expect(() => choose(2)).toThrow(expect.objectContaining({ hint: 'Add --step 1.' }));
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

test.each([
  ['# See ?a=1 &amp; more.\ns:\n  t: {note: a &b}\n  u:\n', 1],
  ['s:\n  t: &t {}\n  u: *t\n', 0],
])('only a real alias keeps the note from being given: %j', (suites, notes) => {
  const project = load({ ...TWO, [SUITES]: suites, [EXCEPTIONS]: 't: {remove_from: [a, b]}\n' });
  const findings = checkProject(project, { extraRules: [simplifyRule] });
  expect(findings.filter(({ rule }) => rule === 'simplify')).toHaveLength(notes);
});
