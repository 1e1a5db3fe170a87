import fs from 'node:fs';
import { THREE_BOTS } from '../support/check';
import { BBGEN, Sandbox } from '../support/command';

const runs = (shards: number, more = {}) => ({
  gtest_tests: [{ test: 't', swarming: { shards, dimensions: { os: 'A', pool: 'p' } }, ...more }],
});
const [LINUX, MAC] = [runs(2), runs(5)];

function starlark(infra: string, builders: Record<string, object>, queue: string[] = []) {
  const entries = queue.map((each) => `builders { name: ${each} }`).join('\n');
  return {
    ...Object.fromEntries(
      Object.entries(builders).map(([builder, bots]) => [
        `${infra}/generated/builders/${builder}/targets/ci.json`,
        `${JSON.stringify(bots, null, 2)}\n`,
      ]),
    ),
    ...(queue.length && {
      [`${infra}/generated/luci/commit-queue.cfg`]: `config_groups {
        gerrit { projects { ref_regexp: "refs/heads/main" } }
        verifiers { tryjob { ${entries} } }
      }`,
    }),
  };
}

const BUILDERS = {
  'ci/linux': { linux: LINUX },
  'ci/mac': { mac: MAC },
  'ci/slow': { slow: runs(9, { ci_only: true }) },
  'try/cq-linux': { linux: LINUX, slow: runs(9, { ci_only: true }) },
  'try/try-mac': { mac: MAC },
};
const QUEUE = [
  '"quay/try/cq-linux"',
  '"quay/try/try-mac" experiment_percentage: 10',
  '"quay/try/presubmit"',
  '"other/try/cq-linux"',
];
const INFRA = 'infra/config';
const checkout = (infra = INFRA) => new Sandbox(starlark(infra, BUILDERS, QUEUE)).commit();
const remove = (box: Sandbox, name: string) => fs.rmSync(box.path(name), { recursive: true });
const names = ({ bots }: { bots: { bot: string }[] }) => bots.map(({ bot }) => bot);
const history = (box: Sandbox, ...args: string[]) =>
  box.json('log', ...args).commits.map(({ bot, status }: never) => `${bot} ${status}`);

test('a commit queue that watches another branch is not silently empty', () => {
  const file = `${INFRA}/generated/luci/commit-queue.cfg`;
  expect(checkout().edit(file, 'heads/main', 'heads/x').run('capacity', '--cq')).toMatchObject({
    status: 0,
    stderr: 'warning: commit-queue.cfg starts no builder for a change to refs/heads/main\n',
  });
});

describe('a checkout with only generated specs', () => {
  const infra = 'infra/config/global';
  const box = checkout(infra).write({
    [`${infra}/tests/all.star`]: 'x = 1\ntargets.test(name = "t")\ntargets.test(name = "tt")\n',
    [`${infra}/try.star`]: "mirrors = ['ci/linux']\n",
    'src/a.cc': '',
  });

  test('has its bots from any folder', () => {
    const { stdout } = box.exec(process.execPath, [BBGEN, 'bots'], { cwd: box.path('src') });
    expect(stdout).toMatch(/^linux +ci +1 +Starlark\nmac .*\nslow .*\n$/m);
  });

  test('has trybots, whose jobs leave out ci_only tests', () => {
    expect(box.run('show', 'cq-linux').stdout).toContain(
      'cq-linux mirrors 2 bots. A try job is 2 Swarming tasks.',
    );
    expect(box.json('capacity', 'try/cq-linux').capacity).toMatchObject([{ tasks: 2 }]);
  });

  test('has a commit queue', () => {
    expect(box.json('capacity', '--cq')).toEqual({
      capacity: [{ dimensions: { os: 'A', pool: 'p' }, tasks: 2 }],
      trybots: [{ trybot: 'cq-linux', tasks: 2 }],
      sometimes: ['try-mac'],
      unknown: ['presubmit', 'other/try/cq-linux'],
    });
    expect(box.run('capacity', '--cq', '--specs', `${infra}/generated/builders`).stdout).toContain(
      'One commit-queue run is 2 tasks on 1 trybot.',
    );
  });

  test.each([
    ['explain', 'linux', 't'],
    ['disable', 't', '--on', 'linux', '--reason', 'flaky'],
  ])('%s points at the .star files', (...args) => {
    const { status, stderr } = box.run(...args);
    expect(status).toBe(2);
    expect(stderr).toMatch(/^bbgen: Starlark wrote "linux"/);
    expect(stderr.match(/\S+\.star:\d+/g)).toEqual([
      `${infra}/tests/all.star:2`,
      `${infra}/try.star:1`,
    ]);
  });

  test('says why a command that needs sources cannot run', () => {
    expect(box.run('generate')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("Starlark wrote this checkout's bots"),
    });
  });
});

