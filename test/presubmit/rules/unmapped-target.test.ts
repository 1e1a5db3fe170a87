import { check, edited, THREE_BOTS } from '../../support/check';

test('unmapped-target and unused-target see hand-written files, overrides and exemptions', () => {
  const tree = {
    ...edited(
      THREE_BOTS,
      'waterfalls.yaml',
      'Builder: {}',
      'Builder: {additional_compile_targets: [all, chrome, exempt]}',
    ),
    'gn_isolate_map.yaml':
      'base_unittests: {}\nidle: {}\nkept: {skip_usage_check: true}\nperf: {}\n',
    'bbgen.yaml': 'isolate_map_exempt: [exempt]',
    'hand.json': {
      bot: { isolated_scripts: [{ isolate_name: 'perf', override_compile_targets: ['tool'] }] },
    },
  };
  expect(check(tree, 'unmapped-target')).toEqual([
    'hand.json:7 warning unmapped-target: the target "tool" is not in the isolate map',
    'test_suites.yaml:3 warning unmapped-target: the target "net_unittests" is not in the isolate map',
    'waterfalls.yaml:3 warning unmapped-target: the target "chrome" is not in the isolate map',
  ]);
  expect(check(tree, 'unused-target')).toEqual([
    'gn_isolate_map.yaml:2 note unused-target: no bot builds the target "idle"',
  ]);
});
