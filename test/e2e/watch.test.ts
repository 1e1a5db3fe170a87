import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { THREE_BOTS } from '../support/check';
import { BBGEN, ENV, Sandbox } from '../support/command';

test('--watch survives a rename on save and a broken file, and says what each save changed', async () => {
  const box = new Sandbox(THREE_BOTS);
  const child = spawn(process.execPath, [BBGEN, '--watch'], { cwd: box.dir, env: ENV });
  let printed = '';
  for (const stream of [child.stdout, child.stderr])
    stream.on('data', (chunk) => child.emit('printed', (printed += chunk)));
  const prints = async (text: string) => {
    while (!printed.includes(text)) await once(child, 'printed');
    printed = '';
  };
  const save = (name: string, text: string) =>
    fs.renameSync(box.write({ '.swap': text }).path('.swap'), box.path(name));
  const suites = (shards: string) => String(THREE_BOTS['test_suites.yaml']).replace('2', shards);

  try {
    await prints('Watching');
    save('test_suites.yaml', suites('3'));
    await prints('~ swarming.shards: 2 → 3');
    save('test_suites.yaml', suites('['));
    await prints('nothing was written');
    expect(box.read('w.json')).toContain('"shards": 3');
    save('test_suites.yaml', suites('4'));
    await prints('~ swarming.shards: 3 → 4');
    save('test_suite_exceptions.yaml', 'net_unittests: {remove_from: [Mac Tests]}');
    await prints('- net_unittests (gtest_tests)\n    on Mac Tests');
    fs.rmSync(box.path('test_suite_exceptions.yaml'));
    await prints('+ net_unittests (gtest_tests)');
  } finally {
    child.kill();
  }
});

test('an unknown waterfall is refused before the watch starts', () => {
  expect(Sandbox.example().run('generate', 'nowhere', '--watch').status).toBe(2);
});
