import { commentsOf, editDocuments, textEdits } from '../../../generator/edit/edit-document';
import { applyTextEdits } from '../../../generator/edit/text-edits';
import { readDocument } from '../../../generator/syntax/read-document';
import { copy, edit, insert, move, PYL, read, remove, rename, set, sort, YAML } from './support';

const reason = { comment: 'why' };
const LETTERS = [...'abcdefghijklmnopqrstuvwxyz'];
const STRAYS = [...'987654321'].map((digit) => `z${digit}`);
const listOf = (...parts: string[][]) =>
  `[\n${parts
    .flat()
    .map((item) => `  '${item}',\n`)
    .join('')}]`;

// prettier-ignore
const PYL_CASES = [
  ['set keeps quotes and comments', `{'a': "x",  # c\n}`, [set(['a'], 'y')], `{'a': "y",  # c\n}`],
  ['set makes parents', `{\n    "a": 1,\n}\n`, [set(['b', 'c', 0, 'd'], true)],
    `{\n    "a": 1,\n    "b": {\n        "c": [\n            {\n                "d": True,\n            },\n        ],\n    },\n}\n`],
  ['edits share a new parent', `{}\n`, [set(['a', 'y'], 1), set(['a', 'x'], null), insert(['l'], 'b'), insert(['l'], 'a')],
    `{\n  'a': {\n    'x': None,\n    'y': 1,\n  },\n  'l': [\n    'b',\n    'a',\n  ],\n}\n`],
  ['a file of comments grows', `# Licence\n`, [set(['a'], 1)], `# Licence\n\n{\n  'a': 1,\n}\n`],
  ['set changes only what differs', `[\n  'a',  # A\n  'b',\n  'c',  # C\n]`, [set([], ['a', 'c', 'd'])], `[\n  'a',  # A\n  'c',  # C\n  'd',\n]`],
  ['a container gives way to a scalar', `{\n  'a': [  # c\n    1,\n  ],\n}`, [set(['a'], 2)], `{\n  'a': 2,  # c\n}`],
  ['a sorted list stays sorted', `['a', 'c']`, [insert([], 'b')], `['a', 'b', 'c']`],
  ['so does a nearly sorted one', `['a', 'z', 'b', 'c', 'e', 'f']`, [insert([], 'd')], `['a', 'z', 'b', 'c', 'd', 'e', 'f']`],
  ['and one sorted without regard to case', `['a', 'B', 'c', 'E']`, [insert([], 'D')], `['a', 'B', 'c', 'D', 'E']`],
  ['and one sorted word by word', `['a2_x', 'a21_x', 'a31_x']`, [insert([], 'a3_x')], `['a2_x', 'a21_x', 'a3_x', 'a31_x']`],
  ['a long one may have more strays', listOf(STRAYS, LETTERS), [insert([], 'xx')], listOf(STRAYS, LETTERS.toSpliced(24, 0, 'xx'))],
  ['an unsorted one grows at its end', `['c', 'a']`, [insert([], 'b')], `['c', 'a', 'b']`],
  ['placement overrides', `['a', 'c']`, [insert([], 'b', { placement: 'end' }), insert([], 'y', { placement: { after: 0 } }), insert([], 'x', { placement: { after: 0 } })], `['a', 'y', 'x', 'c', 'b']`],
  ['a field goes where the file has it', `[{'z': 1, 'm': 1, 'a': 1}, {'z': 1, 'a': 1}]`, [set([1, 'm'], 2)], `[{'z': 1, 'm': 1, 'a': 1}, {'z': 1, 'm': 2, 'a': 1}]`],
  ['no trailing comma', `[\n  'a'\n]`, [insert([], 'b')], `[\n  'a',\n  'b'\n]`],
  ['blank lines between entries', `{\n  'a': 1,\n\n  'c': 1,\n}`, [set(['b'], 1), set(['d'], 1)], `{\n  'a': 1,\n\n  'b': 1,\n\n  'c': 1,\n\n  'd': 1,\n}`],
  ['packed lines', `[\n  'a', 'c',\n  'd'\n]`, [insert([], 'b')], `[\n  'a', 'b', 'c',\n  'd'\n]`],
  ['a tuple of one', `('a', 'b')`, [remove([0])], `('b',)`],
  ['an emptied set', `{'k': {'a'}}`, [remove(['k', 0])], `{'k': []}`],
  ['indexes do not shift', `[0, 1, 2, 3]`, [remove([0]), remove([2]), set([3], 9)], `[1, 9]`],
  ['comments go with their entry', `{\n  # A\n  'a': [\n    # in\n    1,\n  ],  # end\n  # B\n  'b': 1,\n}`, [remove(['a'])], `{\n  # B\n  'b': 1,\n}`],
  ['a continued comment goes too', `[\n  'a',  # one\n        # two\n  'b',\n]`, [remove([0])], `[\n  'b',\n]`],
  ['an entry with a comment inside ends a run', `{\n  # A\n  'a': 1,\n  'b': [\n    1,  # B\n  ],\n  'c': 1,\n}`, [remove(['a'])], `{\n  'b': [\n    1,  # B\n  ],\n  'c': 1,\n}`],
  ['a heading stays with its run', `[\n  # H\n  'a',\n  'b',\n]`, [remove([0])], `[\n  # H\n  'b',\n]`],
  ['and goes with the last of it', `[\n  # H\n  'a',\n  'b',\n\n  'c',\n]`, [remove([0]), remove([1])], `[\n  'c',\n]`],
  ['an entry with its own comment is in no run', `[\n  # A\n  'a',\n  'b',  # B\n]`, [remove([0])], `[\n  'b',  # B\n]`],
  ['a detached comment stays', `[\n  'a',\n\n  # Part\n\n  'b',\n]`, [remove([1])], `[\n  'a',\n\n  # Part\n]`],
  ['a new entry steals no comment', `[\n  # H\n  'b',\n]`, [insert([], 'a')], `[\n  'a',\n  # H\n  'b',\n]`],
  ['it goes inside a keep-sorted block', `[\n  # keep-sorted start\n  'b',\n  # keep-sorted end\n]`, [insert([], 'a')], `[\n  # keep-sorted start\n  'a',\n  'b',\n  # keep-sorted end\n]`],
  ['a reason goes above, as the file has it', `[\n  # A\n  'a',\n]`, [insert([], 'b', reason)], `[\n  # A\n  'a',\n  # why\n  'b',\n]`],
  ['but never splits a run', `[\n  # H\n  'a',\n  'c',\n]`, [insert([], 'b', { comment: 'one\ntwo' })], `[\n  # H\n  'a',\n  'b',  # one\n        # two\n  'c',\n]`],
  ['hostile text stays a comment', `[\n]`, [insert([], 'a', { comment: "x\r'evil',\u2028]\0" })], `[\n  'a',  # x\n        # 'evil',\n        # ]\n]`],
  ['a list under a new name is laid out like its neighbour', `{\n  'a': {'m': ['x'], 'n': ['y']},\n  'b': [\n    'x',\n  ],\n}`, [set(['c'], ['y'])], `{\n  'a': {'m': ['x'], 'n': ['y']},\n  'b': [\n    'x',\n  ],\n  'c': [\n    'y',\n  ],\n}`],
  ['a reason opens a one-line list', `{\n  'k': ['a'],\n}`, [insert(['k'], 'b', reason)], `{\n  'k': [\n    'a',\n    'b',  # why\n  ],\n}`],
  ['prune sees the whole batch', `{'t': {'m': {'a': 1, 'b': 2}}, 'u': {'m': {'a': 1}}}`, [remove(['t', 'm', 'a'], { prune: 1 }), remove(['t', 'm', 'b']), remove(['u', 'm', 'a'], { prune: 2 })], `{'u': {}}`],
  ['prune spares what is added to', `{'t': {'a': 1}}`, [remove(['t', 'a'], { prune: 1 }), set(['t', 'b'], 1)], `{'t': {'b': 1}}`],
  ['rename keeps a table sorted', `{\n  # A\n  "a": 1,\n  'b': 2,  # B\n}`, [rename(['a'], 'c')], `{\n  'b': 2,  # B\n  # A\n  "c": 1,\n}`],
  ['rename moves nothing in a table that is only nearly sorted', `{'a': 1, 'b': 1, 'c': 1, 'e': 1, 'd': 1}`, [rename(['a'], 'z')], `{'z': 1, 'b': 1, 'c': 1, 'e': 1, 'd': 1}`],
  ['an entry can move within its table', `{'a': 1, 'b': 2}`, [move(['a'], ['a'], { placement: 'end' })], `{'b': 2, 'a': 1}`],
  ['renames can swap', `{'b': 1, 'a': 2}`, [rename(['a'], 'b'), rename(['b'], 'a')], `{'a': 1, 'b': 2}`],
  ['sort, with the brace on the last line', `{\n  'b': 1,  # B\n  'a': 2}  # A\n`, [sort([])], `{\n  'a': 2,  # A\n  'b': 1}  # B\n`],
  ['nested sorts', `[{'n': 'b', 'm': {'y': 1, 'x': 2}}, {'n': 'a'}]`, [sort([], 'n'), sort([0, 'm'])], `[{'n': 'a'}, {'n': 'b', 'm': {'x': 2, 'y': 1}}]`],
  ['move re-indents all but strings', `{\n  # A\n  'a': [\n    0x10,  # hex\n    '''x\n y''',\n  ],\n\n  'b': {},\n}`, [move(['a'], ['b', 'c'])], `{\n  'b': {\n    # A\n    'c': [\n      0x10,  # hex\n      '''x\n y''',\n    ],\n  },\n}`],
  ['a copy can be edited', `{\n  'a': {'x': 1},  # A\n}`, [copy(['a'], ['b']), set(['b', 'x'], 2)], `{\n  'a': {'x': 1},  # A\n  'b': {'x': 2},  # A\n}`],
  ['an item moves to a list', `{'a': ['y', 'w'], 'b': ['x', 'z']}`, [move(['a', 0], ['b']), move(['a', 1], ['b', 1], { prune: 1 })], `{'b': ['x', 'y', 'w', 'z']}`],
  ['set means the last of a repeated key', `{'a': 1, 'a': 2}`, [set(['a'], 3)], `{'a': 1, 'a': 3}`],
  ['remove means them all', `{'a': 1, 'b': 1, 'a': 2}`, [remove(['a'])], `{'b': 1}`],
  ['a splice joins other edits', `[\n  'a'\n  'b',\n  'c',\n]`, [{ op: 'splice', start: 7, end: 7, text: ',' }, remove([1])], `[\n  'a',\n  'b',\n]`],
  ['line ends and the mark stay', `\ufeff[\r\n  'a',\n  'c',\r\n]`, [insert([], 'b')], `\ufeff[\r\n  'a',\n  'b',\r\n  'c',\r\n]`],
] as const;

