import { fixed, onlyFinding, slips } from '../support/slips';

const RUNS = '{test_suites: {gtest_tests: s}}';

function directory(waterfalls: Record<string, string[]>, more: object) {
  const bots = (names: string[]) => names.map((name) => `    ${name}: ${RUNS}\n`).join('');
  return {
    'waterfalls.yaml': Object.entries(waterfalls)
      .map(([name, names]) => `- name: ${name}\n  machines:\n${bots(names)}`)
      .join(''),
    'test_suites.yaml': 's: {t: {}}',
    'bbgen.yaml': 'infra_config_dir: infra\n',
    ...more,
  };
}

const builder = (name: string, group: string) => `builders {
  caches { name: "sdk" }
  properties:
    '{'
    '  "$other": {"builder_group": "nested"},'
    '  "builder_group": "${group}"'
    '}'
  name: "${name}"
}`;
const bucket = (...builders: string[]) =>
  `buckets { name: "ci" swarming { ${builders.join('\n')} } }\n`;
const config = (...text: string[]) => ({ 'infra/cr-buildbucket.cfg': text.join('') });
const inW = (...names: string[]) => config(bucket(...names.map((name) => builder(name, 'w'))));

describe('unknown-builder', () => {
  test('the fix renames the bot, in its exceptions too', () => {
    const tree = directory(
      { w: ['linux', 'mac-asan-rel'] },
      {
        ...inW('linux', 'mac-asan'),
        'test_suite_exceptions.yaml': 't: {remove_from: [mac-asan-rel w]}',
      },
    );
    expect(fixed(tree, 'waterfalls.yaml:4 warning unknown-builder')).toContain('mac-asan:');
  });
  test.each(['generated/luci', 'generated', 'global', 'global/generated/luci'])(
    "a cache's name is no builder, in %s",
    (folder) => {
      const more = { [`infra/${folder}/cr-buildbucket.cfg`]: bucket(builder('a', 'w')) };
      expect(slips(directory({ w: ['a', 'sdk'] }, more))).toEqual([
        'waterfalls.yaml:4 warning unknown-builder',
      ]);
    },
  );
  test('a waterfall whose group is defined here is not external, unless the settings say so', () => {
    const own = config(bucket(builder('a', 'tryserver.v8')));
    const tree = directory({ 'tryserver.v8': ['a', 'b'] }, own);
    expect(slips(tree)).toEqual(['waterfalls.yaml:4 warning unknown-builder']);
    const settings = 'infra_config_dir: infra\nexternal_waterfalls: [tryserver.v8]\n';
    expect(slips({ ...tree, 'bbgen.yaml': settings })).toEqual([]);
  });
  test.each([
    ['under half are builders', { w: ['a', 'b', 'c'] }, {}],
    ['the waterfall is internal', { 'internal.w': ['a', 'b'] }, {}],
    ['the waterfall is external', { 'tryserver.v8': ['a', 'b'] }, {}],
    ['the file is broken', { w: ['a', 'b'] }, config(bucket(builder('a', 'w')), 'buckets {')],
    [
      'Buildbot runs the bot',
      { w: ['a', 'b'] },
      { 'infra/global/luci-milo.cfg': 'name: "buildbot/w/b"' },
    ],
  ])('is silent if %s', (_, waterfalls, more) => {
    expect(slips(directory(waterfalls, { ...inW('a'), ...more }))).toEqual([]);
  });
});

describe('wrong-waterfall', () => {
  test('the fix moves the bot', () => {
    const groups = config(bucket(builder('a', 'w'), builder('b', 'x'), builder('c', 'x')));
    const tree = directory({ w: ['a', 'b'], x: ['c'] }, groups);
    expect(fixed(tree, 'waterfalls.yaml:4 warning wrong-waterfall')).toBe(
      directory({ w: ['a'], x: ['b', 'c'] }, {})['waterfalls.yaml'],
    );
  });
  test('a misnamed waterfall is one finding', () => {
    const tree = directory({ ww: ['a', 'b'] }, inW('a', 'b'));
    expect(fixed(tree, 'waterfalls.yaml:1 warning wrong-waterfall')).toContain('- name: w\n');
  });
  test('any bucket will do, and a builder with no group is not judged', () => {
    const buckets = config(
      bucket(builder('a', 'try')),
      bucket(builder('a', 'w'), 'builders { name: "b" }'),
    );
    expect(slips(directory({ w: ['a', 'b'] }, buckets))).toEqual([]);
  });
  test.each([
    String.raw`builders { name: "a" recipe { name: "r" properties_j: "builder_group:\"x\"" } }`,
    'builders { name: "a" recipe { properties: "mastername:x" } }',
    String.raw`builders { name: "a" properties: "{\"mastername\":\"x\"}" }`,
    'builders { name: "a" mixins: "first" mixins: "outer" }',
    'builder_defaults { mixins: "inner" } builders { name: "a" }',
  ])('finds the group in %s', (text) => {
    const mixins = `
      builder_mixins { name: "first" recipe { properties: "mastername:w" } }
      builder_mixins { name: "outer" mixins: "inner" mixins: "outer" }
      builder_mixins { name: "inner" recipe { properties_j: <<END
        mastername: "x"
        END
      } }`;
    expect(onlyFinding(directory({ w: ['a'] }, config(mixins, bucket(text)))).message).toBe(
      'the builder "a" is in the group "x", so it never reads its tests in "w"',
    );
  });
});

describe('unlisted-bot outside Chromium', () => {
  const consoles = {
    'infra/global/luci-milo.cfg': ['quay.ci/linux', 'quay.ci/mac-asan', 'chromium.try/other']
      .map((id) => `name: "buildbucket/luci.${id}"\n`)
      .join(''),
  };
  test('a misspelt bot is one finding, though it is no builder either', () => {
    const tree = directory(
      { w: ['linux', 'mac-assan'] },
      { ...consoles, ...inW('linux', 'mac-asan') },
    );
    expect(fixed(tree, 'waterfalls.yaml:4 error unlisted-bot')).toContain('mac-asan:');
  });
  test('a waterfall that is mostly elsewhere is skipped', () => {
    expect(slips(directory({ w: ['linux', 'b', 'c'] }, consoles))).toEqual([]);
  });
});
