import { toValue } from '../../../generator/syntax/plain';
import { Float, type Mapping } from '../../../generator/syntax/value';
import { describeChange } from '../../../query/diff/describe-change';
import { fieldChanges } from '../../../query/diff/field-changes';

const changes = (before: object, after: object) =>
  fieldChanges(toValue(before) as Mapping, toValue(after) as Mapping);

test('one inserted argument is one insertion', () => {
  expect(changes({ args: ['-a', '-b', '-c'] }, { args: ['-a', '-x', '-b', '-c'] })).toEqual([
    { path: ['args', 1], after: '-x' },
  ]);
});

test('it looks inside mappings, in lists too', () => {
  expect(
    changes({ s: { sets: [{ os: 'a' }], gone: null } }, { s: { sets: [{ os: 'b' }] } }),
  ).toEqual([
    { path: ['s', 'gone'], before: null },
    { path: ['s', 'sets', 0, 'os'], before: 'a', after: 'b' },
  ]);
});

test('any text is a key, and 1.0 is not 1', () => {
  const before = new Map<string, number>([
    ['__proto__', 1],
    ['toString', 1],
  ]);
  const after = new Map<string, Float | number>([
    ['__proto__', new Float(1)],
    ['10', 1],
  ]);
  expect(changes(before, after).map(({ path }) => path)).toEqual([
    ['10'],
    ['__proto__'],
    ['toString'],
  ]);
});

test('a field that comes or goes does not read as a sum', () => {
  expect(changes({ args: ['-a'] }, { shards: 3 }).flatMap(describeChange)).toEqual([
    'args: - -a',
    'shards: (unset) → 3',
  ]);
});

test.each([
  [[], ['-a'], ['args: + -a']],
  [['--jobs=1'], ['--jobs=2'], ['args: --jobs=1 → --jobs=2']],
  [['--jobs', '1'], ['--jobs', '2'], ['args: "1" → "2"']],
  [['-a'], ['-b'], ['args: + -b', 'args: - -a']],
  [['--enable-features=A'], ['--enable-features=A,B'], ['args: + --enable-features=B']],
  [
    ['--enable-features=A,B'],
    ['--enable-features=B,A'],
    ['args: --enable-features=A,B → --enable-features=B,A'],
  ],
])('%j to %j reads %j', (before, after, expected) => {
  expect(changes({ args: before }, { args: after }).flatMap(describeChange)).toEqual(expected);
});
