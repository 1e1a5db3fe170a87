import fc from 'fast-check';
import { parsePlainYamlWithTree, parsePlainYaml } from '../../../generator/syntax/yaml/parse-plain';
import { parseYaml } from '../../../generator/syntax/yaml/parse';
import { toJson } from '../../../generator/syntax/plain';
import { RUNS } from '../../support/arbitrary';

test('reads the layout that format writes', () => {
  const text = `# head
- name: w # beside
  machines:
    Linux (dbg):
      args: [--a=b, 'c, d']
      empty:
      none: {}
      shards: 4
      list:
      - - x
        - "y\\n"
      text: |-
        one
        # two
`;
  expect(parsePlainYamlWithTree(text)!.tree).toEqual(parseYaml(text).tree);
  expect(toJson(parsePlainYaml(text)!)).toEqual([
    {
      name: 'w',
      machines: {
        'Linux (dbg)': {
          args: ['--a=b', 'c, d'],
          empty: null,
          none: {},
          shards: 4,
          list: [['x', 'y\n']],
          text: 'one\n# two',
        },
      },
    },
  ]);
});

test.each([
  'a: &x 1',
  'a: 1\na: 2',
  'a: 10.10',
  'a: b\n  c',
  'a: b: c',
  '---\na: 1',
  'a:\n\tb: 1',
  'a: é',
  '<<: {}',
])('leaves %j to the library', (text) => {
  expect(parsePlainYaml(text)).toBeUndefined();
});

test('whatever it reads, the library reads alike', () => {
  const piece = fc.constantFrom(
    ...'a|b|c d|-|--x|-1|0|07|1.5|true|null|~|:|: |#| #|,|, |[|]|{}|\'|"|\\|*|&|!|?|.|...|---|<<| |/|=|%|@|`|>|(|+|\'a\'|"b"'.split(
      '|',
    ),
    '|',
  );
  const word = fc.oneof(
    { weight: 3, arbitrary: fc.constantFrom(...'abcdefgh') },
    fc.array(piece, { maxLength: 3 }).map((all) => all.join('')),
  );
  const value = fc.oneof(
    word,
    fc.constantFrom('', '', '|', '|-'),
    fc.array(word, { maxLength: 2 }).map((all) => `[${all.join(', ')}]`),
  );
  const line = fc
    .tuple(
      fc.constantFrom('', '', '', '  ', '  ', '    ', ' '),
      fc.constantFrom('', '', '- ', '- - '),
      fc.option(word, { freq: 4 }),
      value,
      fc.constantFrom('', '', ' ', ' # c'),
    )
    .map(
      ([indent, dashes, key, text, tail]) =>
        `${indent}${dashes}${key === null ? '' : `${key}:${text && ' '}`}${text}${tail}`,
    );
  let read = 0;
  fc.assert(
    fc.property(
      fc.array(line, { minLength: 1, maxLength: 4 }),
      fc.constantFrom('', '\n'),
      (lines, end) => {
        const text = lines.join('\n') + end;
        const plain = parsePlainYaml(text);
        if (plain === undefined) return;
        read++;
        expect(parseYaml(text)).toMatchObject({ repeatedKeys: [] });
        expect(plain).toStrictEqual(parseYaml(text).value);
        expect(parsePlainYamlWithTree(text)!.tree).toEqual(parseYaml(text).tree);
      },
    ),
    { ...RUNS, numRuns: RUNS.numRuns * 50 },
  );
  expect(read).toBeGreaterThan(500);
});