// prettier-ignore
const YAML_CASES = [
  ['set keeps quotes and comments', `a: "x" # c\nb: y\n`, [set(['a'], 'z'), set(['b'], '1')], `a: "z" # c\nb: '1'\n`],
  ['an empty body grows', `a: # c\nb: {}\nc:\n    d: 1`, [set(['a', 'x'], 1), set(['b', 'y'], 2)], `a: # c\n    x: 1\nb:\n    y: 2\nc:\n    d: 1`],
  ['dashes stay unindented', `a:\n- x\n- y\n`, [set(['b'], [{ p: 1, q: 2 }, 'r'])], `a:\n- x\n- y\nb:\n- p: 1\n  q: 2\n- r\n`],
  ['an empty file grows', ``, [set(['a', 'b'], 1)], `a:\n  b: 1\n`],
  ['so does an empty table', `# About\n{}\n`, [set(['a'], 1)], `# About\n\na: 1\n`],
  ['a header belongs to no entry', `# Copyright\nb: 1\n`, [remove(['b']), set(['a'], 1)], `# Copyright\na: 1\n`],
  ['nor does it take a comment', `# Copyright\nb: 1\n# A\na: 1\n`, [sort([])], `# Copyright\n\n# A\na: 1\nb: 1\n`],
  ['the first entry has its comment', `# A\na: 1\n# B\nb: 1\n`, [remove(['a'])], `# B\nb: 1\n`],
  ['an emptied block', `a: # c\n  - x\nb: 1\n`, [remove(['a', 0])], `a: [] # c\nb: 1\n`],
  ['an emptied file', `a: 1\n`, [remove(['a'])], `{}\n`],
  ['the entry after a dash', `- a: 1\n  b: 2\n- c: 1\n  # D\n  d: 2\n`, [remove([0, 'a']), remove([1, 'c'])], `- b: 2\n-\n  # D\n  d: 2\n`],
  ['an indented comment is inside', `a:\n  x: 1\n  # y: 2\nb: 1\n`, [remove(['a'])], `b: 1\n`],
  ['brackets stay', `a: [x, z]\n`, [insert(['a'], 'y,')], `a: [x, 'y,', z]\n`],
  ['a formatted file stays formatted', `a: [x]\nb: [x]\nc:\n  - x\n  - y\n`, [insert(['a'], 'y'), remove(['c', 0]), insert(['d'], 'x')], `a:\n  - x\n  - y\nb: [x]\nc: [y]\nd: [x]\n`],
  ['text of several lines', `a: x # c\nb: | # d\n  y\n`, [set(['a'], 'p\nq\n'), set(['b'], 'z')], `a: | # c\n  p\n  q\nb: z # d\n`],
  ['an alias can be replaced', `a: &x [1]\nb: *x\n`, [set(['b'], 2)], `a: &x [1]\nb: 2\n`],
  ['an inherited key can be overridden', `a: &x {k: 1}\nb:\n  <<: *x\n`, [set(['b', 'k'], 2)], `a: &x {k: 1}\nb:\n  <<: *x\n  k: 2\n`],
  ['an anchor changes if every alias is meant', `a: &x [1]\nb: *x\n`, [set(['a', 0], 2), set(['b', 0], 2)], `a: &x [2]\nb: *x\n`],
  ['a copy has no anchor', `a: &x\n  k: 1 # K\nb: *x\n`, [copy(['a'], ['c'])], `a: &x\n  k: 1 # K\nb: *x\nc:\n  k: 1 # K\n`],
] as const;

