import { publicFinding } from '../../generator/findings/public-finding';
import { checkProject } from '../../presubmit/check';
import { simplifyRule } from '../../refactor/simplify/rule';
import { load, render, type Tree } from './memory';

/** The tree with its generated files beside it. */
export function generated(tree: Tree): Tree {
  return {
    ...Object.fromEntries(render(tree).files.map(({ name, bytes }) => [name, bytes])),
    ...tree,
  };
}

export function findings(tree: Tree) {
  return checkProject(load(generated(tree)), { extraRules: [simplifyRule] }).map(publicFinding);
}

/** Everything but notes; or all that one rule says. */
export function check(tree: Tree, only?: string): string[] {
  return findings(tree)
    .filter(({ rule, severity }) => (only ? rule === only : severity !== 'note'))
    .map(
      ({ file, line, severity, rule, message }) =>
        `${file}:${line} ${severity} ${rule}: ${message}`,
    );
}

/** Two bots that run the suite `s`, and one that does not. */
export const THREE_BOTS: Tree = {
  'waterfalls.yaml': `- name: w
  machines:
    Builder: {}
    Linux Tests: {os_type: linux, test_suites: {gtest_tests: s}}
    Mac Tests: {os_type: mac, test_suites: {gtest_tests: s}}
`,
  'test_suites.yaml': 's:\n  base_unittests:\n  net_unittests:\n    swarming:\n      shards: 2\n',
};

export const MODERN: Tree = {
  'waterfalls.yaml': `- name: w
  machines:
    a: {mixins: [linux], test_suites: {gtest_tests: m}}
`,
  'test_suites.yaml': `basic_suites:
  s:
    t: {}
matrix_compound_suites:
  m:
    s: {variants: [v]}
`,
  'mixins.yaml': 'linux:\n  swarming: {dimensions: {os: Linux}}\n',
  'variants.yaml': 'v: {identifier: New GPU}\n',
};

export function edited(tree: Tree, file: string, from: string, to: string): Tree {
  expect(String(tree[file])).toContain(from);
  return { ...tree, [file]: String(tree[file]).replace(from, () => to) };
}
