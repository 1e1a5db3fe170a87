import { diagnose } from '../../../generator/engine/diagnose';
import { load } from '../../support/memory';

const table = (size: number, prefix: string, entry: (index: number) => unknown) =>
  Object.fromEntries(Array.from({ length: size }, (_, index) => [prefix + index, entry(index)]));

test.each([
  [
    'on each bot',
    { args: [] },
    { browser_config: 'odd', os_type: 'android' },
    'gpu_telemetry_tests',
  ],
  ['in each test', { args: ['$$MAGIC_SUBSTITUTION_Odd'] }, { args: ['-v'] }, 'gtest_tests'],
])('a slip %s is traced about once a line, and no line is lost', (_, body, bot, kind) => {
  const tests = Object.keys(table(30, 't', () => 0)).map((name) => [`${name}_test`, body]);
  const project = load({
    'waterfalls.yaml': [
      { name: 'w', machines: table(30, 'b', () => ({ ...bot, test_suites: { [kind]: 's' } })) },
    ],
    'test_suites.yaml': {
      basic_suites: { s: JSON.parse(JSON.stringify(Object.fromEntries(tests))) },
    },
  });
  const faults = project.bots.flatMap((each) => each.faults);
  const lines = (diagnoses: ReturnType<typeof diagnose>) =>
    new Set(
      diagnoses
        .flatMap(({ findings }) => findings)
        .map(({ at }) => JSON.stringify(project.directory.sources.addressOf(at))),
    );
  const together = diagnose(project.directory, faults);
  const oneByOne = faults.flatMap((fault) => diagnose(project.directory, [fault]));
  expect([oneByOne.length, lines(oneByOne).size]).toEqual([900, 30]);
  expect(together.length).toBeLessThanOrEqual(130);
  expect(lines(together)).toEqual(lines(oneByOne));
});
