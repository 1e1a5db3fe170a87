// npm run bench [dir]: times the built command, whole process, on a copy of the directory.
// With no directory it invents one, and also measures how time grows with its size.
import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { performance } from 'node:perf_hooks';
import process from 'node:process';
import { fileURLToPath, URL } from 'node:url';
import { writeSynthetic } from './synthetic.mjs';

const BBGEN = fileURLToPath(new URL('../../dist/bbgen.js', import.meta.url));
const ROUNDS = 9;
const FLOOR = `const fs = require('fs'), [from, to] = process.argv.slice(1);
  for (const name of fs.readdirSync(from)) fs.writeFileSync(to + '/' + name, fs.readFileSync(from + '/' + name));`;
const PEAK = `process.on('exit', () => require('fs').writeSync(2, ' ' + process.resourceUsage().maxRSS));`;
// Node reads the file that this names at every start, which would double the floor.
const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };

const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'bbgen-bench-'));
const fresh = () => fs.mkdtempSync(path.join(scratch, 'dir-'));
const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
const row = (...cells) =>
  console.log(cells.map((cell, index) => (index ? cell.padStart(18) : cell.padEnd(24))).join(''));

function node(...args) {
  const start = performance.now();
  const { status, stderr } = spawnSync(process.execPath, args, { env, maxBuffer: Infinity });
  // A presubmit that finds mistakes has still done its work.
  if (status !== 0 && !(status === 1 && args.includes('check'))) throw new Error(String(stderr));
  return { ms: performance.now() - start, stderr: String(stderr) };
}

/** Commands take turns, so that a slow spell of the machine falls on all alike. */
function medians(commands, rounds = ROUNDS) {
  const times = Object.keys(commands).map(() => []);
  for (let round = 0; round < rounds; round++) {
    Object.values(commands).forEach((args, index) => {
      const out = fresh();
      times[index].push(node(...args(out)).ms);
      fs.rmSync(out, { recursive: true });
    });
  }
  return Object.fromEntries(
    Object.keys(commands).map((name, index) => [name, median(times[index])]),
  );
}

/** A generated, committed directory, and the three daily commands on it. */
function prepared(fill) {
  const dir = fresh();
  fill(dir);
  node(BBGEN, '--dir', dir);
  const git = (...args) =>
    execFileSync(
      'git',
      ['-c', 'user.name=bench', '-c', 'user.email=bench@example.invalid', ...args],
      { cwd: dir },
    );
  git('init', '--quiet');
  git('add', '--all');
  git('commit', '--quiet', '--no-verify', '--message=base');
  const commands = {
    generate: (out) => [BBGEN, 'generate', '--dir', dir, '--output-dir', out],
    check: () => [BBGEN, 'check', '--dir', dir],
    diff: () => [BBGEN, 'diff', '--dir', dir],
  };
  return { dir, commands };
}

/** From a save that changes one test's shards to the line that says so. */
async function watchLatency(dir) {
  const file = path.join(
    dir,
    fs.readdirSync(dir).find((name) => name.startsWith('test_suites.')),
  );
  const text = fs.readFileSync(file, 'utf8');
  const child = spawn(process.execPath, [BBGEN, '--watch', '--dir', dir], { env });
  await once(child.stderr, 'data');
  const times = [];
  for (let round = 0; round < ROUNDS; round++) {
    const start = performance.now();
    fs.writeFileSync(file, text.replace(/(shards'?: )\d+/, `$1${100 + round}`));
    let printed = '';
    while (!/Swarming tasks|Up to date/.test(printed))
      printed += (await once(child.stdout, 'data'))[0];
    times.push(performance.now() - start);
  }
  child.kill();
  fs.writeFileSync(file, text);
  return median(times);
}

async function speed(fill) {
  const { dir, commands } = prepared(fill);
  const [yaml, expected] = [fresh(), fresh()];
  fill(yaml);
  node(BBGEN, 'convert', '--to', 'yaml', '--dir', yaml);
  node(...commands.generate(expected));
  const times = medians({
    floor: (out) => ['-e', FLOOR, expected, out],
    ...commands,
    'generate, from YAML': (out) => [BBGEN, 'generate', '--dir', yaml, '--output-dir', out],
  });
  row('', 'median', 'of the floor');
  for (const [name, ms] of Object.entries(times))
    row(name, `${ms.toFixed(0)} ms`, `${(ms / times.floor).toFixed(1)}x`);
  row('--watch, one save', `${(await watchLatency(dir)).toFixed(0)} ms`);

  fs.writeFileSync(path.join(scratch, 'peak.js'), PEAK);
  const { stderr } = node(
    '--require',
    path.join(scratch, 'peak.js'),
    ...commands.generate(fresh()),
  );
  row('generate, peak memory', `${(Number(stderr.split(' ').at(-1)) / 1024).toFixed(0)} MB`);
}

function growth() {
  const base = { bots: 600, tests: 800, exceptions: 900, suitesPerBot: 2 };
  const larger = {
    bots: { bots: 6000 },
    tests: { tests: 8000, suitesPerBot: 20 },
    exceptions: { exceptions: 9000 },
  };
  const measure = (size) => medians(prepared((dir) => writeSynthetic(dir, size)).commands, 3);
  const before = measure(base);
  row('\nTen times the', ...Object.keys(before));
  for (const [name, change] of Object.entries(larger)) {
    const after = Object.entries(measure({ ...base, ...change }));
    row(name, ...after.map(([command, ms]) => `${(ms / before[command]).toFixed(1)}x`));
  }
}

try {
  const given = process.argv[2] && path.resolve(process.env.INIT_CWD ?? '.', process.argv[2]);
  const copy = (dir) =>
    fs.cpSync(given, dir, { recursive: true, filter: (file) => path.basename(file) !== '.git' });
  await speed(given ? copy : writeSynthetic);
  if (!given) growth();
} finally {
  fs.rmSync(scratch, { recursive: true, force: true });
}
