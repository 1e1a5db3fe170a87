import { check, generated, THREE_BOTS } from '../../support/check';

const CLEAN = generated(THREE_BOTS);

test('filter-syntax', () => {
  const text = '# fine\n\n-A.B  \n-A.C # why\n// no\n/* no\n -A.D\nA.E\n-A.F# nocheck\n';
  expect(
    check({ ...CLEAN, 'filters/a.filter': text }).map((line) =>
      line.replace(' warning filter-syntax:', ''),
    ),
  ).toEqual([
    'filters/a.filter:4 a comment must start in the first column',
    'filters/a.filter:5 "//" does not start a comment in a filter file',
    'filters/a.filter:6 "/*" does not start a comment in a filter file',
    'filters/a.filter:7 a pattern has white space in or around it',
    'filters/a.filter:8 this file has both positive and negative patterns',
  ]);
});
