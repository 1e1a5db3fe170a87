import fs from 'node:fs';
import {
  clearTemporaryFiles,
  FileChangedError,
  isReadOnly,
  writeFiles,
} from '../../../generator/files/write-files';
import { Sandbox } from '../../support/command';

const bytes = Buffer.from('new');
const contents = (box: Sandbox) =>
  Object.fromEntries(box.list().map((name) => [name, box.read(name)]));

describe('a read-only file', () => {
  function locked() {
    const box = new Sandbox({ open: 'old', locked: 'old' });
    fs.chmodSync(box.path('locked'), 0o444);
    return box;
  }

  test('is told from a writable one and a missing one, also through a link', () => {
    const box = locked();
    fs.symlinkSync('locked', box.path('link'));
    const names = ['locked', 'link', 'open', 'missing'];
    expect(names.filter((name) => isReadOnly(box.path(name)))).toEqual(['locked', 'link']);
  });

  test('stops every write if it is a source', () => {
    const box = locked();
    const writes = ['open', 'locked'].map((name) => ({
      path: box.path(name),
      bytes,
      isSource: true,
    }));
    expect(() => writeFiles(writes)).toThrow(/locked is read-only, so nothing was written$/);
    expect(contents(box)).toEqual({ open: 'old', locked: 'old' });
  });

  test('is no obstacle if it needs no change', () => {
    const write = { path: locked().path('locked'), bytes: Buffer.from('old'), isSource: true };
    expect(writeFiles([write])).toEqual([]);
  });

  test('is replaced, and stays read-only, if it is generated', () => {
    const box = locked();
    writeFiles([{ path: box.path('locked'), bytes }]);
    expect(box.read('locked')).toBe('new');
    expect(fs.statSync(box.path('locked')).mode & 0o777).toBe(0o444);
  });
});

test.each([
  ['was edited', 'second', Buffer.from('as read')],
  ['was deleted', 'third', Buffer.from('as read')],
  ['has appeared', 'second', null],
])('nothing is written if a file %s since it was read', (_, name, expected) => {
  const box = new Sandbox({ first: 'old', second: 'theirs' });
  const write = () =>
    writeFiles([
      { path: box.path('first'), bytes },
      { path: box.path(name), bytes, expected },
    ]);
  expect(write).toThrow(FileChangedError);
  expect(write).toThrow(expect.objectContaining({ file: box.path(name) }));
  expect(contents(box)).toEqual({ first: 'old', second: 'theirs' });
});

test('files that are as expected are written', () => {
  const box = new Sandbox({ first: 'old' });
  writeFiles([
    { path: box.path('first'), bytes, expected: Buffer.from('old') },
    { path: box.path('second'), bytes, expected: null },
  ]);
  expect(contents(box)).toEqual({ first: 'new', second: 'new' });
});

// Only root can make a file that belongs to someone else.
(process.getuid?.() === 0 ? test : test.skip)('a file keeps its owner and group', () => {
  const box = new Sandbox({ file: 'old' });
  fs.chownSync(box.path('file'), 1234, 5678);
  writeFiles([{ path: box.path('file'), bytes }]);
  expect(fs.statSync(box.path('file'))).toMatchObject({ uid: 1234, gid: 5678, size: 3 });
  expect(box.read('file')).toBe('new');
});

test('only our own temporary files are cleared', () => {
  const box = new Sandbox({ '.bbgen-a1.tmp': '', 'notes.tmp': '' });
  clearTemporaryFiles(box.dir);
  expect(box.list()).toEqual(['notes.tmp']);
});
