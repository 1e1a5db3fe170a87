import { rename, type Renameable } from '../../../refactor/verbs/rename';
import { edited } from '../../support/check';
import { oneBot, type Tree } from '../../support/memory';
import { EXCEPTIONS, failure, NAMESAKES, NAMESAKES_2026, outcome } from '../../support/refactor';

const renamed = (tree: Tree, noun: Renameable, from: string, to: string) =>
  outcome(tree, (project) => rename(project, noun, from, to)).files;

describe('a bot', () => {
  test('changes in exceptions, full names and mirrors', () => {
    const tree = {
      ...NAMESAKES,
      [EXCEPTIONS]: 'net:\n  remove_from: [Mac main]\nbase:\n  modifications:\n    Mac: {a: 1}\n',
      'bbgen.yaml': 'mirrors: {try: [Mac]}\n',
    };
    expect(renamed(tree, 'bot', 'Mac', 'OS X')).toEqual(
      Object.fromEntries(
        ['waterfalls.yaml', EXCEPTIONS, 'bbgen.yaml'].map((file) => [
          file,
          String(tree[file]).replace(/Mac(?!\})/g, 'OS X'),
        ]),
      ),
    );
  });

  test('leaves a namesake its exceptions, and joins it again on the way back', () => {
    const tree = {
      ...NAMESAKES,
      [EXCEPTIONS]:
        'net:\n  remove_from: [Linux]\nbase:\n  modifications:\n    Linux: {a: 1}\nui:\n  remove_from: [Linux]\n',
    };
    const there = renamed(tree, 'bot', 'Linux main', 'Lunar');
    expect(there[EXCEPTIONS]).toBe(
      'net:\n  remove_from:\n    - Linux\n    - Lunar\nbase:\n  modifications:\n    Linux: {a: 1}\n    Lunar: {a: 1}\nui:\n  remove_from: [Lunar]\n',
    );
    expect(renamed({ ...tree, ...there }, 'bot', 'Lunar', 'Linux')[EXCEPTIONS]).toBe(
      tree[EXCEPTIONS],
    );
  });

  test("is refused if it would come under another bot's exceptions, or its name is taken", () => {
    const tree = { ...NAMESAKES, [EXCEPTIONS]: 'net:\n  remove_from: [Old]\n' };
    expect(failure(tree, (project) => rename(project, 'bot', 'Mac', 'Old'))).toMatch(
      /^1 this would also change "net" on "Old main"/,
    );
    expect(failure(tree, (project) => rename(project, 'bot', 'Mac', 'Linux'))).toBe(
      '1 waterfalls.yaml:3: there is already a bot "Linux"; nothing was changed',
    );
  });

  test('keeps its place where its anchor must stay above an alias', () => {
    const text =
      '- name: w\n  machines:\n    a: &same {test_suites: {gtest_tests: s}}\n    b: *same\n';
    expect(renamed({ ...oneBot(), 'waterfalls.yaml': text }, 'bot', 'a', 'z')).toEqual({
      'waterfalls.yaml': text.replace(' a:', ' z:'),
    });
  });
});

describe('a test', () => {
  test('keeps its target, and loses the field again on the way back', () => {
    const tree = { ...NAMESAKES, [EXCEPTIONS]: 'net:\n  remove_from: [Mac]\n' };
    const there = renamed(tree, 'test', 'net', 'network');
    expect(there[EXCEPTIONS]).toBe('network:\n  remove_from: [Mac]\n');
    expect(there['test_suites.yaml']).toMatch(/network:\n.* {4}test: net\n/s);
    expect(renamed({ ...tree, ...there }, 'test', 'network', 'net')['test_suites.yaml']).toBe(
      tree['test_suites.yaml'],
    );
  });

  test('keeps its telemetry suite, and is filed as its kind files it', () => {
    const files = renamed(
      { ...NAMESAKES, [EXCEPTIONS]: 'pixel_tests:\n  modifications: {Mac: {a: 1}}\n' },
      'test',
      'pixel',
      'gold',
    );
    expect(files[EXCEPTIONS]).toMatch(/^gold_tests:/);
    expect(files['test_suites.yaml']).toMatch(/gold:\s+\{?telemetry_test_name: pixel/);
  });

  test("changes in its variants' names", () => {
    const tree = {
      ...NAMESAKES_2026,
      [EXCEPTIONS]: 'gl New GPU:\n  modifications: {Linux: {a: 1}}\n',
    };
    expect(renamed(tree, 'test', 'gl', 'gles')[EXCEPTIONS]).toMatch(/^gles New GPU:/);
  });

  test('is refused where its key is all that names its target', () => {
    expect(
      failure(oneBot({ kind: 'junit_tests' }), (project) => rename(project, 'test', 't', 'u')),
    ).toMatch(/^1 this would also change "u" on "b w", since more than its name/);
  });
});

test.each<[Renameable, string, string]>([
  ['suite', 'gpu', 'graphics'],
  ['mixin', 'fast', 'faster'],
  ['variant', 'NEW', 'NEXT'],
])('a %s changes wherever it is named', (noun, from, to) => {
  const everywhere = Object.entries(NAMESAKES_2026).map(([file, text]) => [
    file,
    String(text).replace(new RegExp(`(?<![\\w-])${from}\\b`, 'g'), to),
  ]);
  expect({ ...NAMESAKES_2026, ...renamed(NAMESAKES_2026, noun, from, to) }).toEqual(
    Object.fromEntries(everywhere),
  );
});

test('a name that is taken, unknown or the same changes nothing', () => {
  expect(failure(NAMESAKES, (project) => rename(project, 'suite', 'gpu', 'all'))).toMatch(
    /^1 .*there is already a suite "all"/,
  );
  expect(failure(NAMESAKES, (project) => rename(project, 'suite', 'gpus', 'x'))).toBe(
    '2 there is no suite "gpus"\nDid you mean "gpu"?',
  );
  expect(
    renamed(edited(NAMESAKES, 'test_suites.yaml', 'gpu:', 'gpu: # same'), 'suite', 'gpu', 'gpu'),
  ).toEqual({});
});