test.each(PYL_CASES)('.pyl: %s', (_, text, edits, expected) => {
  expect(edit(PYL, text, ...edits)).toBe(expected);
});

test.each(YAML_CASES)('YAML: %s', (_, text, edits, expected) => {
  expect(edit(YAML, text, ...edits)).toBe(expected);
});

test.each([
  [YAML, `a: &x [1]\nb: *x\n`, insert(['a'], 2), /anchor, alias/, 2],
  [YAML, `a: &x [1]\nb: *x\n`, insert(['b'], 2), /anchor, alias/, 2],
  [YAML, `a: &x {k: 1}\nb:\n  <<: *x\n`, remove(['b', 'k']), /anchor, alias/, 2],
  [YAML, `a: &x [1]\nb: *x\n`, remove(['a']), /needs an anchor/, 2],
  // At the top of the file, this comment would read as the file's licence.
  [YAML, `b: 1\n# Tests the licence.\na: 1\n`, sort([]), /comment "# Tests the licence."/, 3],
  [PYL, `{'a': 1,\n'b': 2}`, rename(['a'], 'b'), /already an entry "b"/, 2],
  [PYL, `{'a': 1}`, remove(['b']), /no "b"/, 1],
  [PYL, `{'a': 1}`, insert(['a'], 1), /not a list/, 1],
  [PYL, `[0]`, set([2], 1), /no item 1/, 1],
  [PYL, `{'a': {}}`, move(['a'], ['a', 'b']), /into itself/, 1],
  [PYL, `{'a': ([1])}`, insert(['a'], 2), /plain list/, 1],
  [PYL, `[1]`, { op: 'splice', start: 0, end: 1, text: '' }, /could not be read/, 1],
])('refuses in %s %j', (file, text, each, message, line) => {
  expect(() => edit(file, text, each)).toThrow(
    expect.objectContaining({
      name: 'EditRefused',
      message: expect.stringMatching(message),
      place: expect.objectContaining({ line }),
    }),
  );
});

