import { type ListedBot, NO_BOTS } from '../../../checkout/bot-set';
import { toValue } from '../../../generator/syntax/plain';
import type { Mapping } from '../../../generator/syntax/value';
import { compareVersions } from '../../../query/diff/compare';
import { summarise } from '../../../query/diff/summary';

/** Each bot has the arguments of the test `t`, or null if it does not run that. */
type Bots = Record<string, string[] | null>;

function remarks(before: Bots, change: Bots) {
  const botSet = (bots: Bots) => ({
    ...NO_BOTS,
    bots: Object.entries(bots).map(([name, args]): ListedBot => {
      const spec = toValue({ gtest_tests: args ? [{ test: 't', args }] : [] }) as Mapping;
      return { waterfall: 'w', name, origin: 'json', spec };
    }),
  });
  const { groups } = summarise(
    compareVersions(botSet(before), botSet({ ...before, ...change }), ''),
  );
  return groups.flatMap(({ settings }) => settings).filter((line) => /^(note|loses)/.test(line));
}

test('a test that moves shows what it loses from the likest bot', () => {
  const before = { 'Win Old': ['-w'], 'Mac Old': ['-a', '-b'], 'Mac New': null };
  expect(remarks(before, { 'Win Old': null, 'Mac Old': null, 'Mac New': ['-a'] })).toEqual([
    'loses, from Mac Old: -b',
  ]);
  expect(remarks(before, { 'Mac Old': null, 'Mac New': ['-b', '-a', '-c'] })).toEqual([]);
});

describe('a new test', () => {
  const before = { 'Linux (dbg)': ['--debug', '--n=1'], 'Win dbg': ['--debug', '--n=1'], Mac: [] };
  const note = 'note: lacks --debug, which the 2 other "dbg" bots give it';

  test('is noted if it lacks a flag of the like-named bots, on an old bot or a new one', () => {
    expect(remarks({ ...before, 'Mac dbg': null }, { 'Mac dbg': ['--n=2'] })).toEqual([note]);
    expect(remarks(before, { 'Mac dbg': ['--n=2'] })).toEqual([note]);
  });

  test('is noted if it is new everywhere, or its bots spell the word in two ways', () => {
    expect(remarks({}, { ...before, 'Mac dbg': ['--n=2'] })).toEqual([note]);
    expect(remarks(before, { 'Mac Debug': ['--n=2'] })).toEqual([note]);
  });

  test('is noted on each of several bots that it joins at once', () => {
    expect(remarks(before, { 'A dbg': ['--n=2'], 'B dbg': ['--n=2'] })).toEqual([note, note]);
  });

  test.each<[string, Bots, Bots]>([
    ['its bot lacks the word', {}, { 'Mac rel': [] }],
    ['one like-named bot does without', { 'Android dbg': [] }, { 'Mac dbg': [] }],
    ['the flag has nothing to do with the word', { Mac: ['--debug', '--n=1'] }, { 'Mac dbg': [] }],
    ['only one other bot has the word', { 'Win dbg': null }, { 'Mac dbg': [] }],
  ])('is not noted if %s', (_, more, change) => {
    expect(remarks({ ...before, ...more }, change)).toEqual([]);
  });
});
