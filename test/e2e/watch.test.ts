import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { generated, THREE_BOTS } from '../support/check';
import { BBGEN, ENV, Sandbox } from '../support/command';

function watching(box: Sandbox, ...args: string[]) {
  const child = spawn(process.execPath, [BBGEN, '--watch', ...args], { cwd: box.dir, env: ENV });
  let printed = '';
  for (const stream of [child.stdout, child.stderr])
    stream.on('data', (chunk) => child.emit('printed', (printed += chunk)));
  const prints = async (text: string) => {
    while (!printed.includes(text)) await once(child, 'printed');
    printed = '';
  };
  const save = (name: string, text: string) =>
    fs.renameSync(box.write({ '.swap': text }).path('.swap'), box.path(name));
  return { child, prints, save };
}

test('--watch survives a rename on save and a broken file, and says what each save changed', async () => {
  const box = new Sandbox(THREE_BOTS);
  const { child, prints, save } = watching(box);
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

test('--watch takes back the JSON of a passing name, but no file that anyone else made', async () => {
  const byHand = '{"Old Bot": {}}\n';
  const box = new Sandbox(generated({ ...THREE_BOTS, 'hand.json': byHand }));
  const { child, prints, save } = watching(box);
  const rename = (name: string) =>
    save('waterfalls.yaml', String(THREE_BOTS['waterfalls.yaml']).replace(': w', `: ${name}`));
  try {
    await prints('Watching');
    rename('ha');
    await prints('Wrote ha.json');
    rename('hand');
    await prints('Deleted ha.json, since its waterfall is gone.');
    rename('handy');
    await prints('Restored hand.json');
    box.write({ 'handy.json': 'mine' });
    rename('last');
    await prints('Wrote last.json');
    rename('w');
    await prints('Deleted last.json');
    const json = box.list().filter((name) => name.endsWith('.json'));
    expect(json).toEqual(['hand.json', 'handy.json', 'w.json']);
    expect([box.read('hand.json'), box.read('handy.json')]).toEqual([byHand, 'mine']);
  } finally {
    child.kill();
  }
});

test.each([
  ['w.json', []],
  ['out', ['--output-dir', 'out']],
])('--watch writes again what is deleted with %s', async (name, args) => {
  const box = new Sandbox(THREE_BOTS);
  const { child, prints } = watching(box, ...args);
  try {
    await prints('Watching');
    for (let round = 0; round < 2; round++) {
      fs.rmSync(box.path(name), { recursive: true });
      await prints('Wrote w.json');
    }
    expect(box.list()).toContain(name);
  } finally {
    child.kill();
  }
});
