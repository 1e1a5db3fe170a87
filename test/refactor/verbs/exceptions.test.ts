import { disable } from '../../../refactor/verbs/disable';
import { enable } from '../../../refactor/verbs/enable';
import { parseEdits } from '../../../refactor/fields/parse';
import { modifyTest } from '../../../refactor/verbs/modify';
import { oneBot, type Tree } from '../../support/memory';
import { EXCEPTIONS, failure, NAMESAKES, NAMESAKES_2026, outcome } from '../../support/refactor';

const withExceptions = (text: string, tree: Tree = NAMESAKES) => ({ ...tree, [EXCEPTIONS]: text });
const LISTED = 'base:\n  remove_from:\n    - Mac # slow\n';

describe('disable', () => {
  test.each([
    ['a plain name', ['net'], ['Mac'], 'net:\n  remove_from:\n    - Mac # why\n'],
    [
      'a GPU test, under the name that it has in the output',
      ['pixel_tests'],
      ['Mac'],
      'pixel_tests:\n  remove_from:\n    - Mac # why\n',
    ],
    [
      'a GPU test, by its key',
      ['pixel'],
      ['Mac'],
      'pixel_tests:\n  remove_from:\n    - Mac # why\n',
    ],
    [
      'one of two namesakes',
      ['net'],
      ['Linux try'],
      'net:\n  remove_from:\n    - Linux try # why\n',
    ],
    [
      'both namesakes',
      ['net'],
      ['Linux try', 'Linux main'],
      'net:\n  remove_from:\n    - Linux # why\n',
    ],
  ])('files %s', (_, tests, bots, added) => {
    expect(
      outcome(withExceptions(LISTED), (project) => disable(project, tests, bots, 'why')).files,
    ).toEqual({ [EXCEPTIONS]: LISTED + added });
  });

  test("makes the exceptions file, and files a variant's test under its whole name", () => {
    expect(
      outcome(NAMESAKES_2026, (project) => disable(project, ['gl New GPU'], ['Linux main'])).files[
        EXCEPTIONS
      ],
    ).toMatch(/^gl New GPU:\n {2}remove_from:\s.*Linux main/s);
  });

  test('takes a trybot for the bots that it mirrors', () => {
    const tree = { ...withExceptions(LISTED), 'bbgen.yaml': 'mirrors: {mac-rel: [Mac]}' };
    expect(
      outcome(tree, (project) => disable(project, ['net'], ['mac-rel'])).files[EXCEPTIONS],
    ).toMatch(/net:\n {2}remove_from:\s.*Mac/s);
  });

  test('says what is already so', () => {
    expect(
      outcome(withExceptions(LISTED), (project) => disable(project, ['base', 'ui'], ['Mac'])),
    ).toEqual({
      files: {},
      notes: [
        `"base" is already disabled on "Mac". (${EXCEPTIONS}:3)`,
        '"Mac" does not run "ui": none of its suites has it.',
      ],
    });
  });

  test.each([
    [['nett'], 'Mac', '2 there is no test "nett"\nDid you mean "net"?'],
    [['net'], 'Mack', '2 there is no bot "Mack"\nDid you mean "Mac"?'],
    [['net'], 'Linux', `2 "Linux" is on 2 waterfalls\nName one of:\n  'Linux main'\n  'Linux try'`],
  ])('refuses %j on %s', (tests, bot, message) => {
    expect(failure(NAMESAKES, (project) => disable(project, tests, [bot]))).toBe(message);
  });

  test('refuses to take another test along', () => {
    const tree = oneBot({ tests: { a: { name: 'b', test: 'x' }, b: {} } });
    expect(failure(tree, (project) => disable(project, ['a'], ['b']))).toBe(
      '1 this would also change "b" on "b w", since its exceptions are filed under the same name; nothing was changed',
    );
  });

  test('refuses to reach another test through an alias', () => {
    const tree = withExceptions('base: &same\n  remove_from: [Linux try]\nnet: *same\n');
    expect(failure(tree, (project) => disable(project, ['base'], ['Mac']))).toMatch(/^1 .*anchor/);
  });

  test('refuses a generated file, a hand-written bot, a CTS suite and sources with errors', () => {
    const off = (tree: Tree, test: string, bot: string) =>
      failure(tree, (project) => disable(project, [test], [bot]));
    expect(off(withExceptions(`# GENERATED FILE - DO NOT EDIT.\n\n${LISTED}`), 'net', 'Mac')).toBe(
      `1 ${EXCEPTIONS} is generated, so it is never written (it says: GENERATED FILE - DO NOT EDIT.); nothing was changed`,
    );
    expect(
      off({ ...NAMESAKES, 'hand.json': { Old: { gtest_tests: ['net'] } } }, 'net', 'Old'),
    ).toBe('2 "Old" is hand-written in hand.json, so it is edited there');
    expect(off(oneBot({ kind: 'cts_tests', tests: { arch: 'arm' } }), 'cts_tests', 'b')).toBe(
      '1 exceptions do not apply to cts_tests; nothing was changed',
    );
    expect(off(withExceptions('net: ['), 'net', 'Mac')).toMatch(/^1 mend the errors first/);
  });
});

