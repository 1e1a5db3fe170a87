import { check, edited, MODERN, THREE_BOTS } from '../../support/check';

const withExceptions = (text: string, tree = THREE_BOTS) => ({
  ...tree,
  'test_suite_exceptions.yaml': text,
});

describe('simplify', () => {
  const MODIFIED = 'net_unittests: {modifications: {Linux Tests: {x: 1}, Mac Tests: {x: 1}}}';
  const notes = (text: string, tree = THREE_BOTS) => check(withExceptions(text, tree), 'simplify');

  test('points to the command', () => {
    expect(notes(`base_unittests: {remove_from: [Linux Tests, Mac Tests]}\n${MODIFIED}`)).toEqual([
      'test_suite_exceptions.yaml:1 note simplify: "bbgen simplify" can drop "base_unittests" from "s", since it is removed from every bot',
      'test_suite_exceptions.yaml:2 note simplify: "bbgen simplify" can move x from 2 modifications to the definition of "net_unittests" in "s"',
    ]);
  });

  test('is silent where the order of the arguments would change', () => {
    const text = MODIFIED.replaceAll('x: 1', 'args: [-b]');
    expect(notes(text)).toHaveLength(1);
    expect(
      notes(text, edited(THREE_BOTS, 'waterfalls.yaml', 'os_type: mac', 'args: [-a]')),
    ).toEqual([]);
  });

  test('is silent where another variant shares the definition', () => {
    const tree = {
      ...edited(MODERN, 'test_suites.yaml', '[v]', '[v, w]'),
      'variants.yaml': 'v: {identifier: v}\nw: {identifier: w}\n',
    };
    expect(notes('t v: {modifications: {a: {x: 1}}}', tree)).toEqual([]);
  });

  test('is silent about a temporary removal and a generated file', () => {
    expect(notes('base_unittests: {remove_from: [Linux Tests, Mac Tests]} # b/12')).toEqual([]);
    const generated = edited(THREE_BOTS, 'test_suites.yaml', 's:', '# @generated\ns:');
    expect(notes(MODIFIED, generated)).toEqual([]);
  });
});
