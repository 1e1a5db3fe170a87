import fs from 'node:fs';
import { generateFiles } from '../../../generator/project/generate';
import { Project } from '../../../generator/project/project';
import { planSave, save } from '../../../generator/project/save';
import { generated, THREE_BOTS } from '../../support/check';
import { Sandbox } from '../../support/command';

function savingOf(box: Sandbox, name: string, from: string, to: string) {
  const before = Project.load(box.dir);
  const bytes = Buffer.from(box.read(name).replace(from, to));
  return planSave(before, before.with(new Map([[box.path(name), bytes]])));
}

test.each<[string, (box: Sandbox) => unknown]>([
  ['waterfalls.yaml', (box) => box.edit('waterfalls.yaml', 'Builder', 'Maker')],
  ['gn_isolate_map.yaml', (box) => fs.rmSync(box.path('gn_isolate_map.yaml'))],
  ['test_suite_exceptions.pyl', (box) => box.write({ 'test_suite_exceptions.pyl': '{}' })],
])('an edit of another source is refused once %s has changed, gone or come', (name, meddle) => {
  const box = new Sandbox(generated({ ...THREE_BOTS, 'gn_isolate_map.yaml': '{}' }));
  const saving = savingOf(box, 'test_suites.yaml', '2', '3');
  meddle(box);
  const names = box.list();
  expect(() => save(saving)).toThrow(`${name} changed on disk after it was read`);
  expect([box.list(), box.read('test_suites.yaml')]).toEqual([
    names,
    THREE_BOTS['test_suites.yaml'],
  ]);
});

test('generate builds again if a source changes before it writes', () => {
  const box = new Sandbox(THREE_BOTS);
  const project = Project.load(box.dir);
  box.edit('test_suites.yaml', '2', '3');
  generateFiles(project);
  expect(box.read('w.json')).toContain('"shards": 3');
});

test.each([
  ['goes with it', {}, ['v.json']],
  ['stays if it was written by hand', { 'w.json': '{"a": {}}' }, ['v.json', 'w.json']],
])("a renamed waterfall's JSON %s", (_, more, left) => {
  const box = new Sandbox(generated({ ...THREE_BOTS, ...more }));
  save(savingOf(box, 'waterfalls.yaml', 'name: w', 'name: v'));
  expect(box.list().filter((name) => name.endsWith('.json'))).toEqual(left);
});
