import { edited } from '../../support/check';
import { load, problems } from '../../support/memory';
import { fixed, FULL, onlyFinding, slips, yamlTest } from '../../support/slips';

const OLD = yamlTest('{}');

describe('unread-file', () => {
  test.each([
    ['test_suites_exceptions.yaml', 'test_suite_exceptions.yaml'],
    ['test-suite-exception.pyl', 'test_suite_exceptions.pyl'],
    ['test_suite_execptions.yml', 'test_suite_exceptions.yml'],
    ['test_suite_exceptions.yaml.txt', 'test_suite_exceptions.yaml'],
    ['test_suite_exceptions', 'test_suite_exceptions.yaml'],
    ['GN_isolate_map.PYL', 'gn_isolate_map.pyl'],
    ['.bbgen.yml', 'bbgen.yaml'],
  ])('%s is reported by check and by generate', (name, meant) => {
    const tree = { ...OLD, [name]: '{}' };
    expect(slips(tree)).toEqual([`${name}:1 warning unread-file`]);
    expect(problems(tree)).toEqual([
      `${name}:1:1 unread-file: this file is not read, since its name is not "${meant}"`,
    ]);
  });

  test.each([
    'test_suite_exceptions.pyl.bak',
    '_gn_isolate_map.pyl',
    'gn_isolate_map.py',
    'bbgen',
    'mixin.yaml',
  ])('%s is fine in the 2018 edition', (name) =>
    expect(slips({ ...OLD, [name]: '{}' })).toEqual([]),
  );

  test('a file is fine beside the real source, or if a setting lists it', () => {
    expect(slips({ ...FULL, 'mixin.yaml': '{}' })).toEqual([]);
    const listed = {
      'bbgen.yaml': 'isolate_map_files: [gn_isolate_maps.pyl]',
      'gn_isolate_maps.pyl': '{}',
    };
    expect(slips({ ...OLD, ...listed })).toEqual([]);
  });

  test('it explains the errors that follow from it', () => {
    const { 'variants.yaml': text, ...rest } = FULL;
    expect(slips({ ...rest, 'variant.yaml': text })).toEqual([
      'test_suites.yaml:11 error unknown-variant',
      'variant.yaml:1 warning unread-file',
    ]);
  });

  test('for a source that is needed, it is a hint', () => {
    const tree = { 'waterfalls.yaml': '[]', 'test_suite.yaml': '{}' };
    expect(onlyFinding(tree).hint).toBe('Rename "test_suite.yaml" to "test_suites.yaml".');
    expect(() => load({ 'waterfall.pyl': '[]' })).toThrow(
      expect.objectContaining({ hint: 'Rename "waterfall.pyl" to "waterfalls.pyl".' }),
    );
  });
});

describe('a misspelt section', () => {
  test.each([
    ['basic_suites', 'basic_suite', 1],
    ['compound_suites', 'compound_suite', 6],
    ['matrix_compound_suites', 'matrix-compound-suites', 8],
  ])('%s as %s is one finding', (right, wrong, line) => {
    const tree = edited(FULL, 'test_suites.yaml', right, wrong);
    expect(onlyFinding(tree).hint).toBe(`Did you mean "${right}"?`);
    expect(fixed(tree, `test_suites.yaml:${line} error schema`)).toBe(FULL['test_suites.yaml']);
  });

  test('a 2018 suite may have such a name', () => {
    const tree = edited(OLD, 'waterfalls.yaml', ': s}', ': basic_suite}');
    expect(slips({ ...tree, 'test_suites.yaml': 'basic_suite: {t: {}}' })).toEqual([]);
  });
});
