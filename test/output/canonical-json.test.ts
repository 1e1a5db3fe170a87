import { canonicalJson } from '../../generator/output/canonical-json';
import { parseJson } from '../../generator/source/parse-json';
import { parsePyl } from '../../generator/source/parse-pyl';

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
