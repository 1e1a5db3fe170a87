import { publicFinding } from '../../generator/findings/public-finding';
import { editProject } from '../../generator/project/edit-project';
import type { Project } from '../../generator/project/project';
import { checkProject } from '../../presubmit/check';
import { load, type Tree } from './memory';

/** These say nothing about a slip, and a fix may well disturb them. */
const SKIPPED = ['stale-output', 'unsorted-keys', 'unused-target'] as const;

function findingsIn(project: Project) {
  return checkProject(project, { skip: SKIPPED });
}

function lines(project: Project): string[] {
  return findingsIn(project).map(
    ({ at, severity, rule }) => `${at.file}:${at.line} ${severity} ${rule}`,
  );
}

export function slips(tree: Tree): string[] {
  return lines(load(tree));
}

export function onlyFinding(tree: Tree) {
  expect(slips(tree)).toHaveLength(1);
  return publicFinding(findingsIn(load(tree))[0]);
}

/** Expects one finding, whose fix is a guess that leaves nothing to report. Gives the fixed file. */
export function fixed(tree: Tree, expected: string): string {
  const project = load(tree);
  expect(lines(project)).toEqual([expected]);
  const [{ at, fixes = [] }] = findingsIn(project);
  expect(fixes.map(({ isSafe }) => isSafe)).toEqual([false]);
  const after = editProject(project, fixes[0].edits);
  expect(lines(after)).toEqual([]);
  return String(after.changes.get(at.path));
}

const BOT = '- name: w\n  machines:\n    b:\n      test_suites: {gtest_tests: s}\n';

/** A 2018 directory whose one test, `t`, has these lines from line 3 on. */
export function yamlTest(body: string): Tree {
  const indented = body.replace(/^/gm, '    ');
  return { 'waterfalls.yaml': BOT, 'test_suites.yaml': `s:\n  t:\n${indented}\n` };
}

/** The same in .pyl, from line 2 on. */
export function pylTest(body: string): Tree {
  return { 'waterfalls.yaml': BOT, 'test_suites.pyl': `{'s': {'t': {\n${body}\n}}}\n` };
}

/** A 2026 directory with something of everything, one thing to a line. */
export const FULL: Tree = {
  'waterfalls.yaml': `- name: w
  machines:
    quay-linux:
      mixins: [jammy, large]
      os_type: linux
      test_suites:
        gtest_tests: everything
        isolated_scripts: matrix
`,
  'test_suites.yaml': `basic_suites:
  deck:
    rope_tests: {}
  hold:
    sail_tests: {}
compound_suites:
  everything: [deck, hold]
matrix_compound_suites:
  matrix:
    deck:
      variants: [stormy]
`,
  'mixins.yaml':
    'jammy:\n  swarming:\n    dimensions: {os: Ubuntu}\nlarge:\n  swarming: {shards: 2}\n',
  'variants.yaml': 'stormy:\n  identifier: Storm\n',
};