test('an entry moves between formats with its comments, into a file that is not there yet', () => {
  const document = read(
    PYL,
    `{\n  # A\n  'a': {  # open\n    'l': [\n      # X\n      'x',\n      None,  # N\n    ],\n  },\n}\n`,
  );
  const edited = editDocuments(
    (file) => (file === PYL ? document : undefined),
    [{ op: 'move', at: { file: PYL, path: ['a'] }, to: { file: YAML, path: ['b'] } }],
  );
  expect(edited.get(PYL)!.text).toBe('{}\n');
  expect(edited.get(YAML)!.text).toBe(`# A\nb:  # open\n  l:\n    # X\n    - x\n    - null  # N\n`);
});

test('UTF-16 stays UTF-16', () => {
  const { document } = readDocument(YAML, Buffer.from('\ufeffa: é\r\n', 'utf16le'));
  const edited = editDocuments(
    () => document,
    [{ op: 'set', at: { file: YAML, path: ['b'] }, value: 1 }],
  );
  expect(edited.get(YAML)!.bytes.toString('utf16le')).toBe('\ufeffa: é\r\nb: 1\r\n');
});

test('commentsOf tells own comments from a heading', () => {
  const document = read(YAML, `k:\n  # H\n  - a # A\n  - b\n  # C\n  - c\n`);
  expect([0, 1, 2, 3].map((index) => commentsOf(document, ['k', index]))).toEqual([
    { own: ['# A'], nested: [], heading: ['# H'] },
    { own: [], nested: [], heading: ['# H'] },
    { own: ['# C'], nested: [], heading: [] },
    { own: [], nested: [], heading: [] },
  ]);
  expect(commentsOf(document, ['k']).nested).toEqual(['# H', '# A', '# C']);
});

