import fc from 'fast-check';
import type { Case } from '../../../runner/harnesses/harness';
import { gather } from '../../../runner/results/gather';
import type { PlannedTask } from '../../../runner/results/plan-file';
import { STATUSES, type TaskResult, type Verdict } from '../../../runner/results/task-result';
import { resultOf } from '../run-support';

const passes = (...names: string[]): Case[] => names.map((name) => ({ name, status: 'passed' }));
const brief = ({ ok, tasks }: Verdict) => [ok, ...tasks.map(({ id, status }) => `${id} ${status}`)];
const shardsOf = (...all: Partial<TaskResult>[]) =>
  all.map((fields, shard) => resultOf({ shard, shards: all.length, ...fields }));

function judged(results: TaskResult[], tasks?: PlannedTask[], ids: string[] = []) {
  const damaged = ids.map((id) => ({ id, status: 'invalid' as const, cause: '' }));
  return gather({ results, damaged }, tasks && { tasks, skipped: [] });
}

test('one shard shows that its siblings are missing', () => {
  expect(brief(judged([resultOf({ shard: 1, shards: 3 })]))).toEqual([
    false,
    't.0 missing',
    't.1 passed',
    't.2 missing',
  ]);
});

test('a plan shows that a whole test is missing, which an experiment may be', () => {
  const [a, b] = [resultOf({ name: 'a' }), resultOf({ name: 'b' })];
  expect(brief(judged([a], [a, b]))).toEqual([false, 'a.0 passed', 'b.0 missing']);
  expect(judged([a], [a, { ...b, experimental: true }]).ok).toBe(true);
});

test('a result cannot excuse itself as an experiment against the plan', () => {
  expect(judged([resultOf({ status: 'failed', experimental: true })], [resultOf()]).ok).toBe(false);
});

test('a result that the plan lacks still counts', () => {
  const verdict = judged([resultOf({ status: 'failed' })], []);
  expect(verdict).toMatchObject({
    ok: false,
    warnings: [expect.stringContaining('not in the plan')],
  });
});

test.each([
  [{ shards: 2 }, 'which had 2 shards and not 1'],
  [{ args: ['--old'] }, "which had other arguments than the plan's"],
])('a result with %j is from another run', (fields, cause) => {
  expect(judged([resultOf(fields)], [resultOf({ args: [] })]).tasks).toMatchObject([
    { status: 'invalid', cause: expect.stringContaining(cause) },
  ]);
});

test('shards of two different splits do not add up to a test', () => {
  const results = [...shardsOf({}, {}), resultOf({ shard: 2, shards: 3 })];
  expect(brief(judged(results))).toEqual([false, 't.0 invalid', 't.1 invalid', 't.2 passed']);
});

test('of two results the worse counts, but an interrupted task gives way', () => {
  const [passed, failed] = [resultOf(), resultOf({ status: 'failed' })];
  expect([judged([passed, failed]).ok, judged([failed, passed]).ok]).toEqual([false, false]);
  expect(judged([resultOf({ status: 'missing' }), passed])).toMatchObject({
    ok: true,
    warnings: [],
  });
});

test('a result that cannot be read is invalid, whether or not its task is known', () => {
  const verdict = judged([resultOf({ shards: 2 })], undefined, ['t.1', 'other']);
  expect(brief(verdict)).toEqual([false, 't.0 passed', 't.1 invalid', 'other invalid']);
});

test('an empty shard is normal, and a test of only empty shards is not', () => {
  const skipped: Case[] = [{ name: 'a', status: 'skipped' }];
  expect(judged(shardsOf({ cases: [] }, { cases: passes('a') })).ok).toBe(true);
  expect(brief(judged(shardsOf({ cases: [] }, { cases: skipped })))).toEqual([
    false,
    't.0 invalid',
    't.1 invalid',
  ]);
});

test.each([
  [[{ cases: passes('a') }, { cases: passes('a') }], 'two shards ran the same cases'],
  [[{ cases: passes('a', 'b') }, { cases: passes('b', 'a') }], 'two shards ran the same cases'],
  [[{ confirmed_sharding: false }, { confirmed_sharding: false }], 'it did not touch'],
  [[{ command: ['x'] }, { command: ['x'] }], 'its command has no ${shard_index}'],
  [[{ command: ['x', '1'] }, { command: ['x', '2'] }], undefined],
  [
    [
      { command: ['x'], cases: passes('a') },
      { command: ['x'], cases: passes('b') },
    ],
    undefined,
  ],
  [[{ command: ['x'], confirmed_sharding: true }, { command: ['x'] }], undefined],
])('the sign that %j ignored the sharding: %s', (shards, sign) => {
  expect(judged(shardsOf(...shards)).warnings).toEqual(sign ? [expect.stringContaining(sign)] : []);
});

test('a run is green exactly when each planned task has results, and all passed', () => {
  const attempts = fc.array(fc.constantFrom('passed' as const, 'passed' as const, ...STATUSES), {
    maxLength: 2,
  });
  const tests = fc.array(fc.array(attempts, { minLength: 1, maxLength: 2 }), { maxLength: 2 });
  const property = fc.property(tests, (all) => {
    const tasks = all.flatMap((shards, name) =>
      shards.map((statuses, shard) => ({
        task: resultOf({ name: String(name), shard, shards: shards.length }),
        statuses,
      })),
    );
    const results = tasks.flatMap(({ task, statuses }) =>
      statuses.map((status) => ({ ...task, status })),
    );
    const verdict = judged(
      results.toReversed(),
      tasks.map(({ task }) => task),
    );
    const ended = tasks.map(({ statuses }) => statuses.filter((status) => status !== 'missing'));
    expect(verdict.tasks.map(({ id }) => id)).toEqual(tasks.map(({ task }) => task.id));
    expect(verdict.ok).toBe(ended.every((each) => /^(passed,?|flaky,?)+$/.test(each.join())));
  });
  fc.assert(property, { seed: 1, numRuns: Number(process.env.PROPERTY_RUNS ?? 300) });
});
