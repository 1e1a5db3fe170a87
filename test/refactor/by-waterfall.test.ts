import { addBot } from '../../refactor/verbs/add-bot';
import { disable } from '../../refactor/verbs/disable';
import { enable } from '../../refactor/verbs/enable';
import { parseEdits } from '../../refactor/fields/parse';
import { modifyTest } from '../../refactor/verbs/modify';
import { EXCEPTIONS, outcome } from '../support/refactor';
import { command } from './harbour';

const waterfall = (name: string) =>
  `- name: ${name}\n  machines:\n${[1, 2, 3].map((n) => `    ${name}${n}: {test_suites: {gtest_tests: s}}\n`).join('')}`;
const section = (name: string, lines: string[]) =>
  `t:\n  ${name}:\n${lines.map((line) => `    ${line}\n`).join('')}`;
const treeWith = (exceptions: string) => ({
  'waterfalls.yaml': ['linux', 'mac', 'win'].map(waterfall).join(''),
  'test_suites.yaml': 's:\n  t: {}\n',
  [EXCEPTIONS]: exceptions,
});

const REMOVED = ['# linux', '- linux1', '- linux3', '# win', '- win2'];
const MODIFIED = ['# linux', 'linux1:', '  a: 1', '# win', 'win2:', '  a: 1'];

test.each([
  [['linux2'], REMOVED.toSpliced(2, 0, '- linux2')],
  [['win1'], [...REMOVED, '- win1']],
  [['mac1', 'mac2'], REMOVED.toSpliced(3, 0, '# mac', '- mac1', '- mac2')],
])('disable puts %j under the right heading, and enable undoes it', (bots, lines) => {
  const [before, after] = [REMOVED, lines].map((each) => section('remove_from', each));
  expect(outcome(treeWith(before), (project) => disable(project, ['t'], bots)).files).toEqual({
    [EXCEPTIONS]: after,
  });
  expect(outcome(treeWith(after), (project) => enable(project, ['t'], bots)).files).toEqual({
    [EXCEPTIONS]: before,
  });
});

test('a reason stands beside a bot whose neighbour has one there', () => {
  const lines = ['# linux', '- linux1 # slow', '# win', '- win2'];
  expect(
    outcome(treeWith(section('remove_from', lines)), (project) =>
      disable(project, ['t'], ['linux2'], 'why'),
    ).files,
  ).toEqual({ [EXCEPTIONS]: section('remove_from', lines.toSpliced(2, 0, '- linux2 # why')) });
});

test('new modifications of one waterfall share a heading', () => {
  const tree = treeWith(section('modifications', MODIFIED));
  const added = ['# mac', 'mac1:', '  a: 2', 'mac2:', '  a: 2'];
  expect(
    outcome(tree, (project) => modifyTest(project, 't', ['mac1', 'mac2'], parseEdits(['a=2'])))
      .files,
  ).toEqual({ [EXCEPTIONS]: section('modifications', MODIFIED.toSpliced(3, 0, ...added)) });
});

test.each([
  ['remove_from', REMOVED, 'linux', REMOVED.toSpliced(3, 0, '- new')],
  ['modifications', MODIFIED, 'linux', MODIFIED.toSpliced(3, 0, 'new:', '  a: 1')],
  ['modifications', MODIFIED, 'mac', MODIFIED.toSpliced(3, 0, '# mac', 'new:', '  a: 1')],
])("a copy in %s does not take its model's heading", (name, before, waterfall, after) => {
  const wanted = { name: 'new', waterfalls: [waterfall], like: 'win2', copiesExceptions: true };
  expect(
    outcome(treeWith(section(name, before)), (project) => addBot(project, wanted, parseEdits([])))
      .files[EXCEPTIONS],
  ).toBe(section(name, after));
});

const after = (name: string, lines: string[], script: string) =>
  outcome(treeWith(section(name, lines)), command(script)).files[EXCEPTIONS];

test.each([
  [['linux1: # linux', '  a: 1'], 'mac1'],
  [['# win', 'linux2:', '  a: 1', 'win1:', '  a: 1'], 'win2'],
])('%j gets no heading for %s', (lines, bot) => {
  expect(after('modifications', lines, `set test t --on ${bot} a=2`)).toBe(
    section('modifications', [...lines, `${bot}:`, '  a: 2']),
  );
});

test('sorted modifications stay sorted, whatever their headings', () => {
  const lines = ['# linux', 'linux2:', '  a: 1'];
  expect(after('modifications', lines, 'set test t --on linux1 a=2')).toBe(
    section('modifications', ['linux1:', '  a: 2', ...lines]),
  );
});

test('a last heading goes above its bot, even where comments stand beside', () => {
  const lines = ['# linux', '- linux1 # slow'];
  expect(after('remove_from', lines, 'disable t --on win1')).toBe(
    section('remove_from', [...lines, '# win', '- win1']),
  );
});

describe('move bot', () => {
  test.each([
    ['linux1 --to win', REMOVED, ['# linux', '- linux3', '# win', '- win2', '- linux1']],
    ['win2 --to mac', REMOVED, REMOVED.with(3, '# mac')],
    ['win2 --to mac', ['- linux1', '- win2 # win'], ['- linux1', '- win2 # mac']],
    [
      'linux3 --to mac',
      REMOVED.with(2, '- linux3 # slow'),
      ['# linux', '- linux1', '# mac', '# slow', '- linux3', '# win', '- win2'],
    ],
  ])('%s keeps the headings true', (words, before, lines) => {
    expect(after('remove_from', before, `move bot ${words}`)).toBe(section('remove_from', lines));
  });

  test('leaves a bot under a reason that it shares, and says so', () => {
    const tree = treeWith(section('remove_from', REMOVED.toSpliced(1, 0, '# No GPU.')));
    const { files, notes } = outcome(tree, command('move bot linux3 --to mac'));
    expect(files[EXCEPTIONS]).toBeUndefined();
    expect(notes).toEqual([expect.stringContaining('still under the heading "# linux"')]);
  });
});
