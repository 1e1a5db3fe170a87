import { fixed, slips, yamlTest } from '../../support/slips';

const mapped = (target: string, label: string) => ({
  ...yamlTest('{}'),
  'gn_isolate_map.yaml': `t: {label: //a:t}\n${target}:\n  label: ${label}\n`,
});

test.each([
  ['net_tests', '//net:nte_tests', '//net:net_tests'],
  ['net/base:service', '//net/base:servvice', '//net/base:service'],
])('the label of %s is not %s', (target, wrong, right) => {
  expect(fixed(mapped(target, wrong), 'gn_isolate_map.yaml:3 warning misspelt-label')).toBe(
    mapped(target, right)['gn_isolate_map.yaml'],
  );
});

test.each([
  ['net_tests', '//net:net_tests'],
  ['installer/linux', '//installer/linux'],
  ['driver', '//test:driver_server'],
  ['u', "''"],
])('%s may have the label %s', (target, label) => {
  expect(slips(mapped(target, label))).toEqual([]);
});
