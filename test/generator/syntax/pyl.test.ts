import { inlineJson } from '../../../generator/syntax/json/text';
import { parsePyl } from '../../../generator/syntax/pyl/parse';
import { readDocument } from '../../../generator/syntax/read-document';
import { at, type Mapping } from '../../../generator/syntax/value';
import { brief } from '../../support/memory';

const read = (text: string) => readDocument('f.pyl', Buffer.from(text));

test.each([
  [`{'a': [1, (2,), (), (3)], "b": None,}`, '{"a": [1, [2], [], 3], "b": null}'],
  [`{'b', 'a', 'b', 1, True, 1.0}`, '["b", "a", 1]'],
  ['[None, (None,), {None}]', '[null, [null], [null]]'],
  [
    '[0x1F, 0o17, 0b1_1, 0x_f, 1_000, 00, -3, + 4, -(5), -0]',
    '[31, 15, 3, 15, 1000, 0, -3, 4, -5, 0]',
  ],
  ['123456789012345678901234567890', '123456789012345678901234567890'],
  [
    '[1.0, -0.0, 1., .5, 1e3, 1e16, 1.5e-7, 0.0001, 1e999]',
    '[1.0, -0.0, 1.0, 0.5, 1000.0, 1e+16, 1.5e-07, 0.0001, Infinity]',
  ],
  [`'a' "b" # comment\n`, '"ab"'],
  [`['''x\ny''', """'""", '', ""]`, `["x\\ny", "'", "", ""]`],
  [
    String.raw`[r'a\b\'', u'\u00e9\x41\101\U0001F600', '\d']`,
    String.raw`["a\\b\\'", "\u00e9AA\ud83d\ude00", "\\d"]`,
  ],
  [`['a\\\nb', \\\n 1]`, '["ab", 1]'],
  [`{600: 'x', 0x10: 'y', '__proto__': 1}`, '{"16": "y", "600": "x", "__proto__": 1}'],
  [`{'a': 1, 'a': 2}`, '{"a": 2}'],
  ['{}, {},', '[{}, {}]'],
  ['# only a comment', 'null'],
])('reads %s', (text, json) => {
  expect(inlineJson(parsePyl(text))).toBe(json);
});

test('keeps integer-like keys in the order written', () => {
  expect([...(parsePyl(`{'b': 1, '10': 1, '9': 1}`) as Mapping).keys()]).toEqual(['b', '10', '9']);
});

test.each([
  [`{'a': true}`, '1:7 syntax: "true" is not a Python literal', 'Python spells it True.'],
  [
    `[foo()]`,
    '1:2 syntax: "foo" is not a Python literal',
    expect.stringContaining('never evaluated'),
  ],
  [`[f'a']`, '1:2 syntax: an f-string is not allowed', 'Drop the prefix "f".'],
  [`[b'a']`, '1:2 syntax: a bytes literal is not allowed', 'Drop the prefix "b".'],
  [`[1 + 2]`, '1:4 syntax: expected "," or "]", not "+"', undefined],
  [`[--1]`, '1:2 syntax: "-" must be followed by a number', expect.any(String)],
  [`[007]`, '1:2 syntax: "007" is not a number', expect.stringContaining('leading zero')],
  [`{\n 'a': {}\n\n 'b': {}\n}`, '2:9 syntax: a comma is missing', undefined],
  [
    `{\n 'a': 'x'\n 'b': 1}`,
    '3:5 syntax: expected "," or "}", not ":"',
    'Is a comma missing before this key?',
  ],
  [`{\n 'a': [\n  1,\n`, '2:7 syntax: this "[" is never closed', undefined],
  [`{\n 'a': [1}`, '2:9 syntax: expected "," or "]", not "}"', 'The "[" of line 2 is open.'],
  [`['a\n']`, '1:2 syntax: this string is never closed', `End it with '.`],
  [String.raw`['\x4']`, String.raw`1:3 syntax: a bad \x escape`, expect.any(String)],
  [`{(1, 2): 3}`, '1:2 syntax: a key must be a string or an integer', undefined],
  [
    `[\n<<<<<<< HEAD\n1,\n=======\n2,\n>>>>>>> x\n]`,
    '2:1 syntax: a merge-conflict marker',
    expect.any(String),
  ],
])('refuses %j', (text, message, hint) => {
  const { findings } = read(text);
  expect(brief(findings)).toEqual([`f.pyl:${message}`]);
  expect(findings[0].hint).toEqual(hint);
});

test('finds a scalar at its value, a container at its key, and a repeated key at the last', () => {
  const document = read(`{\n  'a': 1,\n  'b':\n    [2],\n  'a': 3,\n}`).document!;
  const root = document.value as Mapping;
  expect(document.place(at(root, 'a'))).toMatchObject({ line: 5, column: 8 });
  expect(document.place(at(root, 'b'))).toMatchObject({ line: 3, column: 3 });
  expect(document.place(at(root.get('b') as [], 0))).toMatchObject({ line: 4, column: 6 });
});

test('bytes are refused even where a repeated key would hide them from Python', () => {
  expect(() => parsePyl("{'a': b'x', 'a': 1}")).toThrow('a bytes literal is not allowed');
});
