import { checkProject } from '../../../presubmit/check';
import { check, edited, findings, generated, THREE_BOTS } from '../../support/check';
import { load } from '../../support/memory';

const CLEAN = generated(THREE_BOTS);

describe('stale-output', () => {
  test('names the bot, test and field of a hand edit, and the line that sets it', () => {
    expect(findings(edited(CLEAN, 'w.json', '"shards": 2', '"shards": 7'))).toMatchObject([
      {
        rule: 'stale-output',
        file: 'w.json',
        line: 16,
        message:
          '"net_unittests" on "Linux Tests": swarming.shards is 7 here, but 2 in the sources',
        related: { file: 'test_suites.yaml', line: 5, message: 'set here, by suite s' },
        hint: 'Never edit this file: change the sources, then run: bbgen generate',
      },
    ]);
  });

  test('is one finding a file, with every difference in its details', () => {
    const [finding, ...others] = findings(edited(CLEAN, 'test_suites.yaml', 'base_', 'url_'));
    expect(others).toEqual([]);
    expect([finding.message, ...finding.details!]).toEqual([
      '"url_unittests" on "Linux Tests" is in the sources, but not here (and 3 more differences)',
      '"base_unittests" on "Linux Tests" is here, but not in the sources',
      '"url_unittests" on "Mac Tests" is in the sources, but not here',
      '"base_unittests" on "Mac Tests" is here, but not in the sources',
    ]);
  });

  test.each([
    [
      '"Builder": {}',
      '"Builder": { }',
      '4 error stale-output: the tests are the same, but the layout or encoding is not as generated',
    ],
    [
      '"Builder"',
      '"Baker"',
      '4 error stale-output: the bot "Baker" is here, but not in the sources (and 1 more difference)',
    ],
    [
      '  "Builder"',
      '<<<<<<< HEAD\n  "Builder"',
      '4 error stale-output: this is no longer JSON: a merge-conflict marker',
    ],
    [
      '{',
      '\ufeff{',
      '1 error stale-output: the tests are the same, but the layout or encoding is not as generated',
    ],
  ])('%j to %j', (from, to, expected) => {
    expect(check(edited(CLEAN, 'w.json', from, to))).toEqual([`w.json:${expected}`]);
  });

  test('a missing file', () => {
    expect(checkProject(load(THREE_BOTS))).toMatchObject([
      { at: { file: 'w.json' }, message: 'the output of the waterfall "w" is missing' },
    ]);
  });

  test('CRLF alone is no difference', () => {
    expect(check({ ...CLEAN, 'w.json': String(CLEAN['w.json']).replaceAll('\n', '\r\n') })).toEqual(
      [],
    );
  });

  test('is skipped, with what needs output, while the sources have errors', () => {
    expect(check(edited(CLEAN, 'test_suites.yaml', 'shards: 2', 'shards: two'))).toEqual([
      'test_suites.yaml:5 error schema: "shards" must be an integer, not the string "two"',
    ]);
  });
});
