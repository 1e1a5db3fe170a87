import { Builder } from '../../generator/engine/build';
import { load, oneBot2026, outputs, problems, testsOf, type Tree } from '../support/memory';

const ALIKE = { os_type: 'mac', test_suites: { gtest_tests: 's' } };

function withBots(machines: object, parts: Parameters<typeof oneBot2026>[0] = {}): Tree {
  return { ...oneBot2026(parts), 'waterfalls.yaml': [{ name: 'w', machines }] };
}

test('twins share their tests, each under its own name', () => {
  const directory = load(withBots({ a: ALIKE, b: ALIKE }));
  const builder = new Builder(directory);
  const [a, b] = directory.bots.map((bot) => builder.bot(bot));
  expect(b.spec).toBe(a.spec);
  expect(b.tests.map(({ job }) => job.bot.name)).toEqual(['b']);
});

test.each([
  ['remove_from', { remove_from: ['b'] }, []],
  ['remove_from with the waterfall', { remove_from: ['b w'] }, []],
  ['a modification', { modifications: { b: { args: ['-y'] } } }, [['-x', '-y']]],
  ['a replacement', { replacements: { b: { args: { '-x': null } } } }, [undefined]],
])('%s singles one out', (_, exception, expected) => {
  const tree = withBots(
    { a: ALIKE, b: ALIKE, c: ALIKE },
    { tests: { t: { args: ['-x'] } }, exceptions: { t: exception } },
  );
  const argsOn = (bot: string) => testsOf(tree, bot).map(({ args }) => args);
  expect(['a', 'b', 'c'].map(argsOn)).toEqual([[['-x']], expected, [['-x']]]);
});

test('autoshard singles one out', () => {
  const more = {
    'bbgen.yaml': { infra_config_dir: 'infra' },
    'infra/autoshard_exceptions.json': { w: { b: { t: { shards: 3 } } } },
  };
  const tree = withBots({ a: ALIKE, b: ALIKE }, { more });
  expect(['a', 'b'].map((bot) => testsOf(tree, bot)[0].swarming)).toEqual([{}, { shards: 3 }]);
});

test('a substitution that reads the name tells them apart', () => {
  const bot = { ...ALIKE, swarming: { dimensions: { gpu: '8086:1' } } };
  const tests = { webcodecs_tests: { args: ['$$MAGIC_SUBSTITUTION_GPUParallelJobs'] } };
  const tree = withBots({ Debug: bot, Release: bot }, { tests });
  expect(['Debug', 'Release'].map((name) => testsOf(tree, name)[0].args)).toEqual([
    ['--jobs=1'],
    ['--jobs=4'],
  ]);
});

test("their waterfalls' mixins tell them apart", () => {
  const files = outputs({
    ...oneBot2026({ mixins: { m: { args: ['-m'] } } }),
    'waterfalls.yaml': [
      { name: 'v', machines: { b: ALIKE } },
      { name: 'w', mixins: ['m'], machines: { b: ALIKE } },
    ],
  });
  expect(Object.values(files).map((text) => text.includes('"-m"'))).toEqual([false, true]);
});

test('each is told of its own mistake', () => {
  const bot = { test_suites: { skylab_tests: 's' } };
  expect(problems(withBots({ a: bot, b: bot })).map((line) => /"\w"/.exec(line)?.[0])).toEqual([
    '"a"',
    '"b"',
  ]);
});
