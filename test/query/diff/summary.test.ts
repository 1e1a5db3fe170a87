import { toValue } from '../../../generator/syntax/plain';
import type { Mapping } from '../../../generator/syntax/value';
import { compareVersions } from '../../../query/diff/compare';
import { diffData } from '../../../query/diff/json';
import { summarise } from '../../../query/diff/summary';
import { groupsText } from '../../../query/diff/text';
import { NO_BOTS } from '../../../checkout/bot-set';
import { makeStyle } from '../../../generator/support/terminal/style';
import { argumentsText, valueText } from '../../../generator/output/value-text';

/** Bots are keyed as `waterfall/name`. A list stands for a spec with those gtests. */
type Bots = Record<string, object>;

function compare(before: Bots, after: Bots, only?: string) {
  const botSet = (bots: Bots) => ({
    ...NO_BOTS,
    bots: Object.entries(bots).map(([key, tests]) => ({
      waterfall: key.split('/')[0],
      name: key.split('/')[1],
      spec: toValue(Array.isArray(tests) ? { gtest_tests: tests } : tests) as Mapping,
    })),
  });
  return compareVersions(botSet(before), botSet(after), 'base', only);
}

const lines = (before: Bots, after: Bots, only?: string) =>
  groupsText(summarise(compare(before, after, only)).groups, {
    style: makeStyle(false),
    width: Infinity,
  }).split('\n');

const on = (test: string, dimensions: object, more = {}) => ({
  test,
  swarming: { dimensions },
  ...more,
});

test.each([
  'True',
  'None',
  'false',
  'NULL',
  'no',
  '~',
  '',
  '1',
  '+1',
  '1e3',
  '0x1f',
  '1_000',
  'NaN',
  '[a]',
  "'a'",
  'a ',
  '(unset)',
])('the text %j is quoted', (text) => expect(valueText(text)).toBe(JSON.stringify(text)));

test('other text, and other types, are bare', () => {
  expect(['none', 'e3', '-a', 'Mac-14', true, 1].map((value) => valueText(value))).toEqual([
    'none',
    'e3',
    '-a',
    'Mac-14',
    'true',
    '1',
  ]);
  expect(argumentsText(['-j', '1', 1, 'a b', 'True'])).toBe(`-j "1" 1 'a b' "True"`);
});

describe('an added test', () => {
  test("shows the dimensions that are not its bot's, and is one group where it is set alike", () => {
    const bots = (...added: ((os: string) => object)[]) =>
      Object.fromEntries(
        ['A', 'B', 'C'].map((os) => [
          `w/${os}`,
          [on('old', { os }), ...added.map((make) => make(os))],
        ]),
      );
    const made = (os: string) =>
      os === 'C'
        ? on('new', {})
        : on('new', { os, kvm: '1' }, { args: ['-a'], experiment_percentage: 5 });
    expect(
      lines(
        bots(),
        bots(made, () => ({ test: 'local' })),
      ),
    ).toEqual([
      '+ local (gtest_tests)',
      '    not swarmed',
      '    on 3 bots: A, B, C',
      '+ new (gtest_tests)',
      '    args: -a',
      '    experiment: 5%',
      '    dimensions: kvm:"1"',
      '    on 2 bots: A, B',
      '+ new (gtest_tests)',
      '    dimensions: os:(unset)',
      '    on C',
    ]);
  });

  test('shows its settings on a new bot too', () => {
    const tests = ['a', 'b', 'c'].map((name) =>
      on(name, { os: 'A' }, name === 'c' && { args: ['-c'] }),
    );
    expect(lines({}, { 'w/A': tests })).toEqual([
      '+ bot A',
      '    waterfall: w',
      '    dimensions: os:A',
      '    args: -c (in c)',
      '    with 3 tests: a, b, c',
    ]);
  });
});

describe('a test', () => {
  const signs = (before: object, after: object) =>
    summarise(
      compare({ 'w/A': [{ test: 'stays' }, before] }, { 'w/A': [{ test: 'stays' }, after] }),
    ).groups.map(({ sign }) => sign)[0];

  test.each([
    [
      { test: 't', name: 'one' },
      { test: 't', name: 'two' },
    ],
    [
      { test: 't', name: 'one', args: ['-a'] },
      { test: 't', name: 'two', args: ['-a', '-b'] },
    ],
    [{ test: 'net_tests' }, { test: 'net_unittests' }],
    [
      { test: 'one', args: ['-a'] },
      { test: 'two', args: ['-a'] },
    ],
  ])('%j is renamed to %j', (before, after) => expect(signs(before, after)).toBe('~ renamed'));

  test.each([
    [{ test: 'base_unittests' }, { test: 'url_unittests' }],
    [
      { test: 't', name: 'one', args: ['-a'] },
      { test: 't', name: 'two', args: ['-b'] },
    ],
  ])('%j is replaced by %j', (before, after) => expect(signs(before, after)).toBe('+'));

  test('moves to another list', () => {
    const tests = [{ name: 't' }];
    expect(lines({ 'w/A': tests }, { 'w/A': { isolated_scripts: tests } })).toEqual([
      '~ moved t from gtest_tests to isolated_scripts',
      '    on A',
    ]);
  });

  test('is renamed with its variant, in one line for all', () => {
    const bot = (id: string) => ({
      'w/A': ['a', 'b'].flatMap((test) =>
        [id, 'iPad'].map((variant_id) => ({ test, variant_id, name: `${test} ${variant_id}` })),
      ),
    });
    expect(lines(bot('iOS 17'), bot('iOS 18'))).toEqual([
      '~ renamed variant iOS 17 → iOS 18',
      '    in 2 tests: a, b',
      '    on A',
    ]);
  });
});

describe('a bot', () => {
  const [linux, mac] = [[on('t', { os: 'Linux' })], [on('t', { os: 'Mac' })]];

  test('pairs with the most alike, and never with an unlike one', () => {
    const before = { 'w/A': linux, 'w/B': mac, 'w/C': [{ test: 'c' }] };
    expect(lines(before, { 'w/X': mac, 'x/Y': linux, 'w/Z': [{ test: 'z' }] })).toEqual([
      '~ renamed bot B → X',
      '~ renamed bot A (w) → Y (x)',
      '+ bot Z',
      '    waterfall: w',
      '    with z',
      '- bot C',
      '    with c',
    ]);
  });

  test('moves with its waterfall, and keeps its plain name', () => {
    const [before, after] = [
      { 'w/A': linux, 'w/B': linux },
      { 'x/A': linux, 'x/B': mac },
    ];
    const change = ['~ swarming.dimensions.os: Linux → Mac', '    in t', '    on B'];
    expect(lines(before, after)).toEqual([
      '~ moved 2 bots from w to x',
      '    on 2 bots: A, B',
      ...change,
    ]);
    expect(lines(before, after, 'B')).toEqual(['~ moved bot B from w to x', ...change]);
  });

  test('that is asked for by either name has its own entry, and costs no more tasks', () => {
    const data = (name: string) => diffData(compare({ 'w/A': linux }, { 'w/B': linux }, name));
    expect(data('A')).toMatchObject({ bots: [{ renamed_to: { bot: 'B' } }], capacity: [] });
    expect(data('B')).toMatchObject({ bots: [{ renamed_from: { bot: 'A' } }], capacity: [] });
  });
});
