import fs from 'node:fs';
import { BBGEN, ENV, Sandbox } from '../support/command';

const CACHE = `tmp/bbgen-compile-cache-${process.getuid?.()}`;

/** Runs the command, and gives the folder that it asks Node to cache in. Node 20 has no cache. */
function cacheFolder(box: Sandbox) {
  box.write({
    'observe.js': `const real = require('module').enableCompileCache;
      require('module').enableCompileCache = (folder) => { console.error(folder); real?.(folder); };`,
  });
  const env = { ...ENV, TMPDIR: box.path('tmp') };
  const result = box.exec(process.execPath, ['--require', './observe.js', BBGEN], { env });
  expect(result).toMatchObject({ status: 0, stdout: 'Up to date: 4 files in testing/buildbot.\n' });
  return result.stderr.trim();
}

const withTemporaryFolder = () => Sandbox.example().write({ 'tmp/other': '' });

test('the cache is in a folder that only its user can enter', () => {
  const box = withTemporaryFolder();
  expect([cacheFolder(box), cacheFolder(box)]).toEqual([box.path(CACHE), box.path(CACHE)]);
  expect(fs.statSync(box.path(CACHE)).mode & 0o777).toBe(0o700);
});

test.each<[string, (box: Sandbox) => unknown]>([
  ['cannot be made', (box) => fs.rmSync(box.path('tmp'), { recursive: true })],
  ['is a file', (box) => box.write({ [CACHE]: '' })],
  ['is a link', (box) => fs.symlinkSync(box.dir, box.path(CACHE))],
  [
    'is open to others',
    (box) => fs.chmodSync(box.write({ [`${CACHE}/x`]: '' }).path(CACHE), 0o777),
  ],
])('there is no cache if its folder %s', (_, spoil) => {
  const box = withTemporaryFolder();
  spoil(box);
  expect(cacheFolder(box)).toBe('');
});

// Only root can make a folder that belongs to someone else.
(process.getuid?.() === 0 ? test : test.skip)("another user's folder is not used", () => {
  const box = withTemporaryFolder();
  fs.mkdirSync(box.path(CACHE), { mode: 0o700 });
  fs.chownSync(box.path(CACHE), 1234, 1234);
  expect(cacheFolder(box)).toBe('');
});
