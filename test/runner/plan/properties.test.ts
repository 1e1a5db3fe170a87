import fc from 'fast-check';
import { groupBy } from '../../../generator/support/order';
import { githubMatrix } from '../../../runner/engines/github';
import { RUNS } from '../../support/arbitrary';
import { bot, planBots, table } from './support';

const LONG = 'x'.repeat(120);
/** Many of these become one another once punctuation, case or the end is lost. */
const NAME = fc.constantFrom(
  'a b',
  'A b',
  'a_b',
  'a/b',
  '..',
  '-',
  '',
  'é',
  '${{ x }}',
  `${LONG}1`,
  `${LONG}2`,
);

const TEST = fc.record(
  {
    test: NAME,
    ci_only: fc.boolean(),
    experiment_percentage: fc.integer({ min: 0, max: 100 }),
    swarming: fc.record({
      can_use_on_swarming_builders: fc.boolean(),
      shards: fc.integer({ min: 1, max: 12 }),
      dimension_sets: fc.subarray([{ os: 'Linux' }, { os: 'Mac' }, { os: 'Win|Mac' }], {
        minLength: 1,
      }),
    }),
  },
  { requiredKeys: ['test'] },
);

/** The names of a bot's tests may repeat, so each test carries its number as an argument. */
const BOTS = fc
  .uniqueArray(
    fc.record({
      name: NAME,
      waterfall: fc.constantFrom('w', 'W'),
      tests: fc.array(
        fc.tuple(fc.constantFrom('gtest_tests', 'isolated_scripts', 'scripts'), TEST),
      ),
    }),
    { selector: ({ name, waterfall }) => waterfall + name, maxLength: 5 },
  )
  .map((bots) => {
    const entries = bots.flatMap(({ tests }) => tests.map(([, test]) => test));
    const listed = bots.map(({ name, waterfall, tests }) => {
      const spec = {};
      for (const [list, test] of tests)
        (spec[list] ??= []).push({ ...test, args: [String(entries.indexOf(test))] });
      return bot(spec, name, waterfall);
    });
    return { entries, listed };
  });

const BUILD = fc.record({ isTry: fc.boolean(), number: fc.option(fc.nat(), { nil: undefined }) });

test('a test is skipped, or each of its shards is one task on each of its dimension sets', () => {
  fc.assert(
    fc.property(BOTS, BUILD, ({ entries, listed }, build) => {
      const { tasks, skipped } = planBots(listed, build);
      const byEntry = groupBy(tasks, ({ args }) => entries[Number(args[0])]!);
      expect(byEntry.size + skipped.length).toBe(entries.length);
      for (const [{ swarming }, own] of byEntry) {
        const { shards, dimension_sets } = swarming?.can_use_on_swarming_builders
          ? swarming
          : { shards: 1, dimension_sets: [{}] };
        expect(own.map((task) => [task.dimensions, task.shard, task.shards])).toEqual(
          dimension_sets.flatMap((set) =>
            [...Array(shards).keys()].map((shard) => [set, shard, shards]),
          ),
        );
      }
    }),
    RUNS,
  );
});

test('an id is safe, unique whatever the case, and the same in any build and without the other bots', () => {
  fc.assert(
    fc.property(BOTS, BUILD, ({ listed }, build) => {
      const { tasks } = planBots(listed);
      expect(tasks.filter(({ id }) => !/^\w[\w.-]{0,99}$/.test(id))).toEqual([]);
      expect(new Set(tasks.map(({ id }) => id.toLowerCase())).size).toBe(tasks.length);
      const byId = new Map(tasks.map((task) => [task.id, task]));
      const alone = planBots(listed.slice(-1), build).tasks;
      expect(alone.map(({ id }) => byId.get(id))).toEqual(alone);
    }),
    RUNS,
  );
});

test("GitHub's jobs hold each task once, on its runner, and use all the room that there is", () => {
  const runners = table({ linux: table({ os: 'Linux' }), mac: table({ os: ['Mac'] }) });
  fc.assert(
    fc.property(BOTS, fc.integer({ min: 2, max: 40 }), ({ listed }, maxJobs) => {
      const { tasks } = planBots(listed);
      const { include } = JSON.parse(githubMatrix(tasks, runners, { maxJobs, attempts: 1 }).line);
      const placed = include.flatMap((job) =>
        job.tasks.split(' ').map((id) => `${id} ${job.runner}`),
      );
      expect(placed.sort()).toEqual(
        tasks
          .map(({ id, dimensions }) => `${id} ${dimensions.os?.includes('Mac') ? 'mac' : 'linux'}`)
          .sort(),
      );
      expect(include).toHaveLength(Math.min(tasks.length, maxJobs));
    }),
    RUNS,
  );
});
