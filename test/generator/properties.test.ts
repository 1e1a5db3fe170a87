import fc from 'fast-check';
import { Shape } from '../../generator/config/shape';
import { mismatches } from '../../generator/config/validate';
import { allComments } from '../../generator/edit/format/comments';
import { printYaml } from '../../generator/edit/format/print-yaml';
import { canonicalJson } from '../../generator/output/canonical-json';
import { parseJson } from '../../generator/syntax/json/parse';
import { inlineJson } from '../../generator/syntax/json/text';
import { parsePyl } from '../../generator/syntax/pyl/parse';
import { readDocument } from '../../generator/syntax/read-document';
import { isContainer, type Value, valueAt } from '../../generator/syntax/value';
import { checkProject } from '../../presubmit/check';
import { explainRun } from '../../query/explain/explain';
import { leavesOf } from '../../query/explain/trace';
import { testsIn } from '../../checkout/bot-map';
import { generatedBots } from '../../checkout/bot-set';
import { directory, pyl, RUNS, value } from '../support/arbitrary';
import { bytesOf, load, outputs, type Tree } from '../support/memory';

const holds = <T>(arbitrary: fc.Arbitrary<T>, check: (each: T) => void) =>
  fc.assert(fc.property(arbitrary, check), RUNS);
const read = (name: string, text: string) => readDocument(name, Buffer.from(text)).document!;
const valueOf = (content: unknown) => parseJson(bytesOf(content).toString());
const asPyl = (tree: Tree) =>
  Object.fromEntries(
    Object.entries(tree).map(([name, content]) => [
      name.replace('.yaml', '.pyl'),
      pyl(valueOf(content)),
    ]),
  );
const asBlockYaml = (tree: Tree) =>
  Object.fromEntries(
    Object.entries(tree).map(([name, content]) => [
      name,
      printYaml(read('a.pyl', pyl(valueOf(content)))),
    ]),
  );

test('a value survives .pyl and JSON', () => {
  holds(value, (original) => {
    expect(parsePyl(pyl(original))).toEqual(original);
    expect(parseJson(canonicalJson(original).toString())).toEqual(original);
  });
});

test('conversion keeps the value and every comment, and is formatted already', () => {
  holds(
    fc.tuple(
      value.filter(isContainer),
      fc.infiniteStream(fc.constantFrom('', '', ' # beside', '\n# above', '\n\n# apart\n')),
    ),
    ([original, comments]) => {
      const source = read(
        'a.pyl',
        pyl(original, () => comments.next().value),
      );
      const converted = read('a.yaml', printYaml(source));
      expect(converted.value).toEqual(original);
      expect(allComments(converted).map(({ text }) => text)).toEqual(
        allComments(source).map(({ text }) => text),
      );
      const formatted = printYaml(converted);
      expect(printYaml(read('a.yaml', formatted))).toBe(formatted);
    },
  );
});

test('YAML and .pyl give the same bytes', () => {
  holds(directory, (tree) => {
    expect(outputs(asPyl(tree))).toEqual(outputs(tree));
    expect(outputs(asBlockYaml(tree))).toEqual(outputs(tree));
  });
});

test('generating twice changes nothing', () => {
  holds(directory, (tree) => {
    const loaded = load({ ...tree, ...outputs(tree) });
    const before = loaded.directory.inputs.map(({ document }) => inlineJson(document.value));
    for (let round = 0; round < 2; round++)
      expect(checkProject(loaded).filter(({ rule }) => rule === 'stale-output')).toEqual([]);
    expect(loaded.directory.inputs.map(({ document }) => inlineJson(document.value))).toEqual(
      before,
    );
  });
});

test('an exception never adds a test', () => {
  const names = (tree: Tree) =>
    generatedBots(load(tree)).flatMap((bot) =>
      testsIn(bot.spec).map(({ list, name }) => `${bot.name} ${list} ${name}`),
    );
  holds(directory, (tree) => {
    expect(names({ ...tree, 'test_suite_exceptions.yaml': {} })).toEqual(
      expect.arrayContaining(names(tree)),
    );
  });
});

test('explain gives exactly the generated test, with an origin for every scalar', () => {
  holds(directory, (tree) => {
    const loaded = load(tree);
    for (const bot of generatedBots(loaded)) {
      for (const { job, test } of bot.built!.tests) {
        const run = explainRun(loaded.directory, bot, job);
        expect(inlineJson(run.test)).toBe(inlineJson(test));
        expect(run.origins.map(({ path }) => path)).toEqual(leavesOf(test).map(({ path }) => path));
        for (const { path, value, layer, place, parts } of run.origins.filter(
          (origin) => !isContainer(origin.value),
        )) {
          expect(value).toEqual(valueAt(test, path));
          // What a file's layer sets has a line, and a string that is taken as written stands on it.
          const isWritten = /^(suite|bot|mixin|variant|exception) /.test(layer);
          expect([path, layer, !isWritten || place !== undefined]).toEqual([path, layer, true]);
          if (isWritten && !parts.length && typeof value === 'string')
            expect(place!.excerpt!.text).toContain(value.replace(/ V$/, ''));
        }
      }
    }
  });
});

const mutated = fc
  .tuple(
    directory,
    fc.constantFrom(asPyl, asBlockYaml),
    fc.nat(),
    fc.nat(),
    fc.nat(8),
    fc.constantFrom(
      '',
      '[',
      '}',
      "'",
      ':',
      ',',
      '\n',
      '\t',
      '- ',
      '*a',
      '5',
      'None',
      '{}',
      '[]',
      '\0',
    ),
  )
  .map(([tree, convert, which, where, length, insertion]) => {
    const files = Object.entries(convert(tree));
    const [name, text] = files[which % files.length];
    const start = where % text.length;
    return {
      ...Object.fromEntries(files),
      [name]: text.slice(0, start) + insertion + text.slice(start + length),
    };
  });

test('mutated sources give located findings, never a crash', () => {
  holds(mutated, (tree) => {
    for (const {
      at: { file, line },
    } of checkProject(load(tree)).filter(({ rule }) => rule !== 'stale-output')) {
      expect(line).toBeLessThanOrEqual(tree[file].split('\n').length);
    }
  });
});

test('what the quick validation passes, ajv passes', () => {
  const replaced = (original: Value, path: readonly (string | number)[], by: Value): Value => {
    if (!path.length) return by;
    const inner = replaced(valueAt(original, [path[0]])!, path.slice(1), by);
    return Array.isArray(original)
      ? original.with(Number(path[0]), inner)
      : new Map([...(original as Map<string, Value>), [String(path[0]), inner]]);
  };
  holds(fc.tuple(directory, fc.nat(), fc.nat(), value), ([tree, which, depth, by]) => {
    for (const { document, schema } of load(tree).directory.inputs) {
      const leaves = isContainer(document.value) ? leavesOf(document.value) : [];
      const path = leaves[which % leaves.length]?.path ?? [];
      const changed = replaced(document.value, path.slice(0, 1 + (depth % 8)), by);
      if (Shape.of(schema).surelyFits(changed)) expect(mismatches(changed, schema)).toEqual([]);
    }
  });
});
