import path from 'node:path';
import { Luci } from '../../../checkout/luci/luci';
import { NO_FILES, overlay } from '../../../generator/files/files';

function luci(tree: Record<string, string>) {
  const files = Object.entries(tree).map(
    ([name, text]) => [path.resolve('infra', name), Buffer.from(text)] as const,
  );
  return new Luci(path.resolve('infra'), overlay(NO_FILES, new Map(files)));
}

test('a console names its builders in any form of the text format', () => {
  const text = `consoles {
    id: "main" name: "Main"
    builders { id { project: "quay" bucket: "ci" builder: "by id" } }
    builders { name:"buildbucket/luci.quay.ci/tight" }
    builders { name: 'buildbucket/luci.quay.ci/single' name: "buildbot/w/" "joined" }
    # builders { name: "buildbucket/luci.quay.ci/commented" }
  }`;
  expect(luci({ 'generated/luci/luci-milo.cfg': text }).consoles[0].content).toEqual([
    'buildbucket/luci.quay.ci/by id',
    'buildbucket/luci.quay.ci/tight',
    'buildbucket/luci.quay.ci/single',
    'buildbot/w/joined',
  ]);
});

test('a file that does not parse has a located mistake', () => {
  const { commitQueue } = luci({ 'generated/commit-queue.cfg': 'a {\n  b: "c\n}' });
  expect(commitQueue).toMatchObject({ mistake: { at: { line: 2 }, rule: 'syntax' } });
  expect(commitQueue?.content).toBeUndefined();
});

test("Starlark's isolate map is read", () => {
  const map = '{"t": {"label": "//a:t", "type": "script"}}';
  const { isolateMap } = luci({ 'generated/testing/gn_isolate_map.pyl': map });
  expect(isolateMap.get('t')?.get('label')).toBe('//a:t');
  expect(luci({ 'generated/testing/gn_isolate_map.pyl': '[]' }).isolateMap.size).toBe(0);
});

describe('the commit queue', () => {
  const group = (refs: string, builder: string) =>
    `config_groups { gerrit { projects { ${refs} } } verifiers { tryjob { builders { ${builder} } } } }\n`;
  const builders = (text: string) => luci({ 'commit-queue.cfg': text }).commitQueue!.content!;

  test.each([
    ['', [true]],
    ['includable_only: true', []],
    ['includable_only: false', [true]],
    ['mode_allowlist: "DRY_RUN"', []],
    ['mode_allowlist: ["DRY_RUN", "FULL_RUN"]', [true]],
    ['experiment_percentage: 100', [false]],
    ['experiment_percentage: 0.5f', [false]],
    ['experiment_percentage: 0', [true]],
    ['includable_only: 0x1', []],
    ['location_filters { path_regexp: "^.+$" }', [true]],
    ['location_filters { path_regexp: "src/.+" }', [false]],
    ['location_filters { path_regexp: ".*" }', [true]],
    [
      'location_filters { path_regexp: "a" exclude: true } location_filters { path_regexp: "b" }',
      [true],
    ],
    ['location_regexp: ".+/[+]/src/.+"', [false]],
  ])('a builder with %j always runs: %j', (more, expected) => {
    const text = group('ref_regexp: "refs/heads/.+"', `name: "p/try/a" ${more}`);
    expect(builders(text).map(({ isAlways }) => isAlways)).toEqual(expected);
  });

  test.each(['(?i)refs/heads/MAIN', String.raw`\Arefs/heads/(?P<branch>.+)\z`])(
    "watches by Go's pattern %s",
    (pattern) => {
      const text = group(`ref_regexp: ${JSON.stringify(pattern)}`, 'name: "p/try/a"');
      expect(builders(text)).toHaveLength(1);
    },
  );

  test('is the first group that watches all of the main branch', () => {
    const others = [
      'ref_regexp: "refs/heads/ma"',
      'ref_regexp: "("',
      'ref_regexp: "refs/heads/.+" ref_regexp_exclude: "refs/heads/(main|master)"',
      'ref_regexp: "refs/heads/master"',
    ].map((refs, index) => group(refs, `name: "p/try/other${index}"`));
    const main = ['first', 'second'].map((name) =>
      group('ref_regexp: "x|refs/heads/main"', `name: "p/try/${name}"`),
    );
    expect(builders([...others, ...main].join(''))).toMatchObject([{ name: 'first' }]);
    expect(builders(others.join(''))).toMatchObject([{ name: 'other3' }]);
  });
});
