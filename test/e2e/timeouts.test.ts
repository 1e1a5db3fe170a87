import { execFile } from 'node:child_process';
import http from 'node:http';
import type { AddressInfo } from 'node:net';
import { SwarmingClient } from '../../integrations/swarming/client';
import { BBGEN, ENV, Sandbox } from '../support/command';

const TOKEN = 'secret-token';
const swarmed = (name: string, where: object = { dimensions: { pool: 'tests' } }) => ({
  name,
  swarming: { hard_timeout: 900, ...where },
});
const box = new Sandbox({
  'specs/ci.json': {
    bot: { gtest_tests: [swarmed('a'), swarmed('b'), { name: 'local' }] },
    pools: {
      gtest_tests: [
        swarmed('one'),
        swarmed('two', { dimension_sets: [{ pool: 'gpu' }, { pool: 'cpu' }] }),
        swarmed('unsaid', { dimension_sets: [{ pool: 'gpu' }, { os: 'Mac' }] }),
      ],
    },
    twin: { gtest_tests: [swarmed('t')] },
    busy: { gtest_tests: Array.from({ length: 30 }, (_, index) => swarmed(`t${index}`)) },
  },
  'specs/fyi.json': { twin: { gtest_tests: [swarmed('t')] } },
});

interface Call {
  body: { tags: string[]; limit: number; cursor?: string; state: string };
  request: http.IncomingMessage;
}
type Reply =
  | { page: object }
  | { raw: string }
  | { status: number; code?: number; text?: string; headers?: object };

const DENIED: Reply = { status: 403, code: 7, text: 'no server-wide permission' };

