import { check, MODERN, THREE_BOTS } from '../../support/check';

describe('unlisted-bot', () => {
  const tree = {
    ...THREE_BOTS,
    'bbgen.yaml': 'infra_config_dir: infra\n',
    'infra/global/luci-milo.cfg':
      'name: "buildbot/chromium.linux/Linux Tests"\nname: "buildbucket/luci.chromium.ci/Builder"\nname: "x/Mac Tests"',
  };
  test('reads the consoles', () => {
    expect(check(tree)).toEqual([
      'waterfalls.yaml:5 error unlisted-bot: the bot "Mac Tests" is on no console in infra/global',
    ]);
  });
  test('has two ways out', () => {
    expect(
      check({ ...tree, 'bbgen.yaml': 'infra_config_dir: infra\nexternal_waterfalls: [w]' }),
    ).toEqual([]);
    expect(
      check({
        ...tree,
        'infra/generated/project.pyl': "{'validate_source_side_specs_have_builder': False}",
      }),
    ).toEqual([]);
  });
  test('has another place in 2026', () => {
    const modern = {
      ...MODERN,
      'bbgen.yaml': tree['bbgen.yaml'],
      'infra/generated/luci/luci-milo-dev.cfg': '',
    };
    expect(check(modern)).toEqual([
      'waterfalls.yaml:3 error unlisted-bot: the bot "a" is on no console in infra/generated/luci',
    ]);
  });
});
