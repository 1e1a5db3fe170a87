// An edit does what was typed, or says why it does not.

import { load, oneBot, oneBot2026 } from '../support/memory';
import { failure, outcome } from '../support/refactor';
import {
  command,
  expectEdit,
  HARBOUR,
  notesOf,
  PIER,
  refusalOf,
  swapped,
  withExceptions,
} from './harbour';

const HULL = "'hull_tests': {},";
const hullWith = (fields: string) => `'hull_tests': {\n        ${fields},\n      },`;
const WITH_ARGS = swapped(HARBOUR, {
  test_suites: [[HULL, hullWith("'args': ['--retries', '3', '--jobs', '5', '--fast', '--x=1']")]],
});

// prettier-ignore
test.each([
  ['add test swarming.shards=3 --in core', '"swarming.shards=3" is an edit, not a name'],
  ['add mixin args+=-x', 'is an edit, not a name'],
  ['add bot os_type=mac --in port.ci --like Dock', 'is an edit, not a name'],
  ["rename bot Dock 'Quay port.try'", 'bbgen move bot'],
  ['add test a --in core --type raw', '--type needs --label'],
  ['add variant V3 --suite core', '--suite needs --in'],
  ['remove variant V1 --suite core', '--suite needs --in'],
  ['set test hull_tests swarming.dimensions.gpu=None', 'swarming.dimensions.gpu=null'],
  ['set test hull_tests shards=8', 'Did you mean "swarming.shards"?'],
  ['set test hull_tests --on Dock hard_timeout=8', 'Did you mean "swarming.hard_timeout"?'],
  ['add mixin m dimensions.os=Mac', 'Did you mean "swarming.dimensions.os"?'],
  ['set bot Dock swarming.os=Mac', 'Did you mean "swarming.dimensions.os"?'],
  ['set bot Dock swarming.args+=-x', 'Did you mean "args"?'],
  ['set bot Dock gtest_tests=extra', 'Did you mean "test_suites.gtest_tests"?'],
  ['set test hull_tests --on Dock mixins+=fast', '"mixins" does nothing in a modification'],
  ['set bot Dock mixins-=fsat', 'Did you mean "fast"?'],
  ['set test hull_tests args-=--x', 'Did you mean "--x=1"?'],
  ['set mixin old_os --unset swarming.dimensions.oss', 'Did you mean "os"?'],
  ['set test hull_tests args-=--retries args-=5', 'part --retries from its value'],
  ['set test hull_tests args-=--jobs args-=7', 'part --jobs from its value'],
  ['set test hull_tests args-=--jobs', 'args-=--jobs args-=5'],
  ['set test hull_tests swarming.shards=2 swarming.shards=3', 'would undo "swarming.shards=2"'],
  ['set waterfall port.ci name=x', 'rename waterfall'],
])('%s is bad usage', (line, message) => {
  const refusal = refusalOf(WITH_ARGS, line);
  expect([refusal[0], refusal]).toEqual(['2', expect.stringContaining(message)]);
});

test.each([
  ['ci_only=True', "'ci_only': True"],
  ['description=True', "'description': 'True'"],
  [`'description="None"'`, "'description': 'None'"],
  [`"mixins=['fast']"`, "'mixins': [\n          'fast',\n        ]"],
  [`'["shards"]=8'`, "'shards': 8"],
])('%s is written as %s', (edit, fields) => {
  const { files } = outcome(HARBOUR, command(`set test hull_tests ${edit}`));
  expect(files['test_suites.pyl']).toContain(hullWith(fields));
});

test('a Skylab test has shards of its own', () => {
  const tree = oneBot2026({
    kind: 'skylab_tests',
    bot: { cros_board: 'x' },
    tests: { t: { autotest_name: 'a' } },
  });
  expect(outcome(tree, command('set test t shards=8')).files['test_suites.yaml']).toContain('8');
});

test('whole stretches of arguments can be taken out together', () => {
  expectEdit(WITH_ARGS, 'set test hull_tests args-=--fast args-=--retries args-=3', {
    test_suites: [["'--retries', '3', '--jobs', '5', '--fast'", "'--jobs', '5'"]],
  });
});

test('swapping one item for a similar one can run twice', () => {
  const line = 'set mixin fast args-=--fast args+=--last';
  expectEdit(HARBOUR, `${line}\n${line}`, { mixins: [['--fast', '--last']] });
});

test('--in repeats', () => {
  const add = 'add test jib_tests --in core --in extra';
  const jib = "      'jib_tests': {},\n";
  const tree = swapped(HARBOUR, { test_suites: [["      'extra': {},\n", '']] });
  expectEdit(tree, add, { test_suites: [[/ {6}'(mast|keel)/g, `${jib}$&`]] });
  const both = '--in core --in extra';
  const { files } = outcome(tree, command(`${add}\nset test jib_tests ${both} x=1`));
  expect(files['test_suites.pyl']!.match(/'x': 1/g)).toHaveLength(2);
  expectEdit(tree, `${add}\nremove test jib_tests ${both}`, {});
  const { after } = command('add bot Pier2 --in port.ci --in port.try --like Pier')(load(tree));
  expect(after.names.definitions('bot', 'Pier2')).toHaveLength(2);
});

test("a bot's new name may come with its waterfall", () => {
  expectEdit(HARBOUR, "rename bot 'Pier port.ci' 'Quay port.ci'", {
    waterfalls: [['Pier', 'Quay']],
  });
  expectEdit(HARBOUR, "add bot 'Quay port.ci' --in port.ci --like Pier", {
    waterfalls: [[PIER, PIER + PIER.replace('Pier', 'Quay')]],
  });
});

describe('the layer that still gives a value is named', () => {
  const tree = withExceptions(`{'hull_tests': {'modifications': {
'Dock': {'swarming': {'shards': 4}},
'Pier': {'args': ['--jobs=2', '--enable-features=A', '--enable-features=B']}}}}`);
  const exception = (line: number) => `. (test_suite_exceptions.pyl:${line})`;

  // prettier-ignore
  test.each([
    ['--unset swarming.shards', `On "Dock", swarming.shards is 4, since exception hull_tests still decides it${exception(2)}`],
    ['args-=--jobs=2', `On "Pier", args has --jobs=2, since exception hull_tests still gives it${exception(3)}`],
    ['args-=--enable-features=B', `On "Pier", args has --enable-features=B, since exception hull_tests still gives it${exception(3)}`],
    ['mixins-=fast', 'On "Dock", the mixin "fast" still applies, since this line names it. (waterfalls.pyl:6)'],
    ['args-=--other', '"hull_tests" is already written that way. (test_suites.pyl:4)'],
  ])('%s', (edit, note) => expect(notesOf(tree, `set test hull_tests ${edit}`)).toEqual([note]));
});

test.each([{ merge: { script: '//other.py' } }, { name: 'other' }])(
  'a renamed test does not wake an exception that sets %j',
  (modification) => {
    const tree = oneBot({ exceptions: { u: { modifications: { b: modification } } } });
    expect(failure(tree, command('rename test t u'))).toContain('filed under "u" would apply');
  },
);
