import { check, findings, THREE_BOTS } from '../../support/check';
import type { Tree } from '../../support/memory';

const pylSuites = (body: string) => ({
  'waterfalls.yaml': THREE_BOTS['waterfalls.yaml'],
  'test_suites.pyl': `{'s': {'t': {\n${body}\n}}}`,
});

test.each([
  [
    "'args': ['--a'\n'--b'],",
    ['test_suites.pyl:3 warning missing-comma: "--a" and "--b" are joined into one item'],
  ],
  [
    "'args': ['--gtest_filter=A.B:'\n'-C.D', '--extra-browser-args=--a '\n'--b', '--path=a/'\n'b'],",
    [],
  ],
  [
    "'args': ['--gtest_filter=A.B:',\n'C.D'],",
    [
      'test_suites.pyl:2 warning stray-comma: "--gtest_filter=A.B:" stops in mid-value, and "C.D" becomes an argument of its own',
    ],
  ],
  ["'args': ['--gtest_filter=A.B:', '-v', '--list=a,', '--b'],", []],
])('commas in %j', (body, expected) => {
  expect(check(pylSuites(body))).toEqual(expected);
});

describe('a missing comma', () => {
  const withSuites = (text: string) => ({
    'waterfalls.yaml': THREE_BOTS['waterfalls.yaml'],
    'test_suites.pyl': text,
  });
  const said = (tree: Tree) => findings(tree).filter(({ severity }) => severity !== 'note');

  test.each([
    [`'--gtest_filter=A.*:' '--quiet'`, 1],
    [`'--target=a,' '--quiet'`, 1],
    [`'--driver=' '--quiet'`, 0],
    [`'--gtest_filter=A.*:' '-A.b'`, 0],
    [`'--extra-app-args=' '--a,' '--b'`, 0],
    [`'--wrapper=run ' '--quiet'`, 0],
  ])('in %s gives %d', (items, amount) => {
    expect(said(withSuites(`{'s': {'t': {'args': [${items}]}}}`))).toHaveLength(amount);
  });

  test('between suites leaves neither unused', () => {
    expect(said(withSuites(`{'s': ['a' 'b'], 'a': {'x': {}}, 'b': {'y': {}}}`))).toMatchObject([
      { rule: 'unknown-suite', hint: 'Is a comma missing between "a" and "b"?' },
    ]);
  });

  test('between targets is one finding', () => {
    const tree = {
      'waterfalls.pyl': `[{'name': 'w', 'machines': {'b': {'additional_compile_targets': ['x' 'y']}}}]`,
      'test_suites.yaml': {},
      'gn_isolate_map.yaml': {
        x: { label: '//:x', type: 'raw' },
        y: { label: '//:y', type: 'raw' },
      },
    };
    expect(said(tree)).toMatchObject([{ rule: 'missing-comma' }]);
  });
});
