import { outcome } from '../support/refactor';
import { command, HARBOUR, notesOf, refusalOf, swapped } from './harbour';

const LONG = 'a_mixin_with_a_name_that_is_so_long_that_it_needs_a_line';
const WIDE = swapped(HARBOUR, { mixins: [['{\n', `{\n  '${LONG}': {},\n`]] });
const textOf = (tree: typeof HARBOUR, script: string, file = 'waterfalls.pyl') =>
  outcome(tree, command(script)).files[file];

test('a list that outgrows its line is spread', () => {
  expect(textOf(WIDE, `set bot Pier mixins+=${LONG}`)).toContain(
    `'mixins': [\n          'old_os',\n          '${LONG}',\n        ],`,
  );
});

test('it fills its lines where the file does, and goes back on one', () => {
  const packed = "[\n          'old_os', 'fast'\n        ]";
  const tree = swapped(WIDE, { waterfalls: [["['old_os', 'fast']", packed]] });
  const script = `set bot Pier mixins+=${LONG} mixins+=fast`;
  expect(textOf(tree, script)).toContain(
    `'mixins': [\n          'old_os', '${LONG}',\n          'fast'\n        ],`,
  );
  expect(textOf(tree, `${script}\n${script.replaceAll('+=', '-=')}`)).toBeUndefined();
});

test('a spread list with a last comma stays spread', () => {
  const spread = "[\n          'old_os', 'fast',\n        ]";
  const tree = swapped(HARBOUR, { waterfalls: [["['old_os', 'fast']", spread]] });
  expect(textOf(tree, 'set bot Dock mixins-=fast')).toContain(spread.replace(" 'fast',", ''));
});

test('a commented-out copy of a new test is pointed out', () => {
  const tree = swapped(HARBOUR, {
    test_suites: [["      'mast_tests'", "      # 'jib_tests': {},\n      'mast_tests'"]],
  });
  expect(notesOf(tree, 'add test jib_tests --in core')).toEqual([
    expect.stringContaining('"core" still has a commented-out "jib_tests"'),
  ]);
  expect(notesOf(tree, 'add test jib --in core')).toEqual([]);
});

describe('--replacements', () => {
  const set = 'set test hull_tests --on Dock --replacements';

  test('takes an argument off one bot, and gives it back', () => {
    const file = 'test_suite_exceptions.pyl';
    expect(textOf(HARBOUR, `${set} args.--fast=null`, file).replace(/\s/g, '')).toBe(
      "{'hull_tests':{'replacements':{'Dock':{'args':{'--fast':None,},},},},}",
    );
    expect(
      textOf(HARBOUR, `${set} args.--fast=null\n${set} --unset args.--fast`, file),
    ).toBeUndefined();
  });

  test.each([
    [`${set} args.--fast=None`, /^2 .*would be the text "None"/],
    [`${set} args.--slow=null`, /^1 [^]*has no "--slow"/],
    ['set test hull_tests --replacements args.--fast=null', /^2 .*needs --on/],
  ])('%s is refused', (line, message) => expect(refusalOf(HARBOUR, line)).toMatch(message));
});
