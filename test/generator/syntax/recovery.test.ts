import fc from 'fast-check';
import { printYaml } from '../../../generator/edit/format/print-yaml';
import { toJson } from '../../../generator/syntax/plain';
import { readDocument } from '../../../generator/syntax/read-document';
import { equal } from '../../../generator/syntax/value';
import { pyl, RUNS, value } from '../../support/arbitrary';

const read = (format, text) => readDocument(`/d/a.${format}`, Buffer.from(text));

const inPyl = (lines) => `{\n  'a': {\n    'x': 1,\n${lines}\n    'z': 3,\n  },\n  'b': [2],\n}\n`;
const inYaml = (lines) => `a:\n  x: 1\n${lines}\n  z: 3\nb: [2]\n`;

// prettier-ignore
test.each([
  ['pyl', `    'y': 'open,`, {}],
  ['pyl', `    'y`, {}],
  ['pyl', `    'y':`, {}],
  ['pyl', `'y`, {}],
  ['pyl', `    'y'] 2,`, {}],
  ['pyl', `    'y' 2,`, {}],
  ['pyl', `    'y': true,`, {}],
  ['pyl', `    'y': 2`, { y: 2 }],
  ['pyl', `    'y': 'two'`, { y: 'two' }],
  ['pyl', `    'y': ['p', 'q],`, { y: ['p'] }],
  ['pyl', `    'y': ['p', oops, 'q'],`, { y: ['p', 'q'] }],
  ['pyl', `    'y': ['p'},`, { y: ['p'] }],
  ['pyl', `    'y': {\n      'p': 1,`, { y: { p: 1 } }],
  ['pyl', `    'y': [`, { y: [] }],
  ['pyl', `    'y': {'p': 1}},`, { y: { p: 1 } }],
  ['pyl', `    'y: {\n      'p': 1,\n    },`, {}],
  ['pyl', `    'y':\n      'p': 1,\n    },`, {}],
  ['pyl', `    ],`, {}],
  ['pyl', `<<<<<<< ours\n    'y': 1,\n=======\n    'y': 2,\n    'w': 2,\n>>>>>>> theirs`, { y: 2, w: 2 }],
  ['yaml', `  y: 'open`, {}],
  ['yaml', `  hal`, {}],
  ['yaml', `  y:\n    p: 1\nhal\n    q: 1`, { y: { p: 1, q: 1 } }],
  ['yaml', `  y\n    p: 1`, {}],
  ['yaml', `  y: p: q`, {}],
  ['yaml', `  y: [p, 'q`, { y: ['p'] }],
  ['yaml', `  y: {p: 1, q: [2`, { y: { p: 1, q: [2] } }],
  ['yaml', `  y:\n  - p\n  - "q\n  - r: 1\n    s`, { y: ['p', { r: 1 }] }],
  ['yaml', `   y: 2`, {}],
  ['yaml', ` y: 2`, {}],
  ['yaml', `\ty: 2`, {}],
  ['yaml', `  - y`, {}],
  ['yaml', `  y: *nothing`, {}],
  ['yaml', `  y: &y\n    p: |\n      q: 'r\n  w:\n    <<: *y\n    v`, { y: { p: "q: 'r\n" }, w: { p: "q: 'r\n" } }],
  ['yaml', `<<<<<<< ours\n  y: 1\n=======\n  y: 2\n  w: 2\n>>>>>>> theirs`, { y: 2, w: 2 }],
])('%s: the entries around %j are still there', (format, lines, rest) => {
  const { document, recovered, findings } = read(format, (format === 'pyl' ? inPyl : inYaml)(lines));
  expect(document).toBeUndefined();
  expect(findings.map(({ rule }) => rule)).toEqual(['syntax']);
  expect(toJson(recovered!.value)).toEqual({ a: { x: 1, ...rest, z: 3 }, b: [2] });
  const root = recovered!.value as Map<string, never>;
  const isDamaged = (container) => recovered!.damaged.has(container);
  expect([root, root.get('a'), root.get('b')].map(isDamaged)).toEqual([true, true, false]);
  expect(recovered!.place({ container: root, key: 'b' }).line).toBe(lines.split('\n').length + (format === 'pyl' ? 6 : 4));
});

test('a whole document has no damage, and a changed value keeps that of a broken one', () => {
  expect(read('pyl', '[1]').document!.damaged.size).toBe(0);
  const changed = [[1], [2]];
  expect([...read('pyl', '[[1], [2, x]]').recovered!.withValue(changed).damaged]).toEqual([
    changed,
    [2],
  ]);
});

test.each([
  ['pyl', 'oops'],
  ['pyl', `[${'x,'.repeat(50_000)}]`],
  ['yaml', "k: '\n".repeat(2000) + '['],
  ['json', '[1,'],
])('%s that is nothing but mistakes is given up (%#)', (format, text) => {
  expect(read(format, text).recovered).toBeUndefined();
});