test("check reports a bot once, at the line of its own builder's JSON", () => {
  const bots = { 'mac-asn': MAC };
  const builders = ['linux', 'mac-asan'].map((name) => `builders { name: "${name}" }`);
  const box = new Sandbox(
    starlark(INFRA, { 'ci/a': { linux: LINUX, ...bots }, 'ci/mac-asn': bots, 'try/b': bots }),
  );
  expect(box.run('check', '-v').stderr).toContain(
    'There is no cr-buildbucket.cfg under infra/config, so unknown-builder is off.',
  );
  const config = `${INFRA}/generated/luci/cr-buildbucket.cfg`;
  box.write({ [config]: `buckets { swarming { ${builders.join(' ')} } }` });
  expect(box.json('check').findings).toMatchObject([
    {
      rule: 'unknown-builder',
      file: `${INFRA}/generated/builders/ci/mac-asn/targets/ci.json`,
      line: 2,
      hint: 'Did you mean "mac-asan"?',
    },
  ]);
  expect(box.run('check', '-v').stderr).toContain(`Read ${config}.`);
  expect(box.write({ [config]: 'buckets {' }).run('check').stderr).toBe(
    `warning: ${config}:1: expected a field or "}", so unknown-builder is off\n`,
  );
  box.write({ [`${INFRA}/generated/builders/ci/a/targets/ci.json`]: '{"a": {"gtest_tests": [' });
  expect(box.run('check')).toMatchObject({ status: 1, stdout: expect.stringContaining('syntax') });
});

describe('diff', () => {
  test('leads with the commit queue when a trybot gains a bot', () => {
    const box = checkout();
    box.write(starlark(INFRA, { 'try/cq-linux': { ...BUILDERS['try/cq-linux'], mac: MAC } }));
    const queue = 'Commit queue: 2 → 7 tasks a run (+5).';
    expect(box.run('diff', '--exit-code')).toEqual({
      status: 1,
      stderr: '',
      stdout: `${queue}
1 trybot differs against HEAD.

Change  Before  After  Trybot    Note
    +5       2      7  cq-linux  commit queue; gains mac

${queue}
`,
    });
    expect(box.run('diff', '--format', 'markdown').stdout.split('\n')[0]).toBe(`**${queue}**`);
    const tries = {
      trybots: [{ trybot: 'cq-linux', before: 2, after: 7, cq: true }],
      cq: { before: 2, after: 7 },
    };
    expect(box.json('diff', '--specs', `${INFRA}/generated`)).toEqual({
      bots: [],
      capacity: [],
      ...tries,
    });
    expect(box.json('diff', 'cq-linux')).toMatchObject({ bots: [{ bot: 'mac' }], ...tries });
    expect(box.json('diff', 'mac')).toMatchObject({ bots: [], ...tries });
    expect(box.run('diff', 'linux', '--exit-code').status).toBe(0);
    expect(history(box.commit(), 'cq-linux')).toEqual(['mac added', 'linux added', 'slow added']);
  });

  test("shows a change that only a trybot's own copy has", () => {
    const box = checkout().write(
      starlark(INFRA, { 'try/try-mac': { mac: runs(5, { args: ['-x'] }) } }),
    );
    expect(box.run('diff')).toMatchObject({
      stderr: '',
      stdout: expect.stringContaining('~ args: + -x\n    in t\n    on mac (as try-mac runs it)\n'),
    });
    box.write(starlark(INFRA, { 'ci/mac': { mac: runs(5, { args: ['-x'] }) } }));
    expect(box.json('diff')).toMatchObject({ bots: [{ bot: 'mac' }], trybots: [] });
  });

  test('follows a trybot that is renamed, and one that joins the queue', () => {
    const box = checkout().write(
      starlark(INFRA, {}, ['"quay/try/cq-linux"', '"quay/try/try-mac"']),
    );
    expect(box.run('diff', '--exit-code')).toMatchObject({
      status: 1,
      stdout:
        'Commit queue: 2 → 7 tasks a run (+5); gains try-mac.\nOnly the commit queue differs against HEAD.\n',
    });
    box.write(starlark(INFRA, { 'try/cq-mac': { mac: MAC } }, ['"quay/try/cq-mac"']));
    remove(box, `${INFRA}/generated/builders/try/try-mac`);
    expect(box.json('diff').trybots).toEqual([
      { trybot: 'cq-mac', before: 0, after: 5, cq: true },
      { trybot: 'try-mac', before: 5, after: 0, cq: false },
    ]);
    expect(box.run('diff').stdout).toContain('new, in place of try-mac');
    expect(box.json('diff', 'try-mac').bots).toMatchObject([{ bot: 'mac', status: 'removed' }]);
    expect(history(box.commit(), 'try-mac')).toEqual(['mac removed', 'mac added']);
  });

  test('leaves out a commit queue that does not parse, and says so', () => {
    const box = checkout().write({ [`${INFRA}/generated/luci/commit-queue.cfg`]: 'a {' });
    expect(box.run('diff')).toMatchObject({
      stdout: 'No differences against HEAD.\n',
      stderr: expect.stringContaining('the commit queue is left out'),
    });
    expect(box.run('capacity', '--cq').status).toBe(1);
  });
});

