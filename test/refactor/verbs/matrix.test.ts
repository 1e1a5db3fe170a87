import { outcome } from '../../support/refactor';
import { command, expectEdit, HARBOUR, notesOf, refusalOf } from '../harbour';

const V1 = "          'V1',\n";
const V2 = "          'V2',\n";

test('a new variant is defined, and listed for the suites that have variants', () => {
  expectEdit(HARBOUR, 'add variant V3 --in phones identifier=three', {
    variants: [[/\}\n$/, "  'V3': {\n    'identifier': 'three',\n  },\n}\n"]],
    test_suites: [[V2, V2 + V2.replace('2', '3')]],
  });
});

test('--suite chooses the entry', () => {
  expectEdit(HARBOUR, 'add variant V1 --in phones --suite extra', {
    test_suites: [["'extra': {},", `'extra': {\n        'variants': [\n${V1}        ],\n      },`]],
  });
  expectEdit(
    HARBOUR,
    'add variant V1 --in phones --suite extra\nremove variant V1 --in phones --suite extra',
    {
      test_suites: [
        ["      'extra': {},\n", ''],
        [/ {4}'extra': [^]*?\n {4}\},\n/, ''],
      ],
    },
  );
});

test('an empty suite becomes a matrix', () => {
  const { files } = outcome(
    HARBOUR,
    command('add suite tabs\nadd variant V1 --in tabs --suite extra'),
  );
  expect(files['test_suites.pyl']).toMatch(/\n {4}'tabs': \{\n {6}'extra': \{\n.*\n.*'V1'[^:]*$/);
});

test('a variant that leaves its last matrix goes', () => {
  const test_suites = [[V1, '']] as const;
  expectEdit(HARBOUR, 'remove variant V1 --in phones --keep-unused', { test_suites });
  expectEdit(HARBOUR, 'remove variant V1 --in phones', {
    test_suites,
    variants: [["  'V1': {\n    'identifier': 'one',\n  },\n", '']],
  });
});

test('what is so already is said', () => {
  expect(notesOf(HARBOUR, 'add variant V1 --in phones')).toEqual([
    'The variant "V1" is already in "phones" for "core".',
  ]);
  expect(notesOf(HARBOUR, 'remove variant V1 --in phones --suite extra')[0]).toContain('is not in');
});

test.each([
  ['add suite s\nset suite s --in phones mixins+=fast', 'bbgen add suite s --in phones'],
  ['set suite core --in phones mixin+=fast', 'Did you mean "mixins"?'],
  ['add variant V9 --in phones', 'there is no variant "V9"'],
  ['add variant V1 --in core', 'not a matrix suite\nIt is part of "phones".'],
  ['add variant V1 --in phones --suite cor', 'Did you mean "core"?'],
  ['add suite tabs\nadd variant V1 --in tabs', 'Name one with --suite.'],
])('%s is refused', (script, message) => expect(refusalOf(HARBOUR, script)).toContain(message));

test("set changes a suite's entry in a matrix", () => {
  const script = 'set suite extra --in phones mixins+=fast';
  expectEdit(HARBOUR, script, {
    test_suites: [
      ["'extra': {},", "'extra': {\n        'mixins': [\n          'fast',\n        ],\n      },"],
    ],
  });
  expectEdit(HARBOUR, `${script}\n${script.replace('+=', '-=')}`, {});
});