test('text edits are small, and split no character', () => {
  const [before, after] = ['a: 😀\nb: 1\nc: 2\nd: 3\n', 'a: 😁\nb: 1\nd: 3\n'];
  const edits = textEdits(before, after);
  expect(edits).toEqual([
    { start: 3, end: 5, text: '😁' },
    { start: 11, end: 16, text: '' },
  ]);
  expect(applyTextEdits(before, edits)).toBe(after);
});

test('&amp; in a comment is no anchor, so a copy keeps its text', () => {
  const entry = (key) => `${key}:\n  x: [1,   2] # this &amp; that\n`;
  expect(edit(YAML, entry('a'), copy(['a'], ['b']))).toBe(entry('a') + entry('b'));
});

test('a file with a syntax error takes splices, and no other edit', () => {
  const { recovered } = readDocument(PYL, Buffer.from('[1 2 3]'));
  const run = (each) => editDocuments(() => recovered, [each]).get(PYL)!.text;
  expect(run({ op: 'splice', file: PYL, start: 2, end: 2, text: ',' })).toBe('[1, 2 3]');
  expect(() => run(insert({ file: PYL, path: [] }, 4))).toThrow('has a syntax error');
});

test.each([
  ['another splice', { op: 'splice', start: 4, end: 6, text: '7' }],
  ['an entry that changes', set([0], 99999)],
])('a splice that overlaps %s is refused, though the result would parse', (_, other) => {
  const splice = { op: 'splice', start: 2, end: 5, text: '8' };
  expect(() => edit(PYL, '[123456]', splice, other)).toThrow('two edits change the same text');
});
