import { addBot } from '../../refactor/verbs/add-bot';
import { NOTHING, refactor, Workbench } from '../../refactor/change';
import { parseEdits } from '../../refactor/fields/parse';
import { removeBot } from '../../refactor/verbs/remove';
import { rename } from '../../refactor/verbs/rename';
import { below, fileFor } from '../../refactor/select';
import { edited } from '../support/check';
import { oneBot, type Tree } from '../support/memory';
import { EXCEPTIONS, failure, NAMESAKES, NAMESAKES_2026, outcome } from '../support/refactor';

import { command, HARBOUR } from './harbour';

const SUITES = 'test_suites.yaml';

test.each([
  ['compile targets', ['Linux', 'additional_compile_targets'], ['all'], 'Linux try'],
  ['a new bot', ['New'], new Map(), 'New try'],
])('%s outside the stated reach is refused', (_, path, value, bot) => {
  const message = failure(NAMESAKES, (project) =>
    refactor(project, (bench) => {
      const at = below(fileFor(project, 'waterfalls'), 1, 'machines', ...path);
      bench.edit([{ op: 'set', at, value }]);
      return NOTHING;
    }),
  );
  expect(message).toBe(`1 this would also change the bot "${bot}"; nothing was changed`);
});

// No verb is known to stray, so each is made to, on a bot that it has no business with.
test.each([
  'disable hull_tests --on Dock',
  'set test hull_tests --on Dock a=1',
  'set test hull_tests a=1',
  'set bot Dock args+=-x',
  'set waterfall port.ci mixins+=fast',
  'set mixin fast a=1',
  'set target hull_tests type=raw',
  'add test jib --in core --label //a:jib',
  'add bot Quay --in port.ci',
  'add target jib label=//a:jib',
  'add waterfall z',
  'add variant V1 --in phones --suite extra',
  'remove bot Dock',
  'remove waterfall port.ci',
  'remove variant V1 --in phones',
  'rename bot Dock Quay',
  'rename test hull_tests deck_tests',
  'rename target hull_tests deck_tests',
  'rename waterfall port.ci port.main',
  'replace mixin old_os new_os --on Dock',
  'move bot Dock --to port.try',
])('the reach of %s does not take in every bot', (line) => {
  const tree = edited(
    HARBOUR,
    'waterfalls.pyl',
    '  },\n]',
    "  },\n{'name': 'x', 'machines': {'Far': {'mixins': ['new_os'], 'test_suites': {'gtest_tests': 'extra'}}}}]",
  );
  const { requireBuilt } = Workbench.prototype;
  const spy = jest.spyOn(Workbench.prototype, 'requireBuilt');
  spy.mockImplementationOnce(function (this: Workbench) {
    const index = this.project.directory.waterfalls.findIndex((each) => each.get('name') === 'x');
    const at = below(fileFor(this.project, 'waterfalls'), index, 'machines', 'Far', 'args');
    this.edit([{ op: 'set', at, value: ['--stray'] }]);
    requireBuilt.call(this);
  });
  try {
    expect(failure(tree, command(line))).toMatch(
      /^1 this would also change "keel_tests" on "Far x"/,
    );
  } finally {
    spy.mockRestore();
  }
});

describe('add bot', () => {
  const add = (tree: Tree, name: string, like: string, ...edits: string[]) =>
    failure(tree, (project) =>
      addBot(
        project,
        { name, waterfalls: ['try'], like, copiesExceptions: true },
        parseEdits(edits),
      ),
    );

  test('refuses a bot that would not build, or has no name', () => {
    expect(add(NAMESAKES, 'New', 'Linux try', 'test_suites.gtest_tests=none')).toMatch(
      /^1 the sources would not build/,
    );
    expect(add(NAMESAKES, ' ', 'Linux try')).toBe('2 a name cannot be empty');
  });

  test('refuses to copy a modification that would reach a namesake', () => {
    const tree = {
      ...edited(
        NAMESAKES_2026,
        'waterfalls.yaml',
        '    Linux:\n      mixins',
        '    Old:\n      mixins',
      ),
      [EXCEPTIONS]: 'net:\n  modifications:\n    Linux: {a: 1}\n',
    };
    expect(add(tree, 'Old', 'Linux')).toMatch(/^1 this would also change "net" on "Old main"/);
  });
});

describe('remove', () => {
  test('leaves a suite that was unused before', () => {
    const tree = edited(NAMESAKES, SUITES, 'gpu:', 'idle:\n  x: {}\ngpu:');
    expect(outcome(tree, (project) => removeBot(project, 'Mac', {})).files[SUITES]).toBe(
      String(tree[SUITES]).replace('gpu:\n  pixel: {}\n', ''),
    );
  });

  test('does not call a borrowed mixin unused', () => {
    const tree = {
      ...NAMESAKES_2026,
      'bbgen.yaml': 'mixin_files: [own.yaml, mixins.yaml]\n',
      'own.yaml': '{}\n',
    };
    const { files, notes } = outcome(tree, (project) => removeBot(project, 'Linux main', {}));
    expect(files['mixins.yaml']).toBeUndefined();
    expect(notes.join()).not.toContain('mixin');
  });
});

describe('rename', () => {
  test('refuses a key that the suite has', () => {
    expect(failure(NAMESAKES, (project) => rename(project, 'test', 'net', 'base'))).toBe(
      `1 ${SUITES}:2: there is already a test "base"; nothing was changed`,
    );
  });

  test('leaves another test the exception that the two shared', () => {
    const tree = {
      ...oneBot({ tests: { a: { name: 'shared' }, shared: {} } }),
      [EXCEPTIONS]: 'shared:\n  modifications:\n    b: {x: 1}\n',
    };
    expect(
      outcome(tree, (project) => rename(project, 'test', 'shared', 'z')).files[EXCEPTIONS],
    ).toBe(`${tree[EXCEPTIONS]}${tree[EXCEPTIONS].replace('shared', 'z')}`);
  });

  test('adds the waterfall where a bot gains a namesake', () => {
    const tree = {
      ...edited(
        NAMESAKES,
        'waterfalls.yaml',
        '- name: try\n  machines:\n    Linux',
        '- name: try\n  machines:\n    Try',
      ),
      [EXCEPTIONS]: 'net:\n  remove_from: [Try]\n',
      'bbgen.yaml': 'mirrors: {rel: [Linux]}\n',
    };
    expect(outcome(tree, (project) => rename(project, 'bot', 'Try', 'Linux')).files).toMatchObject({
      [EXCEPTIONS]: 'net:\n  remove_from: [Linux try]\n',
      'bbgen.yaml': 'mirrors: {rel: [Linux main]}\n',
    });
  });
});
