import fs from 'node:fs';
import { edited, generated, THREE_BOTS } from '../support/check';
import { Sandbox } from '../support/command';

test('the example passes, strictly, and is formatted', () => {
  const box = Sandbox.example();
  expect(box.run('check', '--strict', '--verbose')).toEqual({
    status: 0,
    stdout: 'Passed.\n',
    stderr: `There is no cr-buildbucket.cfg under infra/config, so unknown-builder and wrong-waterfall are off.
There is no luci-milo.cfg under infra/config, so unlisted-bot is off.
`,
  });
  expect(box.run('format', '--check').status).toBe(0);
});

test('warnings fail only with --strict, and -q is silent on success', () => {
  const box = new Sandbox(generated(edited(THREE_BOTS, 'test_suites.yaml', 'shards', 'shard')));
  expect(box.run('check').stdout)
    .toBe(`test_suites.yaml:5:7 warning unknown-key: "shard" is not a known field
  5 |       shard: 2
    |       ^^^^^
  Did you mean "shards"?

Passed with 1 warning.
`);
  expect(box.run('check', '-q')).toEqual({ status: 0, stdout: '', stderr: '' });
  expect(box.run('check', '--strict', '--format', 'github')).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/^::warning file=test_suites.yaml,line=5/),
  });
  expect(box.json('check').findings).toMatchObject([
    { rule: 'unknown-key', severity: 'warning', file: 'test_suites.yaml', line: 5, column: 7 },
  ]);
});

test('--staged follows links, and reads what git ignores from the working tree', () => {
  const box = new Sandbox({
    '.gitignore': 'deps\n',
    'deps/map.pyl': "{'base_unittests': {}, 'net_unittests': {}}",
    'shared/suites.yaml': THREE_BOTS['test_suites.yaml'],
    'specs/bbgen.yaml': 'isolate_map_files: [../deps/map.pyl]',
    'specs/waterfalls.yaml': THREE_BOTS['waterfalls.yaml'],
  });
  fs.symlinkSync('../shared/suites.yaml', box.path('specs/test_suites.yaml'));
  box.run('--dir', 'specs');
  box.commit().edit('shared/suites.yaml', 'shards: 2', 'shards: 3');
  expect(box.run('check', '--staged', '--dir', 'specs').stdout).toBe('Passed.\n');
  expect(box.run('check', '--dir', 'specs').status).toBe(1);
});

test('--staged says when the sources are not in the index', () => {
  const box = Sandbox.example();
  box.git('init', '--quiet');
  expect(box.run('check', '--staged')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('git does not have the sources in testing/buildbot'),
  });
});
