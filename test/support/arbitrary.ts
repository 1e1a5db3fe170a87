import fc from 'fast-check';
import { scalarJson } from '../../generator/syntax/json/text';
import { Float, integer, isList, isMapping, type Value } from '../../generator/syntax/value';
import type { Tree } from './memory';

/** Seeded, so that a failure comes back. PROPERTY_RUNS searches further. */
export const RUNS = { seed: 2018, numRuns: Number(process.env.PROPERTY_RUNS ?? 150) };

const AWKWARD = [
  '',
  '10',
  '9',
  '__proto__',
  'constructor',
  'no',
  'null',
  '1.0',
  '- a',
  'a: b',
  '#',
  "it's",
  '<<',
  'a\nb',
  'a\nb\n',
  '\u{1f600}',
  '\uffff',
  '\xa0',
  '“q”',
  '\\',
];

export const text = fc.oneof(
  fc.constantFrom(...AWKWARD),
  fc.string({ maxLength: 6 }),
  fc.string({ unit: 'binary', maxLength: 4 }),
);

export const value: fc.Arbitrary<Value> = fc.letrec<{ value: Value }>((tie) => ({
  value: fc.oneof(
    { maxDepth: 4 },
    text,
    fc.constantFrom(true, false, null),
    fc.bigInt().map(integer),
    fc.integer(),
    fc.double({ noNaN: true, noDefaultInfinity: true }).map((each) => new Float(each)),
    fc.array(tie('value'), { maxLength: 4 }),
    fc.array(fc.tuple(text, tie('value')), { maxLength: 4 }).map((pairs) => new Map(pairs)),
  ),
})).value;

/** A value as .pyl, one entry a line. `comment` gives what follows each. */
export function pyl(value: Value, comment = () => '', indent = ''): string {
  const string = (text: string) =>
    `'${text.replace(/[^ -&(-[\]-~]/gu, (each) => `\\U${each.codePointAt(0)!.toString(16).padStart(8, '0')}`)}'`;
  const block = (open: string, lines: string[], close: string) =>
    `${open}${comment()}\n${lines.map((line) => `${indent}  ${line},${comment()}\n`).join('')}${indent}${close}`;
  const inner = (item: Value) => pyl(item, comment, `${indent}  `);
  if (isList(value)) return block('[', value.map(inner), ']');
  if (isMapping(value))
    return block(
      '{',
      [...value].map(([key, item]) => `${string(key)}: ${inner(item)}`),
      '}',
    );
  if (typeof value === 'string') return string(value);
  return value === null
    ? 'None'
    : value === true
      ? 'True'
      : value === false
        ? 'False'
        : scalarJson(value);
}

const BOTS = ['b', 'c', '10', '__proto__'];
const TESTS = ['a_tests', 'b_tests', 'c_tests'];
const MIXINS = ['m', 'n', 'o'];

const some = (fields: Record<string, fc.Arbitrary<unknown>>) =>
  fc.record(fields, { requiredKeys: [] });
const named = (names: string[], body: fc.Arbitrary<unknown>, minLength = 0) =>
  fc
    .uniqueArray(fc.tuple(fc.constantFrom(...names), body), {
      selector: ([name]) => name,
      minLength,
    })
    .map(Object.fromEntries);
const args = fc.array(
  fc.constantFrom(
    '-a',
    '--b=1',
    '--enable-features=A',
    '--enable-features=B',
    '--extra-browser-args=-x',
  ),
  { maxLength: 3 },
);
const dimensions = some({
  os: fc.constantFrom('Android', 'Mac', null),
  pool: fc.constantFrom('p', 'q'),
});

/** A small directory that builds, in either edition. */
export const directory: fc.Arbitrary<Tree> = fc.boolean().chain((is2026) => {
  const where = is2026 ? { dimensions } : { dimension_sets: fc.tuple(dimensions) };
  const swarming = some({
    shards: fc.integer({ min: 1, max: 3 }),
    hard_timeout: fc.constantFrom(0, 60),
    can_use_on_swarming_builders: fc.boolean(),
    ...where,
  });
  const fields = {
    args,
    swarming,
    android_args: args,
    android_swarming: swarming,
    description: fc.constantFrom('one', 'two'),
    experiment_percentage: fc.integer({ min: -5, max: 105 }),
    resultdb: some({ enable: fc.boolean(), base_variant: dimensions }),
  };
  const mixins = fc.array(fc.constantFrom(...MIXINS), { maxLength: 3 });
  const layer = some(fields);
  const definition = some({ ...fields, ...(is2026 && { mixins, remove_mixins: mixins }) });
  // A 2018 modification comes too late for the OS-specific keys, which would reach the output.
  const modification = is2026 ? layer : some({ args, swarming });
  const bot = fc
    .tuple(
      some({
        args,
        swarming,
        os_type: fc.constantFrom('android', 'linux'),
        use_swarming: fc.boolean(),
        shard_multiplier: fc.constant(2),
        ...(is2026 && { mixins }),
      }),
      named(['gtest_tests', 'isolated_scripts'], fc.constantFrom('s', is2026 ? 'matrix' : 's'), 1),
    )
    .map(([machine, test_suites]) => ({ ...machine, test_suites }));
  const exception = some({
    remove_from: fc.uniqueArray(fc.constantFrom(...BOTS)),
    modifications: named(BOTS, modification),
  });
  return fc
    .tuple(
      named(BOTS, bot, 1),
      named(TESTS, definition, 1),
      named([...TESTS, 'a_tests V', 'z_tests'], exception),
      fc.tuple(layer, layer, layer, layer),
    )
    .map(([machines, s, exceptions, [m, n, o, v]]) => ({
      'waterfalls.yaml': [{ name: 'w', machines }],
      'test_suites.yaml': is2026
        ? { basic_suites: { s }, matrix_compound_suites: { matrix: { s: { variants: ['v'] } } } }
        : { s },
      'test_suite_exceptions.yaml': exceptions,
      ...(is2026 && {
        'mixins.yaml': { m, n, o },
        'variants.yaml': { v: { ...v, identifier: 'V' } },
      }),
    }));
});
