import { applyFixes } from '../../../presubmit/fixes/apply';
import { check, edited, MODERN, THREE_BOTS } from '../../support/check';
import { load, type Tree } from '../../support/memory';

const RENAMED = {
  'waterfalls.yaml': '- {name: w, machines: {a: {test_suites: {gtest_tests: s}}}}',
  'test_suites.yaml': 's: {t: {name: other}, u: {}}',
};
const TWO_MACS = edited(
  THREE_BOTS,
  'waterfalls.yaml',
  '- name: w',
  '- {name: v, machines: {Mac Tests: {test_suites: {gtest_tests: s}}}}\n- name: w',
);

test.each<[string, string, string, Tree]>([
  [
    'a modification',
    'net_unittests: {remove_from: [Mac Tests], modifications: {Mac Tests: {args: [-a]}}}',
    '"net_unittests" is off "Mac Tests"',
    THREE_BOTS,
  ],
  [
    'a key removal',
    'net_unittests: {remove_gtest_from: [Mac Tests], key_removals: {Mac Tests: [swarming]}}',
    '"net_unittests" is off "Mac Tests"',
    THREE_BOTS,
  ],
  [
    "a variant's replacement",
    't New GPU: {remove_from: [a], replacements: {a: {args: {-a: null}}}}',
    '"t New GPU" is off "a"',
    MODERN,
  ],
  [
    'a key removal under another name than the removal',
    '{other: {remove_from: [a]}, t: {key_removals: {a: [name]}}}',
    '"t" is off "a"',
    RENAMED,
  ],
  [
    "a modification that changes nothing on the bot's namesake",
    'net_unittests: {remove_from: [Mac Tests v], modifications: {Mac Tests: {swarming: {shards: 2}}}}',
    '"net_unittests" is off "Mac Tests"',
    TWO_MACS,
  ],
])('%s behind a removal is a note, which no fix deletes', (_, text, what, base) => {
  const tree = {
    ...base,
    'test_suite_exceptions.yaml': text,
    'bbgen.yaml': 'rules: {dead-exception: error}',
  };
  expect(check(tree)).toEqual([]);
  expect(check(tree, 'sleeping-exception')).toEqual([
    `test_suite_exceptions.yaml:1 note sleeping-exception: this does nothing while ${what}`,
  ]);
  expect(applyFixes(load(tree), { unsafeFixes: true })).toMatchObject({ done: [], left: [] });
});
