import fs from 'node:fs';
import { writeJournal } from '../../../../generator/files/transaction/journal';
import { recover, transact } from '../../../../generator/files/transaction/transaction';
import { Sandbox } from '../../../support/command';

const [OLD, NEW] = [Buffer.from('old'), Buffer.from('new')];
afterEach(() => jest.restoreAllMocks());

test('in a read-only directory, only generated files that go elsewhere are written', () => {
  const box = new Sandbox({ 'sources/a': 'old' });
  const open = fs.openSync;
  jest.spyOn(fs, 'openSync').mockImplementation((file, flags) => {
    if (flags !== 'wx' || !String(file).includes('/sources/')) return open(file, flags);
    throw Object.assign(new Error(), { code: 'EROFS' });
  });
  const write = (name: string, isSource: boolean) =>
    transact(box.path('sources'), [{ path: box.path(name), bytes: NEW, isSource }]);
  write('out/w.json', false);
  expect(box.read('out/w.json')).toBe('new');
  expect(() => write('sources/a', true)).toThrow('sources is read-only');
});

test.each([
  ['changed on disk', (file: string) => fs.writeFileSync(file, 'theirs')],
  ['is read-only', (file: string) => fs.chmodSync(file, 0o444)],
])('a source that %s is not deleted', (reason, meddle) => {
  const box = new Sandbox({ a: 'old' });
  meddle(box.path('a'));
  const updates = [
    { path: box.path('b'), bytes: NEW },
    { path: box.path('a'), expected: OLD, isSource: true },
  ];
  expect(() => transact(box.dir, updates)).toThrow(reason);
  expect(box.list()).toEqual(['a']);
});

/** A change that has reached one file, and not yet `sources/b`. */
function halfMade(reached: string): Sandbox {
  const box = new Sandbox({ [reached]: 'new', 'sources/b': 'old' });
  writeJournal(
    box.path('sources'),
    [reached, 'sources/b'].map((name) => ({ path: box.path(name), before: OLD, after: NEW })),
  );
  return box;
}

test('nothing is written over half a change', () => {
  const box = halfMade('sources/a');
  const updates = [{ path: box.path('sources/b'), bytes: NEW }];
  expect(() => transact(box.path('sources'), updates)).toThrow('another change was interrupted');
});

test.each(['out/w.json', 'sources/.git/config'])(
  'only the directory that wrote a journal restores %s from it',
  (name) => {
    const box = halfMade(name);
    const copy = new Sandbox();
    fs.cpSync(box.dir, copy.dir, { recursive: true });
    for (const each of [box, copy]) recover(each.path('sources'));
    expect([box.read(name), copy.read(name)]).toEqual(['old', 'new']);
  },
);

test.each([5, -1])('a journal that is cut at byte %i changes nothing', (end) => {
  const box = halfMade('sources/a');
  box.write({ 'sources/.bbgen-journal': box.read('sources/.bbgen-journal').slice(0, end) });
  expect(() => recover(box.path('sources'))).toThrow('is damaged');
  expect(box.read('sources/a')).toBe('new');
});

test('the journal is as private as the most private of its files', () => {
  const box = new Sandbox();
  writeJournal(box.dir, [
    { path: box.path('a'), after: NEW, mode: 0o600 },
    { path: box.path('b'), after: NEW },
  ]);
  expect(fs.statSync(box.path('.bbgen-journal')).mode & 0o777).toBe(0o600);
});
