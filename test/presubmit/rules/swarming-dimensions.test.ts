import { check, edited, MODERN } from '../../support/check';

test('swarming-dimensions stands at the os, or at the bot that has none', () => {
  expect(check(edited(MODERN, 'mixins.yaml', 'os: Linux', 'os: Mac-14'))).toEqual([
    'mixins.yaml:2 error swarming-dimensions: "t New GPU" is swarmed on "a" with the os "Mac-14" but no "cpu" dimension',
  ]);
  expect(check(edited(MODERN, 'mixins.yaml', 'os: Linux', 'pool: p'))).toEqual([
    'waterfalls.yaml:3 error swarming-dimensions: "t New GPU" is swarmed on "a" without an "os" dimension',
  ]);
});