/** Runs the command against a loopback server. Like a real one, it refuses a query without a pool. */
async function ask(
  answer: (call: Call, calls: Call[]) => Reply | Promise<Reply>,
  ...args: string[]
) {
  const calls: Call[] = [];
  const server = http.createServer(async (request, response) => {
    const call = { body: JSON.parse(Buffer.concat(await request.toArray()).toString()), request };
    calls.push(call);
    const hasPool = call.body.tags.some((tag: string) => tag.startsWith('pool:'));
    const reply = hasPool ? await answer(call, calls) : DENIED;
    if ('raw' in reply) request.socket.end(reply.raw);
    else if ('page' in reply)
      response.writeHead(200, { 'X-Prpc-Grpc-Code': 0 }).end(`)]}'\n${JSON.stringify(reply.page)}`);
    else
      response
        .writeHead(reply.status, {
          ...reply.headers,
          ...(reply.code && { 'X-Prpc-Grpc-Code': reply.code }),
        })
        .end(reply.text);
  });
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
  const flags = [
    '--specs',
    'specs',
    ...(args.includes('--format') ? [] : ['--format', 'json']),
    '--server',
    `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
  ];
  const options = { cwd: box.dir, env: { ...ENV, SWARMING_TOKEN: TOKEN } };
  const result = await new Promise<{ status: unknown; stdout: string; stderr: string }>((resolve) =>
    execFile(
      process.execPath,
      [BBGEN, 'timeouts', ...args, ...flags],
      options,
      (error, stdout, stderr) => resolve({ status: error?.code ?? 0, stdout, stderr }),
    ),
  );
  server.close().closeAllConnections();
  expect(result.stdout + result.stderr).not.toContain(TOKEN);
  return { ...result, tests: args.includes('text') ? [] : JSON.parse(result.stdout).tests, calls };
}

const done = (duration: number, more = {}) => ({ state: 'COMPLETED', duration, ...more });

test('it pages to an empty last page, and counts only real runs', async () => {
  const pages: Record<string, object> = {
    first: {
      items: [
        done(90),
        done(150, { exitCode: '1', failure: true }),
        done(999, { dedupedFrom: 'x' }),
      ],
      cursor: 'second',
    },
    second: {
      items: [
        done(999, { internalFailure: true }),
        { state: 'TIMED_OUT', duration: 900 },
        { state: 'COMPLETED' },
        { state: 'PENDING' },
      ],
      cursor: 'last',
    },
    last: { now: '2026-01-01T00:00:00Z' },
  };
  const { status, tests, calls } = await ask(
    ({ body }) => ({ page: pages[body.cursor ?? 'first'] }),
    'bot',
    'a',
  );
  expect(status).toBe(0);
  expect(tests).toEqual([
    {
      waterfall: 'ci',
      bot: 'bot',
      name: 'a',
      runs: 2,
      timed_out: 1,
      mean: 120,
      max: 150,
      current: 900,
      suggested: 900,
    },
  ]);
  expect(calls.map(({ body }) => body.limit)).toEqual([200, 197, 193]);
  expect(calls[0].body).toEqual({
    tags: ['waterfall_buildername:bot', 'test_suite:a', 'pool:tests'],
    state: 'QUERY_ALL',
    limit: 200,
  });
  expect(calls[0].request).toMatchObject({
    method: 'POST',
    url: '/prpc/swarming.v2.Tasks/ListTasks',
    headers: {
      accept: 'application/json',
      'content-type': 'application/json',
      authorization: `Bearer ${TOKEN}`,
    },
  });
});

test('it asks for no page larger than 1000, and stops at the limit', async () => {
  const page = ({ body }: Call, calls: Call[]) => ({
    page: { items: Array(body.limit).fill(done(1)), cursor: `c${calls.length}` },
  });
  const { tests, calls } = await ask(page, 'bot', 'a', '--limit', '1500');
  expect(calls.map(({ body }) => body.limit)).toEqual([1000, 500]);
  expect(tests[0]).toMatchObject({ runs: 1500, suggested: 120 });
});

test("the pool comes from a test's dimensions, or else from --pool", async () => {
  const { status, calls } = await ask(() => ({ page: {} }), 'pools', '--pool', 'usual');
  expect(status).toBe(0);
  expect(calls.map(({ body }) => body.tags.slice(1).join(' ')).sort()).toEqual([
    'test_suite:one pool:tests',
    'test_suite:two pool:cpu|gpu',
    'test_suite:unsaid pool:gpu|usual',
  ]);
});

test('a query that is refused for want of a pool says so', async () => {
  const { status, stderr } = await ask(() => ({ page: {} }), 'pools');
  expect(status).toBe(2);
  expect(stderr).toMatch(/1 of 3 queries failed\n {2}unsaid on pools: PERMISSION_DENIED.*--pool/);
});

describe('like-named bots on two waterfalls', () => {
  const on = (duration: number, ...groups: string[]) =>
    done(duration, {
      tags: [
        'waterfall_buildername:twin',
        'test_suite:t',
        ...groups.map((group) => `waterfall_builder_group:${group}`),
      ],
    });
  const history = [on(900, 'fyi'), on(800, 'fyi'), on(10, 'ci'), on(20), on(30, 'ci')];
  const APART = [
    { waterfall: 'ci', runs: 2, max: 20 },
    { waterfall: 'fyi', runs: 2, max: 900 },
  ];

  test('keep their tasks apart on a server, and each fills its limit', async () => {
    const page = ({ body: { cursor = '0', limit } }: Call) => ({
      page: { items: history.slice(+cursor, +cursor + limit), cursor: String(+cursor + limit) },
    });
    expect((await ask(page, 't', '--limit', '2')).tests).toMatchObject(APART);
  });

  test('keep their tasks apart in a file', () => {
    box.write({ 'twins.json': history });
    const flags = ['--specs', 'specs', '--tasks', 'twins.json', '--limit', '2'];
    expect(box.json('timeouts', 't', ...flags).tests).toMatchObject(APART);
    expect(box.run('timeouts', 't', ...flags).stdout).toMatch(/^twin ci .*\ntwin fyi /m);
  });

  test("do not page through all of each other's history", async () => {
    const page = ({ body }: Call, calls: Call[]) => ({
      page: { items: Array(body.limit).fill(on(1, 'fyi')), cursor: `c${calls.length}` },
    });
    const { status, tests, calls } = await ask(page, 'twin ci', '--limit', '2');
    expect([status, tests[0].runs]).toEqual([0, 0]);
    expect(calls.map(({ body }) => body.limit)).toEqual([2, 4, 8, 16]);
  });
});

test('it retries a 503', async () => {
  const { status, tests, calls } = await ask(
    (_, all) => (all.length < 2 ? { status: 503 } : { page: {} }),
    'bot',
    'a',
  );
  expect([status, calls.length]).toEqual([0, 2]);
  expect(tests[0]).toMatchObject({ runs: 0, mean: null, max: null, suggested: null });
});

test.each([
  [{ status: 500, code: 15 }, 'DATA_LOSS (HTTP 500)'],
  [{ status: 200, code: 5 }, 'NOT_FOUND (HTTP 200)'],
  [{ status: 503, code: 14, text: 'the response is too large' }, 'UNAVAILABLE (HTTP 503)'],
  [{ status: 200, text: '<html>' }, "the server's reply is not JSON"],
])('%j is not retried, fails the run, and loses no other result', async (reply, message) => {
  const { status, stderr, tests, calls } = await ask(
    ({ body }) => (body.tags[1] === 'test_suite:a' ? reply : { page: { items: [done(30)] } }),
    'bot',
  );
  expect([status, calls.length]).toEqual([2, 2]);
  expect(stderr).toContain(`1 of 2 queries failed\n  a on bot: ${message}`);
  expect(tests).toMatchObject([
    { name: 'a', error: expect.any(String) },
    { name: 'b', runs: 1 },
  ]);
});

test('a refused token stops the run at its first request', async () => {
  const refusal = () => ({ status: 401, text: `bad token ${TOKEN}` });
  const { status, stdout, stderr, calls } = await ask(refusal, '--format', 'text');
  expect([status, stdout, calls.length]).toEqual([2, '', 1]);
  expect(stderr).toContain('a on bot: UNAUTHENTICATED (HTTP 401): bad token [token]');
  expect(stderr).toContain('without asking about 36 more tests.');
});

test('a token that expires on the way loses no earlier result', async () => {
  const { status, tests, calls } = await ask(
    (_, all) => (all.length < 3 ? { page: {} } : { status: 401 }),
    'busy',
  );
  expect(status).toBe(2);
  expect(tests.filter(({ error }: { error?: string }) => !error)).toHaveLength(2);
  expect(calls.length).toBeLessThanOrEqual(10);
});

test('a pool that is denied is asked about once, and the others still are', async () => {
  const isDenied = ({ body }: Call) => body.tags.includes('pool:tests');
  const { status, stdout, calls } = await ask(
    (call) => (isDenied(call) ? DENIED : { page: {} }),
    ...['--pool', 'usual', '--format', 'text'],
  );
  expect([status, calls.length, calls.filter(isDenied).length]).toEqual([2, 3, 1]);
  expect(stdout.match(/^\w+ +\w+/gm)).toEqual([
    'Bot    Test',
    'pools  two',
    'pools  unsaid',
    'Times are',
  ]);
});

test('a server that keeps failing is given up', async () => {
  const { status, stderr, calls } = await ask(() => ({ raw: '' }), 'busy', '--retries', '0');
  expect(status).toBe(2);
  expect(stderr).toContain('the connection to 127.0.0.1');
  expect(calls.length).toBeLessThan(16);
});

const OK = 'HTTP/1.1 200 OK\r\nX-Prpc-Grpc-Code: 0\r\n';
test.each([
  ['a dropped connection', ''],
  ['a body that is shorter than it says', `${OK}Content-Length: 99\r\n\r\n)]}'\n{"items":[`],
  ['a body of no stated length that is cut off', `${OK}Connection: close\r\n\r\n)]}'\n{"items":[`],
])('it retries %s', async (_, raw) => {
  const { status, tests, calls } = await ask(
    (_, all) => (all.length < 2 ? { raw } : { page: { items: [done(30)] } }),
    'bot',
    'a',
  );
  expect([status, calls.length, tests[0].runs]).toEqual([0, 2, 1]);
});

