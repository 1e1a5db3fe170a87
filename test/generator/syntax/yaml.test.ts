import { inlineJson } from '../../../generator/syntax/json/text';
import { readDocument } from '../../../generator/syntax/read-document';
import { at, type Mapping } from '../../../generator/syntax/value';
import { brief } from '../../support/memory';

const read = (text: string) => readDocument('f.yaml', Buffer.from(text));

test.each([
  ['[no, on, 2018-01-01, true, ~, 1.0, 0x10]', '["no", "on", "2018-01-01", true, null, 1.0, 16]'],
  ['%YAML 1.1\n---\n[no, 010]', '["no", 10]'],
  [
    '{10.10: a, true: b, null: c, 0x10: d}',
    '{"0x10": "d", "10.10": "a", "null": "c", "true": "b"}',
  ],
  ['a: &x {k: 1, j: 1}\nb: {k: 2, <<: *x}', '{"a": {"j": 1, "k": 1}, "b": {"j": 1, "k": 2}}'],
  ['<<: [{k: 1}, {k: 2, j: 2}]', '{"j": 2, "k": 1}'],
  ['"<<": 1', '{"<<": 1}'],
  ['{a, b: }', '{"a": null, "b": null}'],
  ['n: 123456789012345678901234567890', '{"n": 123456789012345678901234567890}'],
  ['---\na: 1\n---\n', '{"a": 1}'],
  ['# nothing', 'null'],
])('reads %j', (text, json) => {
  const { document, findings } = read(text);
  expect(findings).toEqual([]);
  expect(inlineJson(document!.value)).toBe(json);
});

test.each([
  ['a: 1\nb: 2\na: 3', '3:1 duplicate-key: the key "a" is written twice'],
  ['a: *x', '1:4 syntax: the alias "*x" has no anchor above it'],
  ['a: &x [*x]', '1:8 syntax: the alias "*x" is inside its own anchor: a cycle'],
  ['<<: 1', '1:1 syntax: "<<" takes a mapping or a list of them'],
  ['[a]: 1', '1:1 syntax: a key must be text'],
  ['a: !!binary aGk=', '1:4 syntax: unresolved tag: tag:yaml.org,2002:binary'],
  ['a: 1\n<<<<<<< HEAD\nb: 2', '2:1 syntax: a merge-conflict marker'],
])('refuses %j', (text, message) => {
  expect(brief(read(text).findings)).toEqual([`f.yaml:${message}`]);
});

test('finds an inherited value at its anchor, which is the line to edit', () => {
  const document = read('a: &x\n  k: 1\nb:\n  <<: *x\n').document!;
  const inheritor = (document.value as Mapping).get('b') as Mapping;
  expect(document.place(at(inheritor, 'k'))).toMatchObject({ line: 2, column: 6 });
});