describe('a checkout that moves from sources to Starlark', () => {
  const sources = Object.entries(THREE_BOTS).map(([name, text]) => [`infra/specs/${name}`, text]);
  const start = () => {
    const box = new Sandbox(Object.fromEntries(sources));
    box.run('generate');
    const spec = JSON.parse(box.read('infra/specs/w.json'))['Mac Tests'];
    return box
      .commit()
      .write(
        starlark(INFRA, { 'ci/Mac Tests': { 'Mac Tests': spec }, 'ci/linux': { linux: MAC } }),
      );
  };

  test("has both kinds of bot, and the directory's wins", () => {
    const box = start();
    expect(names(box.json('bots'))).toEqual(['Builder', 'Linux Tests', 'Mac Tests', 'linux']);
    expect(names(box.json('bots', '--dir', 'infra/specs'))).toHaveLength(3);
    expect(box.json('show', 'Mac Tests').waterfall).toBe('w');
    expect(box.json('diff').bots).toMatchObject([{ bot: 'linux', status: 'added' }]);
    expect(box.run('explain', 'linux', 't').stderr).toContain('Starlark wrote "linux"');
    expect(box.run('remove', 'bot', 'linux').stderr).toContain('Starlark wrote "linux"');
    expect(box.run('remove', 'bot', 'nobody').stderr).toContain('there is no bot "nobody"');
  });

  test('is compared and followed across the move', () => {
    const box = start();
    remove(box, 'infra/specs');
    const both = ['--specs', 'infra/specs', '--specs', `${INFRA}/generated/builders`];
    for (const flags of [[], both]) {
      const { stdout } = box.run('diff', ...flags);
      expect(stdout).toContain('~ moved bot Mac Tests from w to ci\n');
      expect(stdout).toContain('- bot Builder\n');
    }
    expect(box.run('diff', '--specs', 'nowhere').status).toBe(2);
    box.commit();
    for (const flags of [[], both])
      expect(history(box, 'Mac Tests', ...flags)).toEqual(['Mac Tests changed', 'Mac Tests added']);
  });

  test("does not take a dependency's directory for its own", () => {
    const theirs = sources.map(([name, text]) => [
      name.replace('infra/specs', 'testing/buildbot'),
      text,
    ]);
    const box = checkout().write(Object.fromEntries(theirs));
    box.git('init', '--quiet', 'testing');
    expect(names(box.json('bots'))).toEqual(['linux', 'mac', 'slow']);
    expect(box.run('diff').stdout).toBe('No differences against HEAD.\n');
  });
});

describe('a directory', () => {
  test("has its tryserver's bots as trybots, and without LUCI counts its mirrors", () => {
    const box = new Sandbox({
      ...THREE_BOTS,
      'bbgen.yaml': 'mirrors: {rel: [Linux Tests, Mac Tests]}\n',
      'tryserver.w.json': { own: LINUX },
    }).commit();
    expect(box.json('capacity', '--cq').trybots).toEqual([{ trybot: 'rel', tasks: 6 }]);
    box.write({ 'tryserver.w.json': { own: MAC } }).edit('test_suites.yaml', '2', '3');
    expect(box.json('diff')).toMatchObject({
      trybots: [
        { trybot: 'rel', before: 6, after: 8, cq: true },
        { trybot: 'own', before: 2, after: 5, cq: false },
      ],
      cq: { before: 6, after: 8 },
    });
  });

  test('has the bots of a generated file with no waterfall', () => {
    const box = new Sandbox(THREE_BOTS);
    box.run('generate');
    box.commit().write({ 'waterfalls.yaml': '- {name: x, machines: {Builder: {}}}\n' });
    expect(names(box.json('bots'))).toEqual(['Builder', 'Linux Tests', 'Mac Tests']);
    expect(box.run('diff').stderr).toContain('w.json has lost its waterfall');
  });

  test("shows a Skylab test's board and shards", () => {
    const skylab_tests = [
      { name: 'a', cros_board: 'eve', shards: 4 },
      { name: 'b', cros_board: 'nami', cros_model: 'sona', cros_test_max_in_shard: 20 },
    ];
    const box = new Sandbox({ 'ci.json': { bot: { skylab_tests } } });
    expect(box.run('show', 'bot', '--specs', '.').stdout).toContain(`
a     skylab       4  cros_board:eve
b     skylab    auto  cros_board:nami cros_model:sona
`);
  });
});
