import { edited } from '../../support/check';
import { fixed, onlyFinding, slips, yamlTest } from '../../support/slips';

const FILTER = '--test-launcher-filter-file=../../testing/buildbot/filters';

describe('filter files', () => {
  const withFilter = (name: string) => ({
    ...yamlTest(`args:\n- ${FILTER}/${name}`),
    'gn_isolate_map.yaml':
      't: {type: raw}\nu: {type: raw}\nchrome: {type: additional_compile_target}',
    ...Object.fromEntries(
      ['mac.t', 'mac.u', 'u.t', 'chrome', 'gpu_filters/a'].map((each) => [
        `filters/${each}.filter`,
        '-A.b\n',
      ]),
    ),
  });

  test.each([
    ['mac.u.filter', 'wrong-filter-file'],
    ['mac.t.filer', 'missing-filter-file'],
  ])('%s gives %s', (name, rule) => {
    expect(fixed(withFilter(name), `test_suites.yaml:4 warning ${rule}`)).toContain(
      '/mac.t.filter\n',
    );
  });
  test("another target's file that is not there is one finding", () => {
    expect(onlyFinding(withFilter('windows.u.filter')).rule).toBe('missing-filter-file');
  });
  test.each(['u.t.filter', 'chrome.filter', 'gpu_filters/a.filter'])('%s is fine', (name) => {
    expect(slips(withFilter(name))).toEqual([]);
  });
  test("a twin may share its namesake's file", () => {
    const named = (name: string) => ({
      ...edited(withFilter('mac.u.filter'), 'test_suites.yaml', '  t:', `  ${name}:`),
      'gn_isolate_map.yaml': `${name}: {type: raw}\nu: {type: raw}`,
    });
    expect(slips(named('u_in_series'))).toEqual([]);
    expect(slips(named('ui'))).toEqual(['test_suites.yaml:4 warning wrong-filter-file']);
  });
  test('three positive patterns are an allow-list', () => {
    const tree = (text: string) => ({ ...yamlTest('{}'), 'filters/a.filter': text });
    expect(slips(tree('A.*\nB.*\n-A.b\n'))).toEqual(['filters/a.filter:3 warning filter-syntax']);
    expect(slips(tree('A.*\nB.*\nC.*\n-A.b\n'))).toEqual([]);
  });
});
