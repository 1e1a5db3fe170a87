import { check, edited, findings, MODERN, THREE_BOTS } from '../../support/check';

const withExceptions = (text: string, tree = THREE_BOTS) => ({
  ...tree,
  'test_suite_exceptions.yaml': text,
});

const said = (text: string, tree = THREE_BOTS) =>
  findings(withExceptions(text, tree))
    .filter(({ severity }) => severity !== 'note')
    .map(({ rule, message, hint }) => `${rule}: ${message}${hint ? ` | ${hint}` : ''}`);

test.each([
  [
    'net_unittests: {remove_from: [Linux Test]}',
    'unknown-bot: there is no bot "Linux Test" on any waterfall | Did you mean "Linux Tests"?',
  ],
  [
    'net_unittests: {key_removals: {Linux Test: [a]}}',
    'dead-exception: there is no bot "Linux Test" | Did you mean "Linux Tests"?',
  ],
  [
    'net_unitests: {remove_from: [Mac Tests]}',
    'dead-exception: no suite has a test "net_unitests" | Did you mean "net_unittests"?',
  ],
  [
    'net_unittests: {remove_from: [Builder]}',
    'dead-exception: "Builder" does not run "net_unittests" | It runs on "Linux Tests" and "Mac Tests".',
  ],
  [
    'net_unittests: {modifications: {Mac Tests: {swarming: {shards: 2}}}}',
    'dead-exception: this changes nothing in "net_unittests" on "Mac Tests"',
  ],
  [
    'net_unittests: {modifications: {Mac Tests: {}}}',
    'dead-exception: this changes nothing in "net_unittests" on "Mac Tests"',
  ],
  [
    'net_unittests: {remove_from: [Mac Tests], remove_gtest_from: [Mac Tests]}',
    'dead-exception: this never applies to "net_unittests" on "Mac Tests": remove_from takes the test off that bot',
  ],
  [
    'net_unittests: {modifications: {Mac Tests: {args: [-a]}, Mac Tests w: {args: [-b]}}}',
    'dead-exception: this never applies to "net_unittests" on "Mac Tests w": the entry under its plain name comes first',
  ],
  [
    'net_unittests: {remove_gtest_from: [Mac Tests w]}',
    'dead-exception: remove_gtest_from takes a bot\'s plain name, so "Mac Tests w" never matches | Write "Mac Tests".',
  ],
])('%s', (text, expected) => {
  expect(said(text)).toEqual([expected]);
});

test.each([
  'net_unittests: {remove_from: [Mac Tests w]}',
  'net_unittests: {modifications: {Mac Tests: {swarming: {shards: 1}}}}',
  'net_unittests: {modifications: {Mac Tests: {x: 1}}, key_removals: {Mac Tests: [x]}}',
])('%s is alive', (text) => {
  expect(said(text)).toEqual([]);
});

test('an entry that aliases share is alive if it is so for one test', () => {
  const text =
    'base_unittests: {modifications: &two {Mac Tests: {swarming: {shards: 2}}}}\nnet_unittests: {modifications: *two}';
  expect(said(text)).toEqual([]);
});

test('a renamed variant', () => {
  expect(said('t Old GPU: {remove_from: [a]}', MODERN)).toEqual([
    'dead-exception: no suite has a test "t Old GPU" | Did you mean "t New GPU"?',
  ]);
});

test("a variant's exceptions under its key", () => {
  expect(said('t: {remove_from: [a]}', MODERN)).toEqual([
    'dead-exception: no test goes by the name "t", so this never applies | Its exceptions are filed under "t New GPU".',
  ]);
});

test('2018 files key removals by key, and modifications by name', () => {
  const tree = edited(
    THREE_BOTS,
    'test_suites.yaml',
    'base_unittests:',
    'base_unittests: {name: other, x: 1}',
  );
  expect(
    said(
      'base_unittests: {modifications: {Mac Tests: {x: 2}}, key_removals: {Linux Tests: [x]}}',
      tree,
    ),
  ).toEqual([
    'dead-exception: on "Mac Tests", the modifications of "base_unittests" go by another name | File it under "other".',
  ]);
});

test('JUnit tests take no modifications', () => {
  const tree = edited(
    THREE_BOTS,
    'waterfalls.yaml',
    'Builder: {}',
    'Builder: {test_suites: {junit_tests: s}}',
  );
  expect(said('net_unittests: {modifications: {Builder: {x: 1}}}', tree)).toEqual([
    'dead-exception: modifications does not apply to junit_tests, as "net_unittests" is on "Builder"',
  ]);
});

test('tests may share a list of bots through an alias', () => {
  expect(
    said('base_unittests: {remove_from: &l [Mac Tests]}\nnet_unittests: {remove_from: *l}'),
  ).toEqual([]);
});

test.each([
  [
    'net_unittests: {remove_from: [Mac Tests chromium.mac]}',
    'unknown-bot: there is no bot "Mac Tests chromium.mac" on any waterfall | Did you mean "Mac Tests w"?',
  ],
  [
    'net_unittests: {remove_from: [Mac Tests Linux Tests]}',
    'unknown-bot: there is no bot "Mac Tests Linux Tests" on any waterfall | Is a comma missing between "Mac Tests" and "Linux Tests"?',
  ],
  [
    'net_unittests: {modifications: {args: [-a]}}',
    'schema: "args" must be a mapping, not a list | Under "modifications", a bot\'s name comes first, and the fields go under it.',
  ],
])('%s', (text, expected) => {
  expect(said(text)).toEqual([expected]);
});

test("a disabled variant's exception is not sent to another variant", () => {
  const tree = {
    ...edited(MODERN, 'test_suites.yaml', '[v]', '[v, w]'),
    'variants.yaml': 'v: {identifier: v}\nw: {identifier: w, enabled: false}\n',
  };
  expect(said('t w: {remove_from: [a]}', tree)).toEqual([
    'dead-exception: no suite has a test "t w", since its variant is disabled',
  ]);
});

test("a misspelt test_suites is one finding, though it leaves the bot's exceptions dead", () => {
  const tree = edited(THREE_BOTS, 'waterfalls.yaml', 'mac, test_suites', 'mac, test_suite');
  expect(
    check({ ...tree, 'test_suite_exceptions.yaml': 'net_unittests: {remove_from: [Mac Tests]}' }),
  ).toEqual(['waterfalls.yaml:5 warning unknown-key: "test_suite" is not a known field']);
});
