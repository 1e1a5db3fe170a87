import { check, generated, THREE_BOTS } from '../../support/check';

const CLEAN = generated(THREE_BOTS);

test('analyze-config', () => {
  const config = { base: { exclusions: ['(?P<x>a)\\Z', '*.cc'], ignore: [] } };
  expect(check({ ...CLEAN, 'trybot_analyze_config.json': config }, 'analyze-config')).toEqual([
    'trybot_analyze_config.json:5 error analyze-config: the pattern "*.cc" does not compile: nothing to repeat',
    'trybot_analyze_config.json:7 error analyze-config: "ignore" is not allowed here',
  ]);
});
