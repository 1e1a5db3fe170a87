import { addLayer } from '../../../refactor/verbs/add-layer';
import { addSuite } from '../../../refactor/verbs/add-suite';
import { addTest } from '../../../refactor/verbs/add-test';
import { addBot } from '../../../refactor/verbs/add-bot';
import { parseEdits } from '../../../refactor/fields/parse';
import { removeBot, removeLayer, removeSuite, removeTest } from '../../../refactor/verbs/remove';
import { setTest } from '../../../refactor/verbs/set';
import { rename } from '../../../refactor/verbs/rename';
import { edited } from '../../support/check';
import { oneBot, type Tree } from '../../support/memory';
import { EXCEPTIONS, failure, NAMESAKES, NAMESAKES_2026, outcome } from '../../support/refactor';

const SUITES = 'test_suites.yaml';
const replaced = (tree: Tree, file: string, from: string, to: string) => ({
  [file]: edited(tree, file, from, to)[file],
});

describe('add', () => {
  test('puts a test in its sorted place', () => {
    expect(
      outcome(NAMESAKES, (project) =>
        addTest(project, 'cc', ['common'], parseEdits(['ci_only=true'])),
      ).files,
    ).toEqual(replaced(NAMESAKES, SUITES, '  net:', '  cc:\n    ci_only: true\n  net:'));
  });

  test('accepts a test that is there already, unless it differs', () => {
    expect(
      outcome(NAMESAKES, (project) => addTest(project, 'net', ['common'], parseEdits([]))).notes,
    ).toEqual([`The test "net" is already there. (${SUITES}:3)`]);
    expect(
      failure(NAMESAKES, (project) => addTest(project, 'net', ['common'], parseEdits(['a=1']))),
    ).toMatch(/^1 .*exists, with other fields/);
    expect(failure(NAMESAKES, (project) => addTest(project, 'x', ['all'], parseEdits([])))).toMatch(
      /^2 "all" is made of suites.*--in common/s,
    );
    expect(failure(NAMESAKES, (project) => addTest(project, ' ', ['common'], parseEdits([])))).toBe(
      '2 a name cannot be empty',
    );
  });

  test('puts a suite among the basic ones, and in a composition or a matrix', () => {
    expect(outcome(NAMESAKES, (project) => addSuite(project, 'dom', ['all'])).files[SUITES]).toBe(
      String(NAMESAKES[SUITES])
        .replace('extra:', 'dom: {}\nextra:')
        .replace('  - extra', '  - dom\n  - extra'),
    );
    expect(
      outcome(NAMESAKES_2026, (project) => addSuite(project, 'z', ['matrix'])).files[SUITES],
    ).toBe(`${String(NAMESAKES_2026[SUITES]).replace('matrix_c', '  z: {}\nmatrix_c')}    z: {}\n`);
    expect(outcome(NAMESAKES, (project) => addSuite(project, 'extra', ['all'])).files).toEqual({});
    expect(failure(NAMESAKES, (project) => addSuite(project, 'extra', ['common']))).toBe(
      '2 "common" holds tests, so it cannot hold suites',
    );
  });

  test('makes a composition of an empty suite', () => {
    const tree = edited(NAMESAKES_2026, SUITES, '  common:', '  both: {}\n  common:');
    expect(outcome(tree, (project) => addSuite(project, 'gpu', ['both'])).files[SUITES]).toBe(
      String(NAMESAKES_2026[SUITES]).replace(
        'matrix_c',
        'compound_suites:\n  both: [gpu]\nmatrix_c',
      ),
    );
  });

  test('keeps basic suites and compositions apart in one table, whatever strays it has', () => {
    const text = 'a: {}\nm: {}\nb: {}\nc: {}\ns:\n  t: {}\nall: [s]\nz: [s]\n';
    const tree = { ...oneBot(), [SUITES]: text };
    const added = outcome(tree, (project) => addSuite(project, 'n')).files;
    expect(added[SUITES]).toBe(text.replace('s:', 'n: {}\ns:'));
    expect(
      outcome({ ...tree, ...added }, (project) => addSuite(project, 's', ['n'])).files[SUITES],
    ).toBe(text.replace('z:', 'n: [s]\nz:'));
  });

  test("orders a new entry's fields as the file does", () => {
    const edits = parseEdits(['swarming.shards=3', 'args+=--x']);
    expect(
      outcome(NAMESAKES, (project) => addTest(project, 'z', ['gpu'], edits)).files[SUITES],
    ).toContain('  z:\n    args: [--x]\n    swarming:\n      shards: 3\n');
  });

  test('puts a mixin of its own before a borrowed one', () => {
    const tree = {
      ...NAMESAKES_2026,
      'bbgen.yaml': 'mixin_files: [own.yaml, mixins.yaml]\n',
      'own.yaml': '{}\n',
    };
    const added = (edit: string) =>
      outcome(tree, (project) => addLayer(project, 'mixin', 'fast', parseEdits([edit])));
    expect(added('args+=--fast').files).toEqual({});
    expect(added('args+=--faster')).toEqual({
      files: { 'own.yaml': 'fast:\n  args: [--faster]\n' },
      notes: ['It takes the place of the borrowed mixin "fast". (mixins.yaml:1)'],
    });
  });

  test('adds a mixin', () => {
    expect(
      outcome(NAMESAKES_2026, (project) =>
        addLayer(project, 'mixin', 'ci', parseEdits(['ci_only=true'])),
      ).files,
    ).toEqual(replaced(NAMESAKES_2026, 'mixins.yaml', 'fast:', 'ci:\n  ci_only: true\nfast:'));
  });

  describe('bot --like', () => {
    const text =
      'net:\n  modifications:\n    Linux: {a: 1}\nui:\n  remove_from:\n    - Linux main # slow\n';
    const tree = { ...NAMESAKES, [EXCEPTIONS]: text };
    const like = (
      name: string,
      edits: string[] = [],
      copiesExceptions = true,
      within: Tree = tree,
    ) =>
      outcome(within, (project) =>
        addBot(
          project,
          { name, waterfalls: ['try'], like: 'Linux main', copiesExceptions },
          parseEdits(edits),
        ),
      );

    test('copies the bot, and its exceptions with their reasons', () => {
      expect(like('New').files).toEqual({
        'waterfalls.yaml': `${NAMESAKES['waterfalls.yaml']}    New:\n      test_suites:\n        gtest_tests: all\n`,
        [EXCEPTIONS]: `${text.replace('ui:', '    New: {a: 1}\nui:')}    - New # slow\n`,
      });
    });

    test('copies none that would be dead, and none on request', () => {
      expect(like('New', ['test_suites.gtest_tests=common']).files[EXCEPTIONS]).toBe(
        text.replace('ui:', '    New: {a: 1}\nui:'),
      );
      expect(Object.keys(like('New', [], false).files)).toEqual(['waterfalls.yaml']);
    });

    test('names the waterfall where the new bot has a namesake', () => {
      expect(like('Mac').files[EXCEPTIONS]).toContain('    Mac try: {a: 1}\n');
    });

    test('stands next to its model in a waterfall that is not sorted', () => {
      const bots = (...names: string[]) =>
        `- name: w\n  machines:\n${names.map((name) => `    ${name}: {}\n`).join('')}`;
      const wanted = { name: 'x', waterfalls: ['w'], like: 'c', copiesExceptions: true };
      expect(
        outcome({ ...oneBot(), 'waterfalls.yaml': bots('c', 'b', 'a') }, (project) =>
          addBot(project, wanted, parseEdits([])),
        ).files,
      ).toEqual({ 'waterfalls.yaml': bots('c', 'x', 'b', 'a') });
    });

    test('accepts only the same copy again', () => {
      expect(like('Linux', ['test_suites.gtest_tests=common']).files).toEqual({});
      expect(() => like('Linux')).toThrow('exists, with other fields');
    });

    test('writes out an alias that an edit goes through', () => {
      const anchored = edited(
        edited(
          NAMESAKES,
          'waterfalls.yaml',
          '- name: main\n',
          '- name: main\n  x: &suites {gtest_tests: all}\n',
        ),
        'waterfalls.yaml',
        'test_suites:\n        gtest_tests: all',
        'test_suites: *suites',
      );
      expect(
        like('New', ['test_suites.gtest_tests=extra'], true, anchored).files['waterfalls.yaml'],
      ).toMatch(/New:\n {6}test_suites:\n {8}gtest_tests: extra\n$/);
    });

    test('needs a waterfall that exists', () => {
      expect(
        failure(tree, (project) =>
          addBot(
            project,
            { name: 'b', waterfalls: ['tri'], copiesExceptions: true },
            parseEdits([]),
          ),
        ),
      ).toBe('2 there is no waterfall "tri"\nDid you mean "try"?');
    });
  });
});

