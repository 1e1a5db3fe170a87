import path from 'node:path';
import { InputError, UsageError } from '../../generator/findings/errors';
import type { Project } from '../../generator/project/project';
import type { Change } from '../../refactor/change';
import { load, type Tree } from './memory';

/** The new text of each file that differs from the tree. */
export function changedTexts(tree: Tree, project: Project): Record<string, string> {
  const texts = [...project.changes].map(([file, bytes]) => [
    path.relative('.', file),
    String(bytes),
  ]);
  return Object.fromEntries(texts.filter(([name, text]) => tree[name] !== text));
}

export function outcome(tree: Tree, command: (project: Project) => Change) {
  const { after, notes } = command(load(tree));
  return {
    files: changedTexts(tree, after),
    notes: notes.map(({ message, at }) => message + (at ? ` (${at.file}:${at.line})` : '')),
  };
}

/** The exit code that a command fails with, and what it says. */
export function failure(tree: Tree, command: (project: Project) => Change): string {
  try {
    command(load(tree));
  } catch (thrown) {
    if (thrown instanceof UsageError)
      return `2 ${[thrown.message, thrown.hint ?? []].flat().join('\n')}`;
    if (thrown instanceof InputError)
      return `1 ${[thrown.message, ...thrown.causes.map(({ message }) => message)].join('\n')}`;
    throw thrown;
  }
  throw new Error('the command succeeded');
}

export const EXCEPTIONS = 'test_suite_exceptions.yaml';

/** A 2018 directory in which two waterfalls have a bot named Linux. */
export const NAMESAKES: Tree = {
  'waterfalls.yaml': `- name: main
  machines:
    Linux:
      test_suites:
        gtest_tests: all
    Mac:
      test_suites:
        gpu_telemetry_tests: gpu
        gtest_tests: common
- name: try
  machines:
    Linux:
      test_suites:
        gtest_tests: common
`.replace(
    '    Mac:\n',
    '    Mac:\n      browser_config: release\n      os_type: mac\n      swarming: {dimension_sets: [{os: Mac}]}\n',
  ),
  'test_suites.yaml': `common:
  base: {}
  net:
    args: [--old]
    swarming:
      shards: 2
extra:
  ui: {}
gpu:
  pixel: {}
all:
  - common
  - extra
`,
};

/** The same bots in the 2026 edition, with a mixin and a variant. */
export const NAMESAKES_2026: Tree = {
  'waterfalls.yaml': `- name: main
  machines:
    Linux:
      mixins: [jammy]
      test_suites:
        gtest_tests: matrix
- name: try
  machines:
    Linux:
      test_suites:
        gtest_tests: common
`,
  'test_suites.yaml': `basic_suites:
  common:
    net: {}
  gpu:
    gl: {}
matrix_compound_suites:
  matrix:
    common: {}
    gpu:
      variants: [NEW]
`,
  'mixins.yaml': 'fast:\n  args: [--fast]\njammy:\n  swarming:\n    dimensions:\n      os: Jammy\n',
  'variants.yaml': 'NEW:\n  identifier: New GPU\n  mixins: [fast]\n',
};