test.each([
  [{ duration: 3600 }, 3600],
  [{ duration: 3612.5 }, 3660],
  [{}, 900],
])('it suggests no less than the limit of a task that timed out with %j', (more, suggested) => {
  const tags = ['waterfall_buildername:bot', 'test_suite:a'];
  box.write({ 'slow.json': [done(50, { tags }), { state: 'TIMED_OUT', tags, ...more }] });
  const { tests } = box.json('timeouts', 'bot', 'a', '--specs', 'specs', '--tasks', 'slow.json');
  expect(tests).toMatchObject([{ max: 50, suggested }]);
});

test('it follows no redirect', async () => {
  const { calls, status } = await ask(
    () => ({ status: 307, headers: { Location: '/elsewhere' } }),
    'bot',
    'a',
    '--retries',
    '0',
  );
  expect([status, calls.length]).toEqual([2, 1]);
});

test('a request has a time limit', async () => {
  const { stderr } = await ask(
    () => new Promise(() => undefined),
    'bot',
    'a',
    '--time-limit',
    '0.2',
    '--retries',
    '0',
  );
  expect(stderr).toContain('no reply within 0.2 s');
});

test('at most eight requests are open at once', async () => {
  let [open, most] = [0, 0];
  const { tests } = await ask(async () => {
    most = Math.max(most, ++open);
    await new Promise((resolve) => setTimeout(resolve, 20));
    open--;
    return { page: {} };
  }, 'busy');
  expect(tests).toHaveLength(30);
  expect(most).toBeLessThanOrEqual(8);
});

test('the token is refused plain HTTP, before any request', () => {
  expect(
    () => new SwarmingClient('http://swarming.invalid', { token: TOKEN, timeLimit: 1, retries: 0 }),
  ).toThrow('over plain HTTP');
});

const tags = ['buildername:try', 'waterfall_buildername:bot', 'test_suite:a'];
const items = [
  done(89, { tags }),
  done(999, { tags, deduped_from: 'x' }),
  done(90, { tags: ['buildername:bot', 'name:b'] }),
];

test.each([JSON.stringify(items), JSON.stringify({ items }), `)]}'\n${JSON.stringify({ items })}`])(
  'it reads a saved listing: %#',
  (listing) => {
    expect(
      box.write({ tasks: listing }).run('timeouts', 'bot', '--specs', 'specs', '--tasks', 'tasks')
        .stdout,
    ).toBe(`Bot  Test  Runs  Mean  Max  Now  Suggested
bot  a        1    89   89  900        120
bot  b        1    90   90  900        240

Times are in seconds. The recipes' default hard_timeout is 3600.
`);
  },
);

test('there is no default server', () => {
  expect(box.run('timeouts', '--specs', 'specs')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('no default server'),
  });
});

test("one word that is no bot's name is a test, on every bot", () => {
  box.write({ 'none.json': { items: [] } });
  expect(box.json('timeouts', 'b', '--specs', 'specs', '--tasks', 'none.json').tests).toMatchObject(
    [{ bot: 'bot', name: 'b' }],
  );
});
