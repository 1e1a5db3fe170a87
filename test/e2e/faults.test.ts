import { execFile } from 'node:child_process';
import fs from 'node:fs';
import { promisify } from 'node:util';
import { BBGEN, ENV, Sandbox } from '../support/command';

const DIR = 'testing/buildbot';

/** The example, with two generated files out of date. */
function stale() {
  const box = Sandbox.example().edit(`${DIR}/test_suites.yaml`, 'shards: 5', 'shards: 8');
  const snapshot = () =>
    Object.fromEntries(
      box
        .list(DIR)
        .filter((name) => !/yaml|filters/.test(name))
        .map((name) => [name, box.read(`${DIR}/${name}`)]),
    );
  return { box, snapshot, before: snapshot() };
}

/** Runs generate with the second call of one `fs` function replaced. */
function withFault(box: Sandbox, name: string, fault: string) {
  box.write({
    'fault.js': `const fs = require('fs'), real = fs.${name};
      const fail = (code) => { throw Object.assign(new Error(code), { code }); };
      let calls = 0;
      fs.${name} = (...args) => { if (${name === 'openSync' ? '/tmp$/.test(args[0]) && ' : ''}++calls === 2) { ${fault} } return real(...args); };`,
  });
  return box.exec(process.execPath, ['--require', './fault.js', BBGEN]);
}

test.each([
  [
    'a full disk',
    'writeFileSync',
    "real(args[0], args[1].subarray(0, 9)); fail('ENOSPC');",
    'the disk is full',
  ],
  ['a read-only folder', 'openSync', "fail('EACCES');", 'permission denied'],
])('%s changes nothing', (_, name, fault, reason) => {
  const { box, snapshot, before } = stale();
  expect(withFault(box, name, fault)).toEqual({
    status: 2,
    stdout: '',
    stderr: `bbgen: cannot write ${DIR}/lantern.fyi.json: ${reason}\n`,
  });
  expect(snapshot()).toEqual(before);
});

test.each([
  ['writeFileSync', 'real(args[0], args[1].subarray(0, 9));'],
  ['renameSync', ''],
])('a kill in %s leaves every file whole, and the next run mends the rest', (name, first) => {
  const { box, snapshot, before } = stale();
  expect(withFault(box, name, `${first} process.kill(process.pid, 'SIGKILL');`).status).toBeNull();
  for (const file of Object.keys(before)) expect(() => JSON.parse(snapshot()[file])).not.toThrow();
  expect(box.run().status).toBe(0);
  expect(Object.keys(snapshot())).toEqual(Object.keys(before));
  expect(box.run('check').status).toBe(0);
});

test('runs at once all succeed', async () => {
  const { box, snapshot, before } = stale();
  await Promise.all(
    Array.from({ length: 6 }, () =>
      promisify(execFile)(process.execPath, [BBGEN], { cwd: box.dir, env: ENV }),
    ),
  );
  expect(Object.keys(snapshot())).toEqual(Object.keys(before));
  expect(box.run('check').status).toBe(0);
});

test('a run whose files another run sweeps away still finishes', () => {
  const { box } = stale();
  expect(withFault(box, 'renameSync', 'fs.unlinkSync(args[0]);').status).toBe(0);
  expect(box.run('check').status).toBe(0);
});

test('file modes are kept', () => {
  const { box } = stale();
  const file = box.path(`${DIR}/lantern.fyi.json`);
  fs.chmodSync(file, 0o640);
  expect(box.run().stdout).toContain('lantern.fyi.json');
  expect(fs.statSync(file).mode & 0o777).toBe(0o640);
});
