import path from 'node:path';
import fc from 'fast-check';
import { editProject } from '../../../generator/project/edit-project';
import type { Project } from '../../../generator/project/project';
import { renderWaterfalls } from '../../../generator/project/waterfall-files';
import { checkProject } from '../../../presubmit/check';
import { directory, RUNS } from '../../support/arbitrary';
import { edited, MODERN, THREE_BOTS } from '../../support/check';
import {
  brief,
  bytesOf,
  load,
  oneBot2026,
  problems,
  testsOf,
  type Tree,
} from '../../support/memory';

const changed = (project: Project, tree: Tree) =>
  project.with(
    new Map(
      Object.entries(tree).map(([name, content]) => [
        path.resolve(name),
        content === undefined ? undefined : bytesOf(content),
      ]),
    ),
  );

/** The bots that the second version had to build again. */
function rebuilt(before: Tree, after: Tree): string[] {
  const first = load(before);
  const specs = new Set(first.bots.map(({ spec }) => spec));
  return changed(first, after)
    .bots.filter(({ spec }) => !specs.has(spec))
    .map(({ bot }) => bot.name);
}

test('only the file that changed is parsed again', () => {
  const first = load(THREE_BOTS);
  const second = changed(first, { 'test_suites.yaml': 's: {}' });
  expect(
    first.directory.inputs.map(
      ({ document }, index) => document === second.directory.inputs[index].document,
    ),
  ).toEqual([true, false]);
});

describe('a change rebuilds only the bots that it reaches', () => {
  const exceptions = (text: string) => ({ ...THREE_BOTS, 'test_suite_exceptions.yaml': text });
  const modern = edited(
    MODERN,
    'waterfalls.yaml',
    '    a:',
    '    b: {test_suites: {gtest_tests: s}}\n    a:',
  );

  test.each<[string, Tree, Tree, string[]]>([
    ['a comment', THREE_BOTS, edited(THREE_BOTS, 'test_suites.yaml', 's:', '# note\ns:'), []],
    [
      'a definition',
      THREE_BOTS,
      edited(THREE_BOTS, 'test_suites.yaml', '2', '3'),
      ['Linux Tests', 'Mac Tests'],
    ],
    ['a bot', THREE_BOTS, edited(THREE_BOTS, 'waterfalls.yaml', 'mac,', 'ios,'), ['Mac Tests']],
    [
      'a new exception',
      THREE_BOTS,
      exceptions('net_unittests: {remove_from: [Mac Tests w]}'),
      ['Mac Tests'],
    ],
    [
      "one bot's part of an exception",
      exceptions('net_unittests: {remove_from: [Mac Tests]}'),
      exceptions('net_unittests: {remove_from: [Mac Tests], modifications: {Linux Tests: {a: 1}}}'),
      ['Linux Tests'],
    ],
    ['a mixin', modern, edited(modern, 'mixins.yaml', 'Linux', 'Ubuntu'), ['a']],
    ['a variant', modern, edited(modern, 'variants.yaml', 'New', 'Old'), ['a']],
    [
      "a waterfall's mixins",
      modern,
      edited(modern, 'waterfalls.yaml', '  machines', '  mixins: [linux]\n  machines'),
      ['b', 'a'],
    ],
    ['a target', modern, { 'gn_isolate_map.yaml': 't: {label: "//a:t"}' }, ['b', 'a']],
    ['another target', modern, { 'gn_isolate_map.yaml': 'u: {label: "//a:u"}' }, []],
    ['a setting', modern, { 'bbgen.yaml': 'module_names: false' }, ['b', 'a']],
    [
      'an autoshard entry',
      { ...modern, 'bbgen.yaml': 'infra_config_dir: infra' },
      { 'infra/autoshard_exceptions.json': { w: { b: { t: { shards: 3 } } } } },
      ['b', 'a'],
    ],
  ])('%s', (_, before, after, bots) => {
    expect(rebuilt(before, after)).toEqual(bots);
  });
});

