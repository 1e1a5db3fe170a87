import { testsOf } from '../../support/memory';

const NAMES = ['desktop', 'lacros', 'linux', 'android', 'chromeos', 'mac', 'win', 'win64'];
const TEST = {
  ...Object.fromEntries(NAMES.toReversed().map((name) => [`${name}_args`, [name]])),
  android_swarming: { shards: 2 },
  chromeos_swarming: { shards: 3 },
};

test.each<[object, string[], number | undefined]>([
  [{}, ['desktop'], undefined],
  [{ os_type: 'linux', browser_config: 'release_x64' }, ['desktop', 'linux'], undefined],
  [{ os_type: 'lacros' }, ['desktop', 'lacros'], undefined],
  [{ os_type: 'mac' }, ['desktop', 'mac'], undefined],
  [{ os_type: 'win' }, ['desktop', 'win'], undefined],
  [{ os_type: 'win', browser_config: 'release' }, ['desktop', 'win'], undefined],
  [{ os_type: 'win', browser_config: 'debug_x64' }, ['desktop', 'win'], undefined],
  [{ os_type: 'win', browser_config: 'release_x64' }, ['desktop', 'win', 'win64'], undefined],
  [{ os_type: 'android' }, ['android'], 2],
  [{ os_type: 'chromeos' }, ['desktop', 'chromeos'], 3],
])('a 2026 bot with %j takes the keys of %j', (bot, args, shards) => {
  const [built] = testsOf({
    'waterfalls.yaml': [
      { name: 'w', machines: { b: { ...bot, test_suites: { gtest_tests: 's' } } } },
    ],
    'test_suites.yaml': { basic_suites: { s: { t: TEST } } },
  });
  const own = built.args.filter((argument: string) => NAMES.includes(argument));
  expect([own, built.swarming?.shards]).toEqual([args, shards]);
  expect(Object.keys(built).filter((key) => key in TEST)).toEqual([]);
});
