import fs from 'node:fs';
import path from 'node:path';
import Ajv from 'ajv';
import { parse } from 'yaml';
import { ROOT } from '../../support/command';
import { problems, testsOf } from '../../support/memory';

const folder = path.join(ROOT, 'schemas');
const files = fs
  .readdirSync(folder, { recursive: true })
  .map(String)
  .filter((name) => name.endsWith('.json'));
const read = (name: string) => JSON.parse(fs.readFileSync(path.join(folder, name), 'utf8'));

function undescribed(schema: unknown, where: string): string[] {
  if (typeof schema !== 'object' || schema === null) return [];
  const fields = Object.entries((schema as { properties?: object }).properties ?? {});
  return [
    ...fields.filter(([, field]) => !field.description).map(([name]) => `${where}/${name}`),
    ...Object.entries(schema).flatMap(([key, part]) => undescribed(part, `${where}/${key}`)),
  ];
}

test('every field of every schema is described', () => {
  expect(files).toContain('bbgen.json');
  expect(files.flatMap((name) => undescribed(read(name), name))).toEqual([]);
});

describe('an editor agrees with bbgen', () => {
  const ajv = new Ajv({ strict: false, allErrors: true });
  for (const name of files) ajv.addSchema({ ...read(name), $id: `bbgen:/${name}` });
  const flagged = (schema: string, yaml: string) =>
    ajv.validate(`bbgen:/${schema}.json`, parse(yaml))
      ? []
      : ajv.errors?.map((each) => each.instancePath);
  const waterfalls = '[{name: w, machines: {b: {test_suites: {gtest_tests: 64}}}}]';

  test('that a number or a boolean can be text, in the 2026 edition', () => {
    const suites = `basic_suites: {64: {t: {
      args: [30, true],
      swarming: {dimensions: {os: 10.10}, optional_dimensions: {60: {caches: 1.0}}},
      resultdb: {base_variant: {api: 28, odd: [1]}}}}}`;
    expect(flagged('2026/waterfalls', waterfalls)).toEqual([]);
    expect(flagged('2026/test_suites', suites)).toEqual([]);
    expect(testsOf({ 'waterfalls.yaml': waterfalls, 'test_suites.yaml': suites })).toMatchObject([
      {
        args: ['30', 'true'],
        swarming: { dimensions: { os: '10.10' }, optional_dimensions: { 60: { caches: '1.0' } } },
        resultdb: { base_variant: { api: '28', odd: [1] } },
      },
    ]);
  });

  test('and in the 2018 edition', () => {
    const suites = '64: {t: {args: [030], swarming: {dimension_sets: [{os: 10.10}]}}}';
    expect(flagged('2018/waterfalls', waterfalls)).toEqual([]);
    expect(flagged('2018/test_suites', suites)).toEqual([]);
    expect(testsOf({ 'waterfalls.yaml': waterfalls, 'test_suites.yaml': suites })).toMatchObject([
      { args: ['030'], swarming: { dimension_sets: [{ os: '10.10' }] } },
    ]);
  });

  test('and in the settings', () => {
    const settings = 'mirrors: {one: 2024, many: [2024]}\nexternal_waterfalls: [1.10]';
    const files = {
      'waterfalls.yaml': '[{name: w, machines: {2024: {}}}]',
      'test_suites.yaml': '{}',
      'bbgen.yaml': settings,
    };
    expect(flagged('bbgen', settings)).toEqual([]);
    expect(problems(files)).toEqual([]);
  });

  test('that a list is no text, and text is no number', () => {
    const suites = '64: {t: {args: [[a]], swarming: {shards: two}}}';
    expect(flagged('2018/test_suites', suites)).toEqual(['/64/t/args/0', '/64/t/swarming/shards']);
    expect(problems({ 'waterfalls.yaml': waterfalls, 'test_suites.yaml': suites })).toHaveLength(2);
  });

  test('but in .pyl a number is never text', () => {
    const suites = "{'64': {'t': {'args': [30], 'swarming': {'dimension_sets': [{'os': True}]}}}}";
    expect(problems({ 'waterfalls.yaml': waterfalls, 'test_suites.pyl': suites })).toEqual([
      'test_suites.pyl:1:24 schema: item 1 of "args" must be a string, not 30',
      'test_suites.pyl:1:68 schema: "os" must be a string, not true',
    ]);
  });

  test('since no schema of a YAML source asks for a plain string', () => {
    const sources = files.filter((name) => !/analyze|autoshard/.test(name));
    const plain = /"type":("string"|\["string"(?!,"number","boolean"))/;
    expect(sources.filter((name) => plain.test(JSON.stringify(read(name))))).toEqual([]);
  });
});
