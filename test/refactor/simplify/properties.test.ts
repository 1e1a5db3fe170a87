import path from 'node:path';
import fc from 'fast-check';
import { printYaml } from '../../../generator/edit/format/print-yaml';
import { UsageError } from '../../../generator/findings/errors';
import { parseJson } from '../../../generator/syntax/json/parse';
import { readDocument } from '../../../generator/syntax/read-document';
import { checkProject } from '../../../presubmit/check';
import { simplify } from '../../../refactor/simplify/simplify';
import { directory, pyl, RUNS } from '../../support/arbitrary';
import { bytesOf, load, outputs, type Tree } from '../../support/memory';

const BOTS = ['Android', 'Android dbg', 'Linux', 'Linux dbg', 'Mac', 'Win'];
const BASICS = { p: ['a', 'b', 'c'], q: ['d', 'e'], r: ['f'], twin: ['f'] };

const members = fc.subarray(Object.keys(BASICS), { minLength: 1 });
const modification = fc.constantFrom(
  { swarming: { hard_timeout: 60 } },
  { swarming: { shards: 2 } },
  { args: ['-a'], swarming: { shards: 2 } },
);
const someBots = fc.oneof(fc.subarray(BOTS), fc.constant(BOTS), fc.constant([]));
const exception = fc.tuple(someBots, someBots, modification).map(([removed, modified, body]) => ({
  ...(removed.length && { remove_from: removed }),
  ...(modified.length && { modifications: Object.fromEntries(modified.map((bot) => [bot, body])) }),
}));

/** A directory with compositions and many exceptions, so that every sort of step comes up. */
const repetitive: fc.Arbitrary<Tree> = fc
  .record({
    is2026: fc.boolean(),
    compositions: fc.record({ x: members, y: members }),
    named: fc.tuple(...BOTS.map(() => fc.constantFrom('x', 'x', 'x', 'y', 'p'))),
    exceptions: fc.record(Object.fromEntries([...'abcdef'].map((test) => [test, exception]))),
  })
  .map(({ is2026, compositions, named, exceptions }) => {
    const basics = Object.fromEntries(
      Object.entries(BASICS).map(([name, tests]) => [
        name,
        Object.fromEntries(tests.map((test) => [test, {}])),
      ]),
    );
    const used = Object.entries(compositions).filter(([name]) =>
      named.some((each) => each === name),
    );
    const reached = new Set([...named, ...used.flatMap(([, names]) => names)]);
    const suites = Object.fromEntries(Object.entries(basics).filter(([name]) => reached.has(name)));
    const machines = BOTS.map((bot, index) => [
      bot,
      { test_suites: { gtest_tests: named[index] } },
    ]);
    return {
      'waterfalls.yaml': [{ name: 'w', machines: Object.fromEntries(machines) }],
      'test_suites.yaml': is2026
        ? { basic_suites: suites, compound_suites: Object.fromEntries(used) }
        : { ...suites, ...Object.fromEntries(used) },
      'test_suite_exceptions.yaml': exceptions,
    };
  });

function written(tree: Tree, format: string): Tree {
  return Object.fromEntries(
    Object.entries(tree).map(([name, content]) => {
      const text = pyl(parseJson(bytesOf(content).toString()));
      if (format === 'pyl') return [name.replace('.yaml', '.pyl'), text];
      return [name, printYaml(readDocument('a.pyl', Buffer.from(text)).document!)];
    }),
  );
}

const findingsIn = (tree: Tree) => checkProject(load(tree), { skip: ['stale-output'] });

test.each([
  ['varied', directory],
  ['repetitive', repetitive],
])('simplifying a %s directory keeps every byte, and leaves nothing to do', (_, arbitrary) => {
  const property = fc.property(
    arbitrary,
    fc.constantFrom('pyl', 'yaml'),
    fc.boolean(),
    (values, format, newSuites) => {
      const tree = written(values, format);
      const { project, before, after, steps } = simplify(load(tree), { newSuites });
      const changed = [...project.changes].map(([file, bytes]) => [path.basename(file), bytes]);
      const result = { ...tree, ...Object.fromEntries(changed) };

      expect(outputs(result)).toEqual(outputs(tree));
      expect(steps.reduce((sum, { saves }) => sum + saves, 0)).toBe(before - after);
      expect(simplify(load(result), { newSuites }).steps).toEqual([]);
      // This includes the note that points to the command, which must not outlast its steps.
      const old = findingsIn(tree)
        .map(({ rule }) => rule)
        .filter((rule) => rule !== 'simplify');
      expect(findingsIn(result).filter(({ rule }) => !old.includes(rule))).toEqual([]);
    },
  );
  fc.assert(property, { ...RUNS, numRuns: Math.ceil(RUNS.numRuns / 4) });
});

test('a chosen step does just what was listed, alone or with the steps that it names', () => {
  const property = fc.property(repetitive, fc.nat(), (values, pick) => {
    const project = load(written(values, 'yaml'));
    const { steps: all } = simplify(project, { newSuites: true });
    fc.pre(all.length > 0);
    const numbers = [1 + (pick % all.length)];
    const take = () => simplify(project, { newSuites: true, numbers });
    try {
      take();
    } catch (thrown) {
      if (!(thrown instanceof UsageError)) throw thrown;
      numbers.push(...(thrown.hint?.match(/\d+/g) ?? []).map(Number));
    }
    const { before, after, steps } = take();
    expect(steps).toEqual(all.filter(({ number }) => numbers.includes(number)));
    expect(steps.reduce((sum, { saves }) => sum + saves, 0)).toBe(before - after);
  });
  fc.assert(property, { ...RUNS, numRuns: Math.ceil(RUNS.numRuns / 16) });
});
