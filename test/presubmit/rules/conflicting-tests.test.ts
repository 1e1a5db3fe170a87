import { check, findings, THREE_BOTS } from '../../support/check';

test('conflicting-tests', () => {
  expect(
    check({ ...THREE_BOTS, 'test_suites.yaml': 'a:\n  t: {args: [-a]}\nb:\n  t:\ns: [a, b]\n' }),
  ).toEqual([
    'test_suites.yaml:4 warning conflicting-tests: "a" and "b" define "t" differently, and are used together',
  ]);
});

test('a conflict is one finding at the later line, in whatever order its suites are used', () => {
  const tree = {
    ...THREE_BOTS,
    'test_suites.yaml': 'a:\n  x:\nb:\n  x: {args: [-b]}\ns: [b, a]\nt: [a, b]\n',
  };
  expect(findings(tree).filter(({ rule }) => rule === 'conflicting-tests')).toMatchObject([
    { line: 4, related: { line: 2 }, hint: expect.stringContaining('the one from "a" wins') },
  ]);
});
