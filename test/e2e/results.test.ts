import fs from 'node:fs';
import { botWith, resultOf } from '../runner/run-support';

/** Two machines have run `a`'s shards, and a third `b`. Their folders have been moved since. */
function afterThreeMachines() {
  const commands = { a: ['true', '${shard_index}'], b: ['sh', '-c', 'echo broken; exit 1'] };
  const box = botWith({ a: { swarming: { shards: 2 } }, b: {} }, { commands });
  box.write({ 'plan.json': box.run('plan', '--format', 'json').stdout });
  box.run('run', 'B', 'a', '--shard', '0', '--results', 'there/one');
  box.run('run', 'B', 'a', '--shard', '1', '--results', 'there/two');
  box.run('run', 'B', 'b', '--results', 'there/three');
  fs.renameSync(box.path('there'), box.path('here'));
  return box;
}

const box = afterThreeMachines();
const statuses = (...args: string[]) =>
  box.json('results', ...args).tasks.map(({ status }) => status);

test('folders are found at any depth, and once', () => {
  expect(statuses('here', 'here/one')).toEqual(['passed', 'passed', 'failed']);
  expect(box.run('results', 'here/one', 'here/two', '--quiet')).toEqual({
    status: 0,
    stdout: '',
    stderr: '',
  });
});

test('a lost shard is missing, and with the plan so is a lost machine', () => {
  expect(statuses('here/two')).toEqual(['missing', 'passed']);
  expect(statuses('here/one', 'here/two', 'lost', '--plan', 'plan.json')).toEqual([
    'passed',
    'passed',
    'missing',
  ]);
});

test.each(['text', 'markdown', 'junit'])(
  '%s has the log of a failure, and exits with 1',
  (format) => {
    expect(box.run('results', 'here', '--format', format)).toMatchObject({
      status: 1,
      stdout: expect.stringContaining('broken'),
    });
  },
);

test('an empty plan needs no results', () => {
  box.write({ 'empty.json': { tasks: [], skipped: [] } });
  expect(box.run('results', 'lost', '--plan', 'empty.json').status).toBe(0);
});

test.each([
  '{"id": "t.0", "sta',
  '[]',
  { ...resultOf(), written: [], status: 'fine' },
  { ...resultOf(), written: [], cases: [1] },
])('the result %j is invalid', (content) => {
  box.write({ 'odd/t.0/bbgen-result.json': content });
  expect(statuses('odd')).toEqual(['invalid']);
});

test("a result cannot show a file from outside its task's folder", () => {
  box.write({
    'far/t.0/bbgen-result.json': {
      ...resultOf({ status: 'failed', log: '../../plan.json' }),
      written: [],
    },
  });
  expect(box.json('results', 'far').tasks[0].log).toBe('far/t.0/plan.json');
});

test.each([
  [['lost'], 'cannot read lost: no such file or folder'],
  [['nothing'], 'there are no results in nothing'],
  [['here', '--plan', 'bbgen.yaml'], 'bbgen.yaml is not a plan'],
])('%j is refused', (args, message) => {
  box.write({ 'nothing/notes.txt': '' });
  expect(box.run('results', ...args)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(message),
  });
});

test('timeouts takes its durations from the results of whole runs', () => {
  const runs = [
    ['passed', 100],
    ['failed', 200],
    ['timed_out', 900],
    ['invalid', 1],
  ] as const;
  runs.forEach(([status, duration], index) =>
    box.write({
      [`runs/${index}/a.0/bbgen-result.json`]: {
        ...resultOf({ name: 'a', status, duration }),
        written: [],
      },
    }),
  );
  expect(box.json('timeouts', '--results', 'runs').tests).toMatchObject([
    { name: 'a', runs: 2, timed_out: 1, mean: 150, max: 200, suggested: 900 },
    { name: 'b', runs: 0, suggested: null },
  ]);
});