test('a changed project equals a fresh load', () => {
  const seen = (project: Project) => ({
    files: renderWaterfalls(project).files.map(({ name, bytes }) => [name, bytes.toString()]),
    findings: brief(checkProject(project)),
  });
  const steps = fc.array(fc.tuple(directory, fc.nat()), { minLength: 1, maxLength: 3 });
  fc.assert(
    fc.property(directory, steps, (start, donors) => {
      let [tree, project] = [start, load(start)];
      seen(project);
      for (const [donor, choice] of donors) {
        const names = Object.keys(donor);
        const change = { [names[choice % names.length]]: donor[names[choice % names.length]] };
        [tree, project] = [{ ...tree, ...change }, changed(project, change)];
        expect(seen(project)).toEqual(seen(load(tree)));
      }
    }),
    RUNS,
  );
});

test('a version keeps its own answers after another has been made from it', () => {
  const first = load(THREE_BOTS);
  const second = changed(first, edited(THREE_BOTS, 'test_suites.yaml', '2', '3'));
  const shards = (project: Project) => project.bots[1].tests[1].test.get('swarming')!.get('shards');
  expect([shards(second), shards(first)]).toEqual([3, 2]);
});

describe('no test is lost without a finding', () => {
  const tests = { t: { test_common: { mixins: ['outer'] } } };

  test('a mixin under test_common names an unknown one', () => {
    const tree = { ...oneBot2026({ tests }), 'mixins.yaml': 'outer:\n  mixins: [iner]\ninner: {}' };
    expect(problems(tree)).toEqual(['mixins.yaml:2:12 unknown-mixin: there is no mixin "iner"']);
  });

  test('the mixin that names it is borrowed, and has a mistake that nothing else wakes', () => {
    const { 'mixins.yaml': _, ...rest } = oneBot2026({ tests });
    const tree = {
      ...rest,
      'bbgen.yaml': 'mixin_files: [own.yaml, theirs.yaml]',
      'own.yaml': 'outer: {mixins: [inner]}',
      'theirs.yaml': 'inner: {args: 5}',
    };
    expect(problems(tree)).toEqual(['theirs.yaml:1:15 schema: "args" must be a list, not 5']);
  });
});

test('validation leaves a value that an alias shares as it was at its other places', () => {
  const tree = {
    ...oneBot2026(),
    'test_suites.yaml':
      'basic_suites:\n  s:\n    t:\n      extra: &d {cores: 8}\n      swarming: {dimensions: *d}\n',
  };
  expect(testsOf(tree)).toMatchObject([
    { extra: { cores: 8 }, swarming: { dimensions: { cores: '8' } } },
  ]);
});

describe('a syntax error', () => {
  test.each([
    ['waterfalls.yaml', '    a:', "    b: {mixins: ['lin\n    a:"],
    ['test_suites.yaml', '    t: {}', '    u: {args: [\n    t: {}'],
    ['test_suites.yaml', 'basic_suites:', 'basic_suites'],
    ['mixins.yaml', 'linux:', 'mac: {\nlinux:'],
  ])('in %s is the only finding', (file, from, to) => {
    const project = load(edited(MODERN, file, from, to));
    expect(checkProject(project).map(({ rule, at }) => [rule, at.file])).toEqual([
      ['syntax', file],
    ]);
  });

  test('costs only its own entry in the index of names', () => {
    const { names } = load(
      edited(THREE_BOTS, 'waterfalls.yaml', 'Builder: {}', "Builder: {os_type: 'lin"),
    );
    expect(names.uses('suite', 's')).toHaveLength(2);
    expect(names.defined('bot').has('Mac Tests')).toBe(true);
  });

  test('keeps its file from being edited', () => {
    const project = load({ ...THREE_BOTS, 'test_suites.yaml': 's: {t: {}}\nr: [' });
    const at = { file: path.resolve('test_suites.yaml'), path: ['s', 'u'] };
    expect(() => editProject(project, [{ op: 'set', at, value: 1 }])).toThrow('has a syntax error');
  });
});

test('a build that keeps nothing gives the same files and findings', () => {
  fc.assert(
    fc.property(directory, (tree) => {
      expect(renderWaterfalls(load(tree), { isLastUse: true })).toEqual(
        renderWaterfalls(load(tree)),
      );
    }),
    { ...RUNS, numRuns: Math.ceil(RUNS.numRuns / 3) },
  );
});
