import { outcome } from '../support/refactor';
import {
  command,
  expectEdit,
  HARBOUR,
  notesOf,
  refusalOf,
  swapped,
  withExceptions,
} from './harbour';

const listed = (...lines: string[]) =>
  withExceptions(
    `{\n  'hull_tests': {\n    'remove_from': [\n${lines.map((line) => `      ${line}\n`).join('')}    ],\n  },\n}\n`,
  );
const expectList = (before: string[], script: string, after: string[]) =>
  expectEdit(listed(...before), script, {
    test_suite_exceptions: [[/^[^]*$/, listed(...after)['test_suite_exceptions.pyl']!]],
  });

// prettier-ignore
test.each([
  ['a shared reason stays', ['# Leaks: bug 1', "'Dock',", "'Pier',"], 'enable hull_tests --on Dock', ['# Leaks: bug 1', "'Pier',"]],
  ['it stays though each bot has a remark', ['# Leaks: bug 1', "'Dock',  # a", "'Pier',  # b"], 'enable hull_tests --on Dock', ['# Leaks: bug 1', "'Pier',  # b"]],
  ['it stays if it speaks of several', ['# These leak', "'Dock',", "'Pier',  # b"], 'enable hull_tests --on Dock', ['# These leak', "'Pier',  # b"]],
  ["one bot's reason goes with it", ['# Leaks: bug 1', "'Dock',", "'Pier',  # bug 2"], 'enable hull_tests --on Dock', ["'Pier',  # bug 2"]],
  ['so does one that names it', ['# Dock leaks', "'Dock',", "'Pier',"], 'enable hull_tests --on Dock', ["'Pier',"]],
  ['a commented-out bot stays', ["# 'Quay',", "'Dock',", "'Pier',  # b"], 'enable hull_tests --on Dock', ["# 'Quay',", "'Pier',  # b"]],
  ["a new bot is not put under another's reason", ['# bug 1', "'Dock',"], 'disable hull_tests --on Pier', ["'Pier',", '# bug 1', "'Dock',"]],
  ['with its own it follows the others', ['# bug 1', "'Dock',", "'Quay',"], "disable hull_tests --on Pier --reason 'bug 2'", ['# bug 1', "'Dock',", "'Quay',", '# bug 2', "'Pier',"]],
  ['it repeats the waterfall to leave a reason', ['# port.ci', '# bug 1', "'Dock',"], 'disable hull_tests --on Pier', ['# port.ci', '# bug 1', "'Dock',", '# port.ci', "'Pier',"]],
  ['a disabled test gains a reason', ["'Dock',  # a", "'Pier',"], 'disable hull_tests --on Pier --reason b', ["'Dock',  # a", "'Pier',  # b"]],
  ['and keeps the one it had', ["'Dock',  # a", "'Pier',"], 'disable hull_tests --on Dock --reason b', ["'Dock',  # a", '         # b', "'Pier',"]],
  ['the same reason is not repeated', ["'Dock',  # a"], 'disable hull_tests --on Dock --reason a', ["'Dock',  # a"]],
])('in remove_from, %s', (_, before, script, after) => expectList(before, script, after));

describe('a comment above a modification', () => {
  const entry = (bot: string, field: string) => `      '${bot}': {\n        ${field},\n      },\n`;
  const DOCK = entry('Dock', "'ci_only': True");
  const unset = (comment: string, other: string, stays: boolean) =>
    expectEdit(
      withExceptions(
        `{\n  'hull_tests': {\n    'modifications': {\n      ${comment}\n${DOCK}${entry('Pier', other)}    },\n  },\n}\n`,
      ),
      'set test hull_tests --on Dock --unset ci_only',
      { test_suite_exceptions: [[stays ? DOCK : `      ${comment}\n${DOCK}`, '']] },
    );

  test('goes with it', () => unset('# Slow: bug 1', "'x': 1", false));
  test('stays for another that says the same', () => unset('# Slow', "'ci_only': True", true));
  test('goes if it names only this bot', () => unset("# Dock's disk", "'ci_only': True", false));
  test('stays if it is a heading', () => unset('# port.ci', "'x': 1", true));
});

const MAST = "      'mast_tests': {},\n";
const HULL = "      'hull_tests': {},\n";

test.each([
  "      # TODO: mend it.\n      # 'jib_tests': {},\n",
  "      # TODO: mend it.\n      # 'jib_tests': {\n      #   'ci_only': True,\n      # },\n",
  '      # TODO: mend it.\n      # jib_tests:\n      #   ci_only: true\n',
  '      # jib_tests: {}\n',
])('a commented-out test is not part of the test below it: %j', (lines) => {
  const own = '      # Slow.\n';
  const tree = swapped(HARBOUR, { test_suites: [[MAST, lines + own + MAST]] });
  expectEdit(tree, 'remove test mast_tests', { test_suites: [[own + MAST, '']] });
});

describe('--comment', () => {
  const commented = swapped(HARBOUR, { test_suites: [[HULL, `      # Old.\n${HULL}`]] });

  test('stands above a new entry, and goes with it', () => {
    const add = "add test jib_tests --in core --comment 'Why: bug 3'";
    expectEdit(HARBOUR, add, {
      test_suites: [[MAST, `      # Why: bug 3\n      'jib_tests': {},\n${MAST}`]],
    });
    expectEdit(HARBOUR, `${add}\nremove test jib_tests`, {});
  });

  test("replaces the entry's own, or deletes it", () => {
    expectEdit(commented, 'set test hull_tests --comment New.', {
      test_suites: [['Old.', 'New.']],
    });
    expectEdit(commented, "set test hull_tests --comment ''", {
      test_suites: [['      # Old.\n', '']],
    });
    const beside = swapped(HARBOUR, { mixins: [["'fast': {", "'fast': {  # Old."]] });
    expectEdit(beside, "set mixin fast --comment ''", { mixins: [['  # Old.', '']] });
  });

  test('leaves a heading to the entries that share it', () => {
    const headed = swapped(commented, { test_suites: [['Old.', 'These are slow.']] });
    expectEdit(headed, 'set test hull_tests --comment New.', {
      test_suites: [[HULL, HULL.replace('\n', '  # New.\n')]],
    });
    expect(notesOf(headed, "set test hull_tests --comment ''")).toEqual([
      'The comment "# These are slow." is about several entries, so it stays.',
    ]);
  });

  test('is written on a copied bot, a modification and a member, or else refused', () => {
    for (const line of [
      'add bot Quay --in port.ci --like Dock',
      'set test hull_tests --on Dock ci_only=true',
      'add suite extra --in phones',
      'add suite more',
      'add variant V1 --in phones',
      'add mixin fast',
    ])
      expect(
        Object.values(outcome(HARBOUR, command(`${line} --comment Why.`)).files),
      ).toContainEqual(expect.stringContaining('# Why.\n'));
    expect(refusalOf(HARBOUR, 'set test hull_tests --on Dock --comment Why.')).toMatch(
      /^1 .* the comment has no place/,
    );
  });
});