describe('enable', () => {
  test.each([
    [
      'keeps the modifications',
      'net:\n  remove_from: [Mac, Mac main]\n  modifications: {Mac: {a: 1}}\n',
      'Mac',
      'net:\n  modifications: {Mac: {a: 1}}\n',
    ],
    ['reads remove_gtest_from', `${LISTED}net:\n  remove_gtest_from: [Mac]\n`, 'Mac', LISTED],
    [
      'leaves a namesake off, with the reason',
      'net:\n  remove_from:\n    - Linux # flaky\n',
      'Linux try',
      'net:\n  remove_from:\n    - Linux main # flaky\n',
    ],
    [
      'names a namesake where the edition can',
      'net:\n  remove_gtest_from: [Linux]\n',
      'Linux try',
      'net:\n  remove_from: [Linux main]\n',
    ],
    [
      'adds nothing for a namesake without the test',
      `${LISTED}ui:\n  remove_from: [Linux]\n`,
      'Linux main',
      LISTED,
    ],
  ])('%s', (_, before, bot, after) => {
    const test = before.includes('ui:') ? 'ui' : 'net';
    expect(
      outcome(withExceptions(before), (project) => enable(project, [test], [bot])).files,
    ).toEqual({ [EXCEPTIONS]: after });
  });

  test('takes a bot off the list of a test that its suites lack', () => {
    const tree = withExceptions(`${LISTED}ui:\n  remove_from: [Mac]\n`);
    expect(outcome(tree, (project) => enable(project, ['ui'], ['Mac']))).toEqual({
      files: { [EXCEPTIONS]: LISTED },
      notes: ['"Mac" still does not run "ui": none of its suites has it.'],
    });
  });

  test('never adds a test', () => {
    expect(outcome(NAMESAKES, (project) => enable(project, ['net'], ['Mac']))).toEqual({
      files: {},
      notes: ['"net" already runs on "Mac".'],
    });
    expect(failure(NAMESAKES, (project) => enable(project, ['ui'], ['Mac']))).toMatch(
      /^1 no suite of "Mac" has "ui"/,
    );
  });
});

describe('set test --on', () => {
  const modified = (tree: Tree, bot: string, edits: string[], unsets: string[] = []) =>
    outcome(tree, (project) => modifyTest(project, 'net', [bot], parseEdits(edits, unsets)));
  const shards = (bot: string, amount: number) =>
    `    ${bot}:\n      swarming:\n        shards: ${amount}\n`;
  const modifications = (...bots: string[]) => `net:\n  modifications:\n${bots.join('')}`;

  test('makes a modification, and deletes one that it empties', () => {
    const after = LISTED + modifications(shards('Mac', 4));
    expect(modified(withExceptions(LISTED), 'Mac', ['swarming.shards=4']).files).toEqual({
      [EXCEPTIONS]: after,
    });
    expect(modified(withExceptions(after), 'Mac', [], ['swarming.shards']).files).toEqual({
      [EXCEPTIONS]: LISTED,
    });
  });

  test('writes no exception for a value that the test has anyway', () => {
    expect(modified(NAMESAKES, 'Mac', ['swarming.shards=2'])).toEqual({
      files: {},
      notes: ['"net" on "Mac" needs no change.'],
    });
  });

  test('writes such a value along with one that is new', () => {
    expect(modified(NAMESAKES, 'Mac', ['swarming.shards=2', 'ci_only=true']).files).toEqual({
      [EXCEPTIONS]:
        'net:\n  modifications:\n    Mac:\n      ci_only: true\n      swarming:\n        shards: 2\n',
    });
  });

  test('parts the entry that two namesakes share', () => {
    const tree = withExceptions(modifications(shards('Linux', 3)));
    expect(modified(tree, 'Linux try', ['swarming.shards=4']).files).toEqual({
      [EXCEPTIONS]: modifications(shards('Linux main', 3), shards('Linux try', 4)),
    });
    expect(modified(tree, 'Linux try', [], ['swarming']).files).toEqual({
      [EXCEPTIONS]: modifications(shards('Linux main', 3)),
    });
  });

  test('refuses where the edition cannot tell namesakes apart', () => {
    expect(
      failure(NAMESAKES_2026, (project) =>
        modifyTest(project, 'net', ['Linux try'], parseEdits(['ci_only=true'])),
      ),
    ).toBe(
      '1 this would also change "net" on "Linux main", since two waterfalls have a bot "Linux", and in the 2026 edition this kind of exception cannot tell them apart; nothing was changed',
    );
  });

  test('says where something comes from that a modification cannot take out', () => {
    expect(
      failure(NAMESAKES, (project) =>
        modifyTest(project, 'net', ['Mac'], parseEdits(['args-=--old'])),
      ),
    ).toBe(
      '1 test_suites.yaml:4: --old comes from suite common, and a modification cannot take it out of args; nothing was changed',
    );
    expect(modified(NAMESAKES, 'Mac', [], ['swarming.shards']).notes).toContain(
      'On "Mac", swarming.shards is 2, since suite common still decides it. (test_suites.yaml:6)',
    );
  });

  test('says when the test is disabled, or the key is removed later', () => {
    expect(
      modified(withExceptions('net:\n  remove_from: [Mac]\n'), 'Mac', ['a=1']).notes[0],
    ).toMatch(/^"net" is disabled on "Mac"/);
    expect(
      modified(
        withExceptions(
          'net:\n  key_removals: {Mac: [args]}\n  modifications: {Mac: {a: 1}}\n'.replace(
            '[args]',
            '[a]',
          ),
        ),
        'Mac',
        ['a=2'],
      ).notes,
    ).toEqual([`On "Mac", a is removed, since exception net still decides it. (${EXCEPTIONS}:2)`]);
  });
});
