// One small directory in both formats. It has no findings, and its lines match between the formats.

import type { Tree } from '../support/memory';

export const YAML = {
  'waterfalls.yaml': `- name: ci
  machines:
    Linux:
      mixins: [jammy]
      test_suites:
        gtest_tests: all
    Mäc 🍎:
      mixins: [sonoma]
      test_suites:
        gtest_tests: matrix
- name: fyi
  machines:
    Linux:
      mixins: [jammy]
      test_suites:
        gtest_tests: unit
`,
  'test_suites.yaml': `basic_suites:
  ui:
    ui_tests:
      args: [--filter=../../testing/buildbot/filters/a.filter;filters/b.filter]
      swarming:
        shards: 2
  unit:
    base_tests: {}
    net_tests:
      remove_mixins: [sonoma]
compound_suites:
  all: [ui, unit]
matrix_compound_suites:
  matrix:
    ui:
      variants: [GL]
`,
  'test_suite_exceptions.yaml': `net_tests:
  remove_from:
    - Linux fyi
ui_tests Gl:
  modifications:
    Mäc 🍎:
      args: [--slow]
      swarming: {shards: 4}
`,
  'mixins.yaml': `jammy:
  swarming: {dimensions: {os: Ubuntu}}
sonoma:
  swarming: {dimensions: {os: Darwin}}
`,
  'variants.yaml': `GL:
  identifier: Gl
`,
  'gn_isolate_map.yaml': `base_tests: {label: '//base:base_tests', type: raw}
net_tests: {label: '//net:net_tests', type: raw}
ui_tests: {label: '//ui:ui_tests', type: raw}
`,
};

export const PYL = {
  'waterfalls.pyl': `[{'name': 'ci',
  'machines': {
    'Linux': {
      'mixins': ['jammy'],
      'test_suites': {
        'gtest_tests': 'all'}},
    'Mäc 🍎': {
      'mixins': ['sonoma'],
      'test_suites': {
        'gtest_tests': 'matrix'}}}},
 {'name': 'fyi',
  'machines': {
    'Linux': {
      'mixins': ['jammy'],
      'test_suites': {
        'gtest_tests': 'unit'}}}}]
`,
  'test_suites.pyl': `{'basic_suites': {
  'ui': {
    'ui_tests': {
      'args': ['--filter=../../testing/buildbot/filters/a.filter;filters/b.filter'],
      'swarming': {
        'shards': 2}}},
  'unit': {
    'base_tests': {},
    'net_tests': {
      'remove_mixins': ['sonoma']}}},
 'compound_suites': {
  'all': ['ui', 'unit']},
 'matrix_compound_suites': {
  'matrix': {
    'ui': {
      'variants': ['GL']}}}}
`,
  'test_suite_exceptions.pyl': `{'net_tests': {
  'remove_from': [
    'Linux fyi']},
 'ui_tests Gl': {
  'modifications': {
    'Mäc 🍎': {
      'args': ['--slow'],
      'swarming': {'shards': 4}}}}}
`,
  'mixins.pyl': `{'jammy': {
  'swarming': {'dimensions': {'os': 'Ubuntu'}}},
 'sonoma': {
  'swarming': {'dimensions': {'os': 'Darwin'}}}}
`,
  'variants.pyl': `{'GL': {
  'identifier': 'Gl'}}
`,
  'gn_isolate_map.pyl': `{'base_tests': {'label': '//base:base_tests', 'type': 'raw'},
 'net_tests': {'label': '//net:net_tests', 'type': 'raw'},
 'ui_tests': {'label': '//ui:ui_tests', 'type': 'raw'}}
`,
};

export const FILTERS = { 'filters/a.filter': '-A.*\n', 'filters/b.filter': '-B.*\n' };

function variety(extension: string, sources: Record<string, string>, lineEnd: string) {
  const texts = Object.entries(sources).map(([name, text]) => [
    name,
    text.replaceAll('\n', lineEnd),
  ]);
  return {
    title: `${extension} with ${JSON.stringify(lineEnd)}`,
    tree: { ...Object.fromEntries(texts), ...FILTERS } as Tree,
    waterfalls: `waterfalls.${extension}`,
    suites: `test_suites.${extension}`,
    exceptions: `test_suite_exceptions.${extension}`,
    mixins: `mixins.${extension}`,
    variants: `variants.${extension}`,
    targets: `gn_isolate_map.${extension}`,
  };
}

export const VARIETIES = [
  variety('yaml', YAML, '\n'),
  variety('yaml', YAML, '\r\n'),
  variety('pyl', PYL, '\n'),
  variety('pyl', PYL, '\r\n'),
];
