import { githubMatrix } from '../../../runner/engines/github';
import { planOf, table } from '../plan/support';

const RUNNERS = table({ linux: table({ os: 'Linux' }), mac: table({ os: 'Mac' }) });

function matrix(swarming: object, maxJobs = 256, attempts = 1) {
  const { line, warnings } = githubMatrix(planOf({ swarming }).tasks, RUNNERS, {
    maxJobs,
    attempts,
  });
  return { warnings, include: JSON.parse(line).include };
}

test('tasks that share a job are named together, and their timeouts add up', () => {
  expect(matrix({ shards: 3, hard_timeout: 90 }, 2, 2).include).toMatchObject([
    { name: 'Linux Tests: t 1/3 and 1 more', runner: 'linux', minutes: 7 },
    { name: 'Linux Tests: t 2/3', runner: 'linux', minutes: 4 },
  ]);
});

test.each([
  [{ hard_timeout: 30_000 }, 256, 'before the hard_timeout of t'],
  [{ shards: 300 }, 300, 'at most 256 jobs'],
  [{ shards: 20_000 }, 256, '1 MB'],
])("%j in %i jobs is past GitHub's limits", (swarming, maxJobs, warning) => {
  const { warnings, include } = matrix(swarming, maxJobs);
  expect(warnings).toEqual([expect.stringContaining(warning)]);
  expect(include[0].minutes).toBeLessThanOrEqual(360);
});

test('two runners cannot share a job', () => {
  expect(() => matrix({ dimension_sets: [{ os: 'Linux' }, { os: 'Mac' }] }, 1)).toThrow(
    'need 2 runners',
  );
});

test('dimensions that no runner has are named', () => {
  const dimension_sets = [...Array(12).keys()].map((gpu) => ({ os: 'Linux', gpu }));
  expect(() => matrix({ dimension_sets })).toThrow(
    expect.objectContaining({
      message: 'no runner in run.runners matches 12 tasks',
      hint: expect.stringMatching(/os:Linux gpu:0, for "t" on "Linux Tests"[^]*and 2 more/),
    }),
  );
});
