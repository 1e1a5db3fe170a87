import { oneBot } from '../../support/memory';
import { outcome } from '../../support/refactor';
import {
  command,
  expectEdit,
  HARBOUR,
  notesOf,
  refusalOf,
  swapped,
  withExceptions,
} from '../harbour';

const entry = (name: string, folder: string, type: string) =>
  `  '${name}': {\n    'label': '${folder}:${name}',\n    'type': '${type}',\n  },\n`;
const KEEL = entry('keel_tests', '//ship/low', 'raw');

describe('add', () => {
  test.each([
    ['//ship', '', 'console_test_launcher'],
    ['//ship/low', '', 'raw'],
    ['//ship/low/aft', '', 'raw'],
    ['//shore', '', 'console_test_launcher'],
    ['//ship', '--type script', 'script'],
  ])('a test in %s %s gets a target of the type %s', (folder, flag, type) => {
    expectEdit(HARBOUR, `add test jib_tests --in core --label ${folder}:jib_tests ${flag}`, {
      test_suites: [["      'mast", "      'jib_tests': {},\n      'mast"]],
      gn_isolate_map: [[KEEL, entry('jib_tests', folder, type) + KEEL]],
    });
  });

  test('a lone neighbour is outvoted by several in the folder above', () => {
    const script = 'add target aft label=//ship:aft\nadd target jib label=//ship/low:jib';
    expect(notesOf(HARBOUR, script)[1]).toContain('has the type console_test_launcher');
  });

  test('the target is the one that the test runs', () => {
    const line = 'add test jib --in core test=keel_tests --label //ship/low:keel_tests';
    expect(notesOf(HARBOUR, line)).toEqual([
      'The target "keel_tests" is already there. (gn_isolate_map.pyl:6)',
    ]);
  });

  test.each([
    ['add target jib', /^2 .* needs a label/],
    ['add target jib label=ship:jib', /^2 .* needs a label/],
    ['add target keel_tests label=//ship:keel_tests', /^1 .* exists, with other fields/],
    ['add test jib --in core --label //ship:other', /^1 .*\n.*followed by that name/],
  ])('refuses %s', (line, message) => expect(refusalOf(HARBOUR, line)).toMatch(message));

  test('the first target needs its type', () => {
    const tree = { ...HARBOUR, 'gn_isolate_map.pyl': '{}' };
    expect(refusalOf(tree, 'add target a label=//:a')).toMatch(/^2 .* needs a type/);
  });
});

test('set changes the entry, and with it the ids of the tests', () => {
  expectEdit(HARBOUR, 'set target keel_tests label=//hold:keel_tests type=script', {
    gn_isolate_map: [[KEEL, entry('keel_tests', '//hold', 'script')]],
  });
});

describe('remove', () => {
  test('is refused while a bot builds the target', () => {
    expect(refusalOf(HARBOUR, 'remove target keel_tests')).toBe(
      '1 test_suites.pyl:8: the target "keel_tests" is built by "Buoy"; nothing was changed',
    );
  });

  test('counts compile targets and hand-written bots', () => {
    const tree = {
      ...HARBOUR,
      'perf.json': '{"P": {"additional_compile_targets": ["keel_tests"]}}',
    };
    expect(notesOf(tree, 'remove test keel_tests')).toEqual([]);
    expect(refusalOf(tree, 'remove test keel_tests\nremove target keel_tests')).toContain('by "P"');
  });

  test('is offered when the last test goes, unless a later line has done it', () => {
    expect(notesOf(HARBOUR, 'remove test keel_tests')).toEqual([
      'No bot builds the target "keel_tests" now. To delete it: bbgen remove target keel_tests',
    ]);
    const { files, notes } = outcome(
      HARBOUR,
      command('remove test keel_tests\nremove target keel_tests'),
    );
    expect([files['gn_isolate_map.pyl'], notes]).toEqual([
      HARBOUR['gn_isolate_map.pyl']!.replace(KEEL, ''),
      [],
    ]);
  });
});

describe('rename', () => {
  test('follows the entry, the label, keys, fields, compile targets and exceptions', () => {
    const tree = swapped(
      withExceptions("{\n  'hull_tests one': {\n    'remove_from': ['Buoy'],\n  },\n}\n"),
      {
        test_suites: [["'keel_tests': {}", "'keel_tests': {'test': 'hull_tests'}"]],
        waterfalls: [["'Pier': {\n", "$&        'additional_compile_targets': ['hull_tests'],\n"]],
      },
    );
    const everywhere = [[/hull_tests/g, 'deck_tests']] as const;
    expectEdit(tree, 'rename target hull_tests deck_tests', {
      gn_isolate_map: everywhere,
      test_suites: everywhere,
      test_suite_exceptions: everywhere,
      waterfalls: everywhere,
    });
  });

  test('keeps the tables sorted', () => {
    const mast = entry('mast_tests', '//ship', 'console_test_launcher');
    expectEdit(HARBOUR, 'rename target mast_tests aft_tests', {
      gn_isolate_map: [
        [mast, ''],
        ['{\n', `{\n${mast.replaceAll('mast', 'aft')}`],
      ],
      test_suites: [[/( +'hull_tests.*\n)( +)'mast(.*\n)/, "$2'aft$3$1"]],
    });
  });

  test('leaves a test of that key that runs another binary, and its exceptions', () => {
    const tree = swapped(withExceptions("{'hull_tests': {'remove_from': ['Dock']}}\n"), {
      test_suites: [["    'extra': {\n", "    'dry': {'hull_tests': {'test': 'keel_tests'}},\n$&"]],
    });
    const { files } = outcome(tree, command('rename target hull_tests deck_tests'));
    expect(files['test_suites.pyl']).toContain("'dry': {'hull_tests'");
    expect(files['test_suite_exceptions.pyl']).toMatch(/'hull_tests'/);
    expect(files['test_suite_exceptions.pyl']).toMatch(/'deck_tests'/);
  });

  test('points at what only a person can judge', () => {
    const tree = swapped(HARBOUR, {
      gn_isolate_map: [["'raw',", "'raw',\n    'script': 'bin/run_keel_tests',"]],
    });
    expect(notesOf(tree, 'rename target keel_tests jib_tests')).toEqual([
      expect.stringMatching(/^gn_isolate_map.pyl still says "keel_tests".*:9\)$/),
    ]);
  });

  test('in 2018 it takes a short label, an isolate_name and an Android merge', () => {
    const tree = oneBot({
      tests: { t_tests: {}, u: { test: 't_tests' } },
      bot: { os_type: 'android' },
      more: { 'gn_isolate_map.yaml': 't_tests: {label: //a/t_tests, type: raw}\n' },
    });
    const { files } = outcome(tree, command('rename target t_tests s_tests'));
    expect(files['gn_isolate_map.yaml']).toBe('s_tests: {label: //a/t_tests:s_tests, type: raw}\n');
    expect(JSON.parse(files['test_suites.yaml'])).toEqual({
      s: { s_tests: {}, u: { test: 's_tests' } },
    });
  });

  test('refuses a name that is taken, or an exception that would wake', () => {
    expect(refusalOf(HARBOUR, 'rename target hull_tests mast_tests')).toMatch(
      /^1 .*already a target/,
    );
    const tree = withExceptions("{'deck_tests': {'remove_from': ['Dock']}}");
    expect(refusalOf(tree, 'rename target hull_tests deck_tests')).toMatch(/^1 .*would apply/);
  });
});
