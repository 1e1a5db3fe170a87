import fs from 'node:fs';
import { TaskFolder } from '../../../runner/execute/task-folder';
import { Sandbox } from '../../support/command';
import { resultOf } from '../run-support';

function afterOneRun(fill: (box: Sandbox) => void = () => undefined): Sandbox {
  const box = new Sandbox();
  const folder = new TaskFolder(box.path('t'));
  const outdir = folder.newFolder('out');
  box.write({ 't/out/output.json': '{}', 't/out/deep/shot.png': '' });
  fill(box);
  folder.collect(outdir);
  folder.write('filter', '');
  folder.save(resultOf());
  return box;
}

test('the next run clears all that the last one wrote', () => {
  const box = afterOneRun();
  expect(new TaskFolder(box.path('t')).newFolder('out')).toBe(box.path('t/out'));
  expect([box.list('t'), box.list('t/out')]).toEqual([['out'], []]);
});

test("other people's files stay, and the attempt gets an empty folder beside them", () => {
  const box = afterOneRun().write({ 't/notes.txt': 'a', 't/out/deep/mine.txt': 'b' });
  expect(new TaskFolder(box.path('t')).newFolder('out')).toBe(box.path('t/out-2'));
  expect([box.read('t/notes.txt'), box.list('t/out/deep')]).toEqual(['a', ['mine.txt']]);
});

test('a link that a test left is removed, and not what it leads to', () => {
  const box = afterOneRun((each) => {
    each.write({ 'precious/a': 'a' });
    fs.symlinkSync(each.path('precious'), each.path('t/out/link'));
  });
  new TaskFolder(box.path('t'));
  expect([box.list('t'), box.list('precious')]).toEqual([[], ['a']]);
});

test('no list of written files reaches out of the folder', () => {
  const box = new Sandbox({ 'precious/a': 'a' });
  const written = ['../precious/a', box.path('precious/a'), 'out', 'out/a'];
  box.write({ 't/bbgen-result.json': { ...resultOf(), written } });
  fs.symlinkSync(box.path('precious'), box.path('t/out'));
  new TaskFolder(box.path('t'));
  expect(box.list('precious')).toEqual(['a']);
});

test('after a result that is cut short, nothing else is deleted or reused', () => {
  const box = afterOneRun().write({ 't/bbgen-result.json': '{"id"' });
  new TaskFolder(box.path('t')).newFolder('out');
  expect(box.list('t')).toEqual(['filter.txt', 'out', 'out-2']);
});
