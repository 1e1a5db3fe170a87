import { oneBot2026 as oneBot, render, testsOf } from '../../support/memory';

test.each([
  ['isolated_scripts', ['a', 'z']],
  ['gtest_tests', ['z', 'a']],
])('%s that end with one name come in the order %j', (kind, order) => {
  const renamed = { mixins: ['rename'] };
  const tree = oneBot({
    kind,
    tests: { z: renamed, a: renamed },
    mixins: { rename: { name: 'n' } },
  });
  expect(testsOf(tree).map(({ test }) => test)).toEqual(order);
});

test.each(['skylab_tests', 'skylab_gpu_telemetry_tests'])(
  '%s that do not say what to run are refused as an older edition',
  (kind) => {
    const directory = (definition: object) =>
      oneBot({
        kind,
        bot: { cros_board: 'eve', os_type: 'chromeos', browser_config: 'cros-chrome' },
        tests: { a_tests: definition },
        more: {
          'gn_isolate_map.yaml': {
            telemetry_gpu_integration_test: { label: '//a:telemetry_gpu_integration_test' },
          },
        },
      });
    expect(render(directory({ tast_expr: 'x' }))).toMatchObject({
      files: [],
      findings: [{ rule: 'unsupported-edition', hint: expect.stringContaining('"autotest_name"') }],
    });
    expect(render(directory({ autotest_name: 'chromium_Graphics' })).findings).toEqual([]);
  },
);

test('many such tests get one finding', () => {
  const tests = { a: {}, b: {}, c: {} };
  const { findings } = render(oneBot({ kind: 'skylab_tests', bot: { cros_board: 'eve' }, tests }));
  expect(findings).toMatchObject([
    {
      line: 4,
      message: expect.stringContaining('(and 2 more places)'),
      details: ['Also at test_suites.yaml:5', 'Also at test_suites.yaml:6'],
    },
  ]);
});
