import fs from 'node:fs';
import { Sandbox } from '../../support/command';
import { GOOGLETEST_EXAMPLE } from '../../support/googletest';
import { describeWith } from '../../support/programs';
import { Farm } from './farm';

const SUITES = 'testing/buildbot/test_suites.yaml';
const GREEN = 'build successful';
jest.setTimeout(300_000);

/** Makes the example's binaries note each case that they end. While `hold` exists, one case hangs. */
const WITNESS = `
#include <gtest/gtest.h>
#include <unistd.h>
#include <fstream>
struct Witness : testing::EmptyTestEventListener {
  std::string dir = getenv("FARM_DIR"), worker = getenv("FARM_WORKER");
  void OnTestStart(const testing::TestInfo& test) override {
    if (test.test_suite_name() != std::string("Month") || unlink((dir + "/hold").c_str())) return;
    std::ofstream(dir + "/held") << worker << ' ' << getpid() << std::endl;
    sleep(300);
    _exit(1);
  }
  void OnTestEnd(const testing::TestInfo& test) override {
    const char* shards = getenv("GTEST_TOTAL_SHARDS");
    std::ofstream(dir + "/cases", std::ios::app) << std::string(test.test_suite_name()) + "." +
        test.name() + " " + worker + " " + (shards ? shards : "1") + "\\n";
  }
};
static bool witnessed = (testing::UnitTest::GetInstance()->listeners().Append(new Witness), true);
`;

describeWith('buildbot', 'a real Buildbot', () => {
  let project: Sandbox;
  let farm: Farm;
  let everyCase: string[];

  const cases = () =>
    farm.box
      .read('cases')
      .split('\n')
      .slice(0, -1)
      .sort()
      .map((line) => {
        const [name, worker, shards] = line.split(' ');
        return { name: name!, worker, shards };
      });
  const ofSuite = (suite: string) => cases().filter(({ name }) => name.startsWith(`${suite}.`));

  beforeAll(async () => {
    project = new Sandbox();
    fs.cpSync(GOOGLETEST_EXAMPLE, project.dir, {
      recursive: true,
      filter: (file) => !/\/(out|\.bbgen-results)$/.test(file),
    });
    everyCase = project
      .list('src')
      .flatMap((name) => [...project.read(`src/${name}`).matchAll(/^TEST\((\w+), (\w+)/gm)])
      .map(([, suite, name]) => `${suite}.${name}`)
      .filter((name) => !name.startsWith('WeekDate.'))
      .sort();
    project
      .write({ 'src/almanac.h': project.read('src/almanac.h') + WITNESS })
      .edit(
        'testing/buildbot/waterfalls.yaml',
        'Linux Tests',
        `'-It''s "\${{ x }}" $HOME %(prop:x)s'`,
      )
      .edit(SUITES, 'parser_tests:\n', 'parser_tests:\n      swarming: {dimensions: {gpu: a|b}}\n')
      // A worker breaks a line as long as this argument makes in the plan.
      .edit(SUITES, 'args:\n', `args:\n        - --padding=${'é'.repeat(3000)}\n`)
      .commit()
      .git('tag', 'sound');

    farm = new Farm(project);
    await farm.startMaster({
      plain: { os: 'Ubuntu' },
      graphic: { os: ['Linux', 'Ubuntu'], gpu: 'b' },
      absent: { os: 'Ubuntu', gpu: 'rare' },
    });
    await farm.startWorker('plain');
    await farm.startWorker('graphic');
  });
  afterAll(() => farm.stop());
  beforeEach(() => {
    project.git('checkout', 'sound', '--', '.');
    farm.box.write({ cases: '' });
  });

  test('each case runs once, on a worker that fits, and a failed experiment is green', async () => {
    expect(await farm.build()).toEqual({ bot: [GREEN], commit: GREEN });
    expect(cases().map(({ name }) => name)).toEqual(everyCase);
    expect(new Set(cases().map(({ worker }) => worker))).toEqual(new Set(['plain', 'graphic']));
    expect(ofSuite('Parser').map(({ worker }) => worker)).toEqual(Array(3).fill('graphic'));
    expect(farm.box.list('master/transfers')).toEqual([]);
  });

  test("a commit's change to the shards counts in its own build", async () => {
    project.edit(SUITES, 'shards: 3', 'shards: 2');
    expect((await farm.build()).commit).toBe(GREEN);
    expect(cases().map(({ name }) => name)).toEqual(everyCase);
    expect(ofSuite('Month').map(({ shards }) => shards)).toEqual(['2', '2', '2']);
  });

  test('a failed case is red, and is named in the summary', async () => {
    project.edit(SUITES, '      experiment_percentage: 100\n', '      args: []\n');
    expect(await farm.build()).toEqual({
      bot: ['failed leap_second_tests failed LeapSecond.EndOf2016.'],
      commit: expect.stringMatching(/^failed .*LeapSecond\.EndOf2016/),
    });
  });

  test('a task that no worker matches fails at once, in a commit that follows a reconfig', async () => {
    await farm.reconfigure();
    project.edit(SUITES, 'gpu: a|b', 'gpu: none');
    const { bot } = await farm.build();
    expect(bot).toEqual([
      expect.stringMatching(/^failed no worker matches .*parser_tests.*gpu:none/),
    ]);
    expect(cases()).toEqual([]);
  });

  test('a task whose worker stays away fails the build at its expiration', async () => {
    project.edit(SUITES, '{gpu: a|b}', '{gpu: rare}, expiration: 2');
    const { bot } = await farm.build();
    expect(bot).toEqual([
      expect.stringMatching(/^failed no worker came for .*gpu:rare.*parser_tests missing/),
    ]);
  });

  test('an experiment whose worker stays away leaves the build green', async () => {
    const swarming = { dimensions: { gpu: 'rare' }, expiration: 1 };
    const tests = { leap_second_tests: { experiment_percentage: 100, swarming } };
    project.write({ [SUITES]: { basic_suites: { almanac_tests: tests } } });
    expect(await farm.build()).toEqual({ bot: [GREEN], commit: GREEN });
  });

  test('a task whose worker is killed runs again before the build is green', async () => {
    farm.box.write({ hold: '', held: '' });
    const building = farm.build();
    const hanging = farm.until('a case to hang', () => farm.box.read('held').endsWith('\n'));
    expect(await Promise.race([hanging, building])).toBeUndefined();
    const [worker, pid] = farm.box.read('held').split(' ');
    await farm.kill(worker!);
    process.kill(Number(pid), 'SIGKILL');
    await farm.startWorker(worker!);
    expect((await building).commit).toBe(GREEN);
    expect([...new Set(cases().map(({ name }) => name))]).toEqual(everyCase);
  });
});
