import { canonicalJson } from '../../../generator/output/canonical-json';
import { parseJson } from '../../../generator/syntax/json/parse';
import { parsePyl } from '../../../generator/syntax/pyl/parse';
import type { Value } from '../../../generator/syntax/value';

const print = (pyl: string) => canonicalJson(parsePyl(pyl)).toString();

test('indents by two, and keeps empty containers on one line', () => {
  expect(print(`{'b': [1, [], {}], 'a': {'c': None}}`)).toBe(
    '{\n  "a": {\n    "c": null\n  },\n  "b": [\n    1,\n    [],\n    {}\n  ]\n}\n',
  );
});

test('sorts keys by code point', () => {
  const text = print(String.raw`{'a': 0, '9': 0, '\U0001F600': 0, 'Z': 0, '10': 0, '\uff5e': 0}`);
  expect(text.match(/"[^"]*"/g)).toEqual([
    '"10"',
    '"9"',
    '"Z"',
    '"a"',
    '"\\uff5e"',
    '"\\ud83d\\ude00"',
  ]);
});

test('escapes all outside printable ASCII', () => {
  expect(print(String.raw`'"\\/\b\f\n\r\t\x00\x7f\xe9\ud800~'`)).toBe(
    String.raw`"\"\\/\b\f\n\r\t\u0000\u007f\u00e9\ud800~"` + '\n',
  );
});

test('JSON that is read and printed again keeps floats and long integers', () => {
  const text = '[\n  1.0,\n  1e+16,\n  -0.0,\n  12345678901234567890123\n]\n';
  expect(canonicalJson(parseJson(text)).toString()).toBe(text);
});

test('a value that comes again is printed for its new place and depth', () => {
  const shared = new Map([['k', ['v', 'v']]]);
  const first = new Map<string, Value>([['b', shared]]);
  const second = new Map<string, Value>([...first, ['a', [shared, shared]]]);
  const nested = [[[[first, second, [second]]]]];
  const plain = { k: ['v', 'v'] };
  const both = { a: [plain, plain], b: plain };
  expect(canonicalJson(nested).toString()).toBe(
    `${JSON.stringify([[[[{ b: plain }, both, [both]]]]], null, 2)}\n`,
  );
});

test('repeats survive the growth of the output', () => {
  const nested = [[[Array.from({ length: 3000 }, (_, index) => 'x'.repeat(500) + (index % 7))]]];
  expect(canonicalJson([nested]).toString()).toBe(`${JSON.stringify([nested], null, 2)}\n`);
});

test('mappings that all differ in their keys are still sorted, however many', () => {
  const shared = Array.from({ length: 50 }, (_, index) => [`a${100 + index}`, 1] as const);
  const numbers = Array.from({ length: 1200 }, (_, index) => index);
  const maps = numbers.map((index) => new Map([[`z${index}`, 0], ...shared]));
  const objects = numbers.map((index) => ({ ...Object.fromEntries(shared), [`z${index}`]: 0 }));
  expect(canonicalJson(maps).toString()).toBe(`${JSON.stringify(objects, null, 2)}\n`);
});
