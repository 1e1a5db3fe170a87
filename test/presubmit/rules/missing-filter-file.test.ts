import { check, edited, THREE_BOTS } from '../../support/check';

test("missing-filter-file is one finding for all bots, and leaves other projects' folders alone", () => {
  const flag =
    '--test-launcher-filter-file=../../testing/buildbot/filters/a.filter;../../testing/buildbot/filters/b.filter';
  const tree = edited(
    THREE_BOTS,
    'test_suites.yaml',
    'base_unittests:',
    `base_unittests:\n    args:\n      - ${flag}\n      - --x=../../v8/filters/c.filter`,
  );
  expect(check(tree)).toEqual([]);
  expect(check({ ...tree, 'filters/a.filter': '' })).toEqual([
    'test_suites.yaml:4 warning missing-filter-file: there is no "b.filter" in filters',
  ]);
});
