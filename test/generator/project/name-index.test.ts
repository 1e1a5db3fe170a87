import type { Noun } from '../../../generator/engine/name-scopes';
import { MODERN, THREE_BOTS } from '../../support/check';
import { load, type Tree } from '../../support/memory';

function occurrences(tree: Tree, noun: Noun, name: string): string[] {
  const { names, directory } = load(tree);
  return [...names.definitions(noun, name), ...names.uses(noun, name)].map(
    ({ ref, written, scope }) => {
      const { file, line } = directory.sources.place(ref);
      return `${file}:${line} ${scope.isDefinition ? 'defines' : 'uses'} ${written}`;
    },
  );
}

const OLD = {
  ...THREE_BOTS,
  'test_suites.yaml': 's: [basic]\nbasic:\n  pixel: {name: gold}\n  t: {test: binary}\n',
  'test_suite_exceptions.yaml':
    'gold_tests:\n  remove_from: [Mac Tests w]\n  key_removals: {Nobody: [args]}\n',
  'bbgen.yaml': 'mirrors:\n  try: [Mac Tests]\n',
};
const NEW = { ...MODERN, 'test_suite_exceptions.yaml': 't New GPU: {remove_from: [a]}' };

test.each<[Tree, Noun, string, string[]]>([
  [
    OLD,
    'bot',
    'Mac Tests',
    [
      'waterfalls.yaml:5 defines Mac Tests',
      'test_suite_exceptions.yaml:2 uses Mac Tests w',
      'bbgen.yaml:2 uses Mac Tests',
    ],
  ],
  [
    OLD,
    'waterfall',
    'w',
    ['waterfalls.yaml:1 defines w', 'test_suite_exceptions.yaml:2 uses Mac Tests w'],
  ],
  [OLD, 'suite', 'basic', ['test_suites.yaml:2 defines basic', 'test_suites.yaml:1 uses basic']],
  [
    OLD,
    'test',
    'pixel',
    ['test_suites.yaml:3 defines pixel', 'test_suite_exceptions.yaml:1 uses gold_tests'],
  ],
  [OLD, 'target', 'binary', ['test_suites.yaml:4 uses binary']],
  [OLD, 'target', 't', []],
  [NEW, 'target', 't', ['test_suites.yaml:3 uses t']],
  [
    NEW,
    'test',
    't',
    ['test_suites.yaml:3 defines t', 'test_suite_exceptions.yaml:1 uses t New GPU'],
  ],
  [NEW, 'suite', 's', ['test_suites.yaml:2 defines s', 'test_suites.yaml:6 uses s']],
  [NEW, 'mixin', 'linux', ['mixins.yaml:1 defines linux', 'waterfalls.yaml:3 uses linux']],
  [NEW, 'variant', 'v', ['variants.yaml:1 defines v', 'test_suites.yaml:6 uses v']],
])('finds every place of a name (%#)', (tree, noun, name, places) => {
  expect(occurrences(tree, noun, name)).toEqual(places);
});

test('lists the uses that nothing defines', () => {
  expect(
    load(OLD)
      .names.unknown('bot')
      .map(({ written }) => written),
  ).toEqual(['Nobody']);
});

test('says what an entry names, and what belongs at a place that is still empty', () => {
  const { names } = load(OLD);
  const [{ ref, document }] = names.uses('bot', 'Mac Tests');
  expect(
    names
      .at(ref)
      .map(({ noun, name }) => `${noun} ${name}`)
      .sort(),
  ).toEqual(['bot Mac Tests', 'waterfall w']);
  expect(names.scopesAt(document, ['new', 'modifications', ''], true)).toMatchObject([
    { noun: 'bot' },
  ]);
  expect(names.scopesAt(document, ['new', 'modifications', ''], false)).toEqual([]);
});
