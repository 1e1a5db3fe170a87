import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { takeLock } from '../../../../generator/files/transaction/lock';
import { thisProcess } from '../../../../generator/files/transaction/owner';
import { THREE_BOTS } from '../../../support/check';
import { BBGEN, ENV, Sandbox } from '../../../support/command';

const claimOf = (owner: string) => `.bbgen-${owner}-x.lock`;
const onLinux = process.platform === 'linux' ? test : test.skip;

/** Lets each look at the clock take ten seconds, so that a writer soon gives up. */
function hurry(): void {
  let now = Date.now();
  jest.spyOn(Date, 'now').mockImplementation(() => (now += 10_000));
}
afterEach(() => jest.restoreAllMocks());

function expectTaken(box: Sandbox): void {
  hurry();
  takeLock(box.dir)!.release();
  expect(box.list()).toEqual([]);
}

test('a second writer is refused while the first lives, and then gets the lock', () => {
  const box = new Sandbox();
  const first = takeLock(box.dir)!;
  hurry();
  expect(() => takeLock(box.dir)).toThrow('another bbgen is writing');
  first.release();
  expectTaken(box);
});

async function waitingCommand() {
  const box = new Sandbox(THREE_BOTS);
  const lock = takeLock(box.dir)!;
  const preload = new Sandbox({
    'preload.js': `const { wait } = Atomics;
      Atomics.wait = (...args) => (require('node:fs').writeSync(2, '.'), wait(...args));`,
  }).path('preload.js');
  const child = spawn(process.execPath, ['--require', preload, BBGEN], { cwd: box.dir, env: ENV });
  const exit = once(child, 'exit');
  await once(child.stderr.resume(), 'data');
  return { box, lock, child, exit };
}

test('a command waits for the lock', async () => {
  const { box, lock, exit } = await waitingCommand();
  expect(box.list()).not.toContain('w.json');
  lock.release();
  expect(await exit).toEqual([0, null]);
  expect(box.list()).toContain('w.json');
});

onLinux('Ctrl-C ends the wait, and leaves nothing behind', async () => {
  const { box, lock, child, exit } = await waitingCommand();
  child.kill('SIGINT');
  expect(await exit).toEqual([null, 'SIGINT']);
  lock.release();
  expect(box.list()).toEqual(Object.keys(THREE_BOTS).sort());
});

test('a process that has ended holds nothing', () => {
  const { pid } = spawnSync(process.execPath, ['--version']);
  expectTaken(new Sandbox({ [claimOf(thisProcess().replace(/^\d+/, String(pid)))]: '' }));
});

onLinux('nor does one whose pid another process has now', () => {
  expectTaken(new Sandbox({ [claimOf(thisProcess().replace(/_\d+_/, '_1_'))]: '' }));
});

onLinux('a process that is seen to live holds the lock however old that is', () => {
  const box = new Sandbox({ [claimOf(thisProcess())]: '' });
  fs.utimesSync(box.path(claimOf(thisProcess())), 0, 0);
  hurry();
  expect(() => takeLock(box.dir)).toThrow('another bbgen is writing');
});

test('a process in another container holds the lock only while it renews it', () => {
  const name = claimOf('999999999_1_elsewhere');
  const box = new Sandbox({ [name]: '' });
  hurry();
  expect(() => takeLock(box.dir)).toThrow('another bbgen is writing');
  fs.utimesSync(box.path(name), 0, 0);
  expectTaken(box);
});

test('a writer that was taken for dead stops', () => {
  const box = new Sandbox();
  const lock = takeLock(box.dir)!;
  lock.renew();
  fs.rmSync(box.path(box.list()[0]));
  expect(() => lock.renew()).toThrow('was lost');
});