describe('remove', () => {
  const KEPT = 'base:\n  remove_from: [Solaris]\n';

  test('a bot takes its mentions and what only it used, and leaves older mistakes', () => {
    const tree = {
      ...NAMESAKES,
      [EXCEPTIONS]: `${KEPT}net:\n  remove_from: [Linux, Linux main]\nui:\n  modifications:\n    Linux: {a: 1}\n`,
      'bbgen.yaml': 'mirrors:\n  both: [Linux main, Mac]\n  one: Linux main\n',
    };
    expect(outcome(tree, (project) => removeBot(project, 'Linux main', {}))).toEqual({
      files: {
        ...replaced(
          tree,
          'waterfalls.yaml',
          '    Linux:\n      test_suites:\n        gtest_tests: all\n',
          '',
        ),
        [SUITES]: String(tree[SUITES])
          .replace('extra:\n  ui: {}\n', '')
          .replace(/all:.*/s, ''),
        [EXCEPTIONS]: `${KEPT}net:\n  remove_from: [Linux]\n`,
        'bbgen.yaml': 'mirrors:\n  both: [Mac]\n',
      },
      notes: ['Also deleted, as nothing uses them now: the suite "all" and the suite "extra".'],
    });
    expect(
      outcome(tree, (project) => removeBot(project, 'Linux main', { keepUnused: true })).files[
        SUITES
      ],
    ).toBeUndefined();
  });

  test('a waterfall stays when empty, and unused variants and mixins go in turn', () => {
    const { files } = outcome(NAMESAKES_2026, (project) => removeBot(project, 'Linux main', {}));
    expect(files['waterfalls.yaml']).toMatch(/^- name: main\n {2}machines: \{\}\n/);
    expect([files['variants.yaml'], files['mixins.yaml']]).toEqual(['{}\n', '{}\n']);
  });

  test('a generated file keeps what is unused, and so does a mixin that opts out', () => {
    const tree = edited(
      edited(NAMESAKES_2026, 'variants.yaml', 'NEW', '# GENERATED FILE\n\nNEW'),
      'mixins.yaml',
      'jammy:',
      'jammy:\n  fail_if_unused: false',
    );
    const { files, notes } = outcome(tree, (project) => removeBot(project, 'Linux main', {}));
    expect(Object.keys(files)).toEqual(['waterfalls.yaml', SUITES]);
    expect(notes).toContain(
      'variants.yaml is generated, so it keeps what is now unused: the variant "NEW".',
    );
  });

  test('a suite stays if a line with a mistake names it', () => {
    const tree = edited(
      NAMESAKES,
      'waterfalls.yaml',
      'test_suites:\n        gpu_telemetry_tests: gpu',
      'test_suite:\n        gtest_tests: all\n      test_suites:\n        gpu_telemetry_tests: gpu',
    );
    const { files, notes } = outcome(tree, (project) => removeBot(project, 'Linux main', {}));
    expect(files[SUITES]).toBeUndefined();
    expect(notes).toEqual([
      'Kept the suite "all": this line names it too, though a mistake keeps the line from counting. (waterfalls.yaml:8)',
    ]);
  });

  test("a test's exceptions go with its last definition, unless one is hidden by a slip", () => {
    const tree = { ...NAMESAKES, [EXCEPTIONS]: `${KEPT}ui:\n  remove_from: [Linux, Mac]\n` };
    expect(outcome(tree, (project) => removeTest(project, 'ui', {})).files[EXCEPTIONS]).toBe(KEPT);
    const nested = edited(tree, SUITES, '  base: {}', '  base:\n    ui: {}');
    expect(
      outcome(nested, (project) => removeTest(project, 'ui', {})).files[EXCEPTIONS],
    ).toBeUndefined();
  });

  test('a suite leaves its bots and compositions, or only one composition', () => {
    const { files } = outcome(NAMESAKES, (project) => removeSuite(project, 'common', {}));
    expect(files['waterfalls.yaml']).not.toContain('common');
    expect(files[SUITES]).toBe('extra:\n  ui: {}\ngpu:\n  pixel: {}\nall: [extra]\n');
    expect(
      outcome(NAMESAKES, (project) => removeSuite(project, 'common', { compositions: ['all'] }))
        .files,
    ).toEqual(replaced(NAMESAKES, SUITES, 'all:\n  - common\n  - extra', 'all: [extra]'));
    expect(
      outcome(NAMESAKES, (project) => removeSuite(project, 'gpu', { compositions: ['all'] })).files,
    ).toEqual({});
  });

  test('a mixin leaves its lists, and a last variant takes its matrix entry along', () => {
    expect(
      outcome(NAMESAKES_2026, (project) => removeLayer(project, 'mixin', 'jammy', {})).files,
    ).toEqual({
      'mixins.yaml': 'fast:\n  args: [--fast]\n',
      ...replaced(NAMESAKES_2026, 'waterfalls.yaml', '      mixins: [jammy]\n', ''),
    });
    expect(
      outcome(NAMESAKES_2026, (project) =>
        removeLayer(project, 'variant', 'NEW', { keepUnused: true }),
      ).files[SUITES],
    ).toMatch(/matrix:\n {4}common: \{\}\n$/);
  });
});

test('a test without fields is a bare key where the others are', () => {
  const text = 's:\n  a:\n  b:\n  t:\n';
  const tree = { ...oneBot(), [SUITES]: text };
  expect(
    outcome(tree, (project) => addTest(project, 'u', ['s'], parseEdits([]))).files[SUITES],
  ).toBe(`${text}  u:\n`);
  const renamed = {
    ...tree,
    ...outcome(tree, (project) => rename(project, 'test', 't', 'u')).files,
  };
  expect(outcome(renamed, (project) => rename(project, 'test', 'u', 't')).files[SUITES]).toBe(text);
  const unset = outcome(renamed, (project) => setTest(project, 'u', {}, parseEdits([], ['test'])));
  expect(unset.files[SUITES]).toBe(text.replace('t:', 'u:'));
});