test.each(['pyl', 'yaml'])('%s that is cut or spoilt in one entry keeps the others', (format) => {
  const junk = fc.constantFrom(...`'"[]{},:x`, '');
  fc.assert(
    fc.property(
      value,
      value,
      value,
      fc.nat(),
      junk,
      fc.boolean(),
      (a, b, c, where, typed, cuts) => {
        const source = pyl(new Map(Object.entries({ aa: a, bb: [b], cc: c })));
        const text = format === 'pyl' ? source : printYaml(read('pyl', source).document!);
        const start = text.search(/^(?: {2}'bb'|bb):/m) + (format === 'pyl' ? 8 : 4);
        const offset = start + (where % (text.search(/^(?: {2}'cc'|cc):/m) - start - 1));
        const { document, recovered } = read(
          format,
          text.slice(0, offset) + (cuts ? '' : typed + text.slice(offset + 1)),
        );
        if (document || /\n *$/.test(text.slice(0, offset)) || text[offset] === '\n') return;
        const root = recovered!.value as Map<string, never>;
        expect(equal(root.get('aa'), a)).toBe(true);
        if (!cuts) expect(equal(root.get('cc'), c)).toBe(true);
        expect(recovered!.at(offset).span.start).toBeLessThanOrEqual(offset);
      },
    ),
    { ...RUNS, numRuns: RUNS.numRuns * 3 },
  );
});

// The cursor stands at the "‸".
// prettier-ignore
test.each([
  ['pyl', `{'a': {'k‸ey': 1}}`, 'key', ['a', 'key'], `'key'`],
  ['pyl', `{'a': [1, 'v‸']}`, 'value', ['a', 1], `'v'`],
  ['pyl', `{'a': ‸ 1}`, 'value', ['a'], ''],
  ['pyl', `{'a': [1],‸}`, 'blank', [], ''],
  ['pyl', `{'a': {\n  ‸\n}}`, 'blank', ['a'], ''],
  ['pyl', `{'a': ['#', ‸]}`, 'blank', ['a'], ''],
  ['pyl', `{'a': 1, # c‸\n}`, 'comment', [], ''],
  ['pyl', `{'a': {'sh‸'}}`, 'key', ['a', 'sh'], `'sh'`],
  ['pyl', `{\n  'sh‸'\n  'b': 1}`, 'key', ['sh'], `'sh'`],
  ['pyl', `[\n  'sh‸'\n  'b']`, 'value', [0], `'sh'`],
  ['pyl', inPyl(`    'sh‸`), 'key', ['a', 'sh'], `'sh`],
  ['pyl', inPyl(`    'os': 'Li‸`), 'value', ['a', 'os'], `'Li`],
  ['pyl', inPyl(`    'os': ‸`), 'value', ['a', 'os'], ''],
  ['pyl', inPyl(`    'l': ['p', '‸`), 'value', ['a', 'l', 1], `'`],
  ['pyl', inPyl(`    'l': ['p', ‸`), 'blank', ['a', 'l'], ''],
  ['pyl', `‸`, 'blank', [], ''],
  ['yaml', `a:\n  - k‸: v\n`, 'key', ['a', 0, 'k'], 'k'],
  ['yaml', `a:\n- k: v‸\n`, 'value', ['a', 0, 'k'], 'v'],
  ['yaml', `a: [p, q‸]\n`, 'value', ['a', 1], 'q'],
  ['yaml', `a: ‸\nb: 1\n`, 'value', ['a'], ''],
  ['yaml', `a:\n  - p\n  - ‸\n`, 'value', ['a', 1], ''],
  ['yaml', `a:\n  ‸\nb: 1\n`, 'blank', ['a'], ''],
  ['yaml', `a:\n  b:\n    c: 1\n    ‸\n`, 'blank', ['a', 'b'], ''],
  ['yaml', `a:\n  b:\n    c: 1\n  ‸\n`, 'blank', ['a'], ''],
  ['yaml', `a:\n  b: 1\n‸`, 'blank', [], ''],
  ['yaml', `a:\n  b: 1\n‸\n  c: 1\n`, 'blank', ['a'], ''],
  ['yaml', `- a: 1\n  ‸\n- b: 1\n`, 'blank', [0], ''],
  ['yaml', `a: &x 1\nb: *x‸\n`, 'value', ['b'], '*x'],
  ['yaml', `a: 1 # c‸\n`, 'comment', [], ''],
  ['yaml', `a:\n  sh‸\nb: 1\n`, 'key', ['a', 'sh'], 'sh'],
  ['yaml', inYaml(`  sh‸`), 'key', ['a', 'sh'], 'sh'],
  ['yaml', inYaml(`  os: "Li‸`), 'value', ['a', 'os'], '"Li'],
  ['yaml', inYaml(`  l:\n    - 'p q‸`), 'value', ['a', 'l', 0], `'p q`],
  ['yaml', inYaml(`  l: [p, q‸`), 'value', ['a', 'l', 1], 'q'],
])('%s: %j is on a %s', (format, marked, on, path, token) => {
  const text = marked.replace('‸', '');
  const { document, recovered } = read(format, text);
  const cursor = (document ?? recovered)!.at(marked.indexOf('‸'));
  expect(cursor).toMatchObject({ on, path, text: token.replace(/['"]/g, '') });
  expect(text.slice(cursor.span.start, cursor.span.end)).toBe(token);
});
