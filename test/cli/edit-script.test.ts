import { expectEdit, HARBOUR, notesOf, refusalOf } from '../refactor/harbour';

test('a script is quoted as in a shell, with comments, blank lines and any line ends', () => {
  const script = [
    '\ufeff# Not run: remove bot Dock',
    '',
    `  bbgen set variant V1 'identifier=no #1' # it's the first`,
    'set variant V2 \\',
    '  identifier=no\\ #"2"',
  ];
  expectEdit(HARBOUR, script.join('\r\n'), {
    variants: [
      ["'one'", "'no #1'"],
      ["'two'", "'no #2'"],
    ],
  });
});

test.each([
  ["set bot 'Dock a=1\nset bot Pier' a=1", "2 line 2: a ' is not closed"],
  ['set bot Dock \\', '2 line 2: it ends in a \\, but no line follows'],
  ['generate', '2 line 2: "generate" is not an editing command\nChoose from add, disable'],
  ['bbgen', '2 line 2: an editing command is missing'],
  ['add', '2 line 2: something to add is missing'],
  ['add bots b', '2 line 2: "bots" is not something to add'],
  ['remove bot Dock --dry-run', '2 line 2: --dry-run is for the whole edit'],
  ['bbgen --dir=x remove bot Dock', '2 line 2: --dir is for the whole edit'],
  ['remove bot Dock Pier', '2 line 2: too many arguments'],
  ['remove bot Dock --keep-unusd', "2 line 2: unknown option '--keep-unusd'\n(Did you mean"],
  ['disable a --on b --reason c --reason d', '2 line 2: --reason takes one value'],
  ['remove bot Dok', '2 line 2: there is no bot "Dok"\nDid you mean "Dock"?'],
  ['set bot Dock mixins+=none', '1 line 2: the sources would not build'],
])('%j is refused by its line', (line, message) => {
  expect(refusalOf(HARBOUR, `add mixin a\n${line}`).slice(0, message.length)).toBe(message);
});

test("one line's flags do not carry over to the next", () => {
  const script = 'set test hull_tests --on Dock --unset a\nset test hull_tests b=1';
  expectEdit(HARBOUR, script, {
    test_suites: [["'hull_tests': {}", "'hull_tests': {\n        'b': 1,\n      }"]],
  });
});

test('a note names its line, and points at a place only if that has not moved', () => {
  const note = 'line 1: The mixin "fast" is already there.';
  expect(notesOf(HARBOUR, 'add mixin fast\nadd mixin z')).toEqual([`${note} (mixins.pyl:2)`]);
  expect(notesOf(HARBOUR, 'add mixin fast\nadd mixin a')).toEqual([note]);
});
