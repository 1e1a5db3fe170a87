import { Sandbox } from '../support/command';
import { oneBot2026, problems, testsOf } from '../support/memory';

test('convert keeps the numbers and booleans of a base_variant, and so does format', () => {
  const box = new Sandbox({
    'waterfalls.pyl': "[{'name': 'w', 'machines': {'b': {'test_suites': {'gtest_tests': 's'}}}}]",
    'test_suites.pyl': `{'basic_suites': {'s': {'t': {
      'resultdb': {'base_variant': {'a': 28, 'b': '28', 'c': True, 'd': -1.0}},
      'swarming': {'shards': 2, 'optional_dimensions': {60: {'cores': 8}}}}}}}`,
  });
  expect(box.run('generate').status).toBe(0);
  const before = box.read('w.json');
  expect(box.run('convert', '--to', 'yaml').status).toBe(0);
  const converted = box.read('test_suites.yaml');
  expect(converted.match(/\w+: !typed \S+/g)).toEqual([
    'a: !typed 28',
    'c: !typed true',
    'd: !typed -1.0',
    'cores: !typed 8',
  ]);
  expect([box.run('format').status, box.run('generate').status]).toEqual([0, 0]);
  expect([box.read('test_suites.yaml'), box.read('w.json')]).toEqual([converted, before]);
});

const withVariant = (fields: string) =>
  oneBot2026({
    more: { 'test_suites.yaml': `basic_suites: {s: {t: {resultdb: {base_variant: {${fields}}}}}}` },
  });

test('only that tag keeps a type there', () => {
  const [{ resultdb }] = testsOf(withVariant('a: 28, b: !!int 28, c: !typed 28'));
  expect(resultdb.base_variant).toEqual({ a: '28', b: '28', c: 28 });
});

test.each(['word', '"[1]"', '---', 'null'])('the tag refuses %s', (text) => {
  expect(problems(withVariant(`a: !typed ${text}`))).toEqual([
    expect.stringContaining('syntax: !typed takes a number, true or false'),
  ]);
});

test('convert quotes the text None, and format leaves it as it is typed', () => {
  const box = new Sandbox({
    'waterfalls.yaml': '- name: w\n  machines:\n    b:\n      browser_config: None\n',
    'test_suites.pyl': "{'s': {'t': {'swarming': {'dimension_sets': [{'gpu': 'None'}]}}}}",
  });
  box.run('convert', '--to', 'yaml');
  expect(box.read('test_suites.yaml')).toContain("gpu: 'None'\n");
  expect(box.run('format', '--check').status).toBe(0);
});
