import { THREE_BOTS } from '../support/check';
import { Sandbox } from '../support/command';

test('init starts a directory that passes, with schemas that editors can find', () => {
  const box = new Sandbox();
  expect(box.run('init', 'specs').status).toBe(0);
  expect(box.run('check', '--strict', '--verbose', '--dir', 'specs').stdout).toBe('Passed.\n');
  expect(box.run('format', '--check', '--dir', 'specs').status).toBe(0);
  const [, schema] = /\$schema=(.*)/.exec(box.read('specs/waterfalls.yaml'))!;
  expect(JSON.parse(box.read(`specs/${schema}`)).title).toBe('waterfalls, 2018 edition');
});

test('init overwrites nothing', () => {
  const box = new Sandbox({ 'waterfalls.pyl': '[]' });
  expect(box.run('init').status).toBe(2);
  expect(box.list()).toEqual(['waterfalls.pyl']);
});

test('format gives one layout, and keeps comments, anchors, typed text and line ends', () => {
  const messy = `---
# head


s:
    "a": &base {args: ["-x", 10.10], 'swarming': {shards: 2}}   # beside
    b:
        <<: *base
        args:
        - --only
        # closing

    # about c
    c:
`;
  const tidy = `# head

s:
  a: &base
    args:
      - -x
      - 10.10
    swarming:
      shards: 2 # beside
  b:
    <<: *base
    args:
      - --only
      # closing

  # about c
  c:
`;
  const box = new Sandbox({ ...THREE_BOTS, 'test_suites.yaml': messy.replaceAll('\n', '\r\n') });
  expect(box.run('format', '--check')).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('Not formatted: test_suites.yaml'),
  });
  expect(box.run('format').status).toBe(0);
  expect(box.read('test_suites.yaml')).toBe(tidy.replaceAll('\n', '\r\n'));
  expect(box.run('format', '--check').status).toBe(0);
});

test('convert keeps each comment beside what it described', () => {
  const box = new Sandbox({
    'waterfalls.pyl': `# head

[
  # about w
  {
    'name': 'w',  # beside the name
    'machines': {
      'no': {  # beside the bot
        'args': [
          # about the flag
          '--a=# '
          'b',
        ],
        'os_type': 'lost',
        'os_type': '10',
        # at the end
      },
    },
  },
]
`,
    'test_suites.pyl': '{}',
    'more.pyl': '{}',
    'notes.pyl': '{}',
    'bbgen.yaml': 'isolate_map_files: [more.pyl] # ours\n',
  });
  const { stdout, stderr } = box.run('convert', '--to', 'yaml');
  expect(stdout).toBe(
    'Replaced test_suites.pyl, waterfalls.pyl and more.pyl with YAML. The output is the same.\nLeft as they are: notes.pyl.\n',
  );
  expect(stderr).toContain('the key "os_type" is written twice');
  expect(box.list()).toEqual([
    'bbgen.yaml',
    'more.yaml',
    'notes.pyl',
    'test_suites.yaml',
    'waterfalls.yaml',
  ]);
  expect(box.read('bbgen.yaml')).toBe('isolate_map_files: [more.yaml] # ours\n');
  expect(box.read('waterfalls.yaml')).toBe(`# head

# about w
- name: w # beside the name
  machines:
    'no': # beside the bot
      args:
        # about the flag
        - --a=# b
      # The same key below overrides: os_type: "lost"
      os_type: '10'
      # at the end
`);
});

test('convert removes nothing if the sources have errors', () => {
  const box = new Sandbox({ 'waterfalls.pyl': '[]', 'test_suites.pyl': '{' });
  expect(box.run('convert', '--to', 'yaml').status).toBe(1);
  expect(box.list()).toEqual(['test_suites.pyl', 'waterfalls.pyl']);
});
