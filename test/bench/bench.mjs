// npm run bench [dir]: times the built command, whole process, on a copy of the directory.
// With no directory it invents one, and also measures how time grows with its size, and "run".
// With --broken it times generate and check after each of many slips, in place of the above.
// With --editor it goes on to the language server, which takes some minutes.
import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { performance } from 'node:perf_hooks';
import process from 'node:process';
import { fileURLToPath, URL } from 'node:url';
import { parseArgs } from 'node:util';
import { slipsIn } from './broken.mjs';
import { benchEditor } from './editor.mjs';
import { benchShards } from './shards.mjs';
import { writeRepetitive, writeSynthetic } from './synthetic.mjs';

const BBGEN = fileURLToPath(new URL('../../dist/bbgen.js', import.meta.url));
const ROUNDS = 9;
const FLOOR = `const fs = require('fs'), [from, to] = process.argv.slice(1);
  for (const name of fs.readdirSync(from)) fs.writeFileSync(to + '/' + name, fs.readFileSync(from + '/' + name));`;
const PEAK = `process.on('exit', () => require('fs').writeSync(2, ' ' + process.resourceUsage().maxRSS));`;
// Node reads the file that this names at every start, which would double the floor.
const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };

const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'bbgen-bench-'));
const fresh = () => fs.mkdtempSync(path.join(scratch, 'dir-'));
const isNotGit = (file) => path.basename(file) !== '.git';
const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
const row = (...cells) =>
  console.log(cells.map((cell, index) => (index ? cell.padStart(18) : cell.padEnd(24))).join(''));

let mayFail = false;

function node(...args) {
  const start = performance.now();
  const { status, stdout, stderr } = spawnSync(process.execPath, args, {
    env,
    maxBuffer: Infinity,
  });
  // A command that finds mistakes has still done its work.
  if (status !== 0 && !(status === 1 && (mayFail || args.includes('check'))))
    throw new Error(String(stderr));
  return { ms: performance.now() - start, stdout: String(stdout), stderr: String(stderr) };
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

/** Gives a function that makes the one-line edit, which sets the shards of one test's definition. */
function shardsEditor(dir) {
  const name = fs.readdirSync(dir).find((each) => each.startsWith('test_suites.'));
  const text = fs.readFileSync(path.join(dir, name), 'utf8');
  return (shards) =>
    fs.writeFileSync(path.join(dir, name), text.replace(/(shards'?: )\d+/, `$1${shards}`));
}

/** The questions about one bot and the editing command, on a bot and a test that the edit reaches. */
function aboutOneTest(dir) {
  const { bots } = JSON.parse(node(BBGEN, 'diff', '--dir', dir, '--format', 'json').stdout);
  const [bot, test] = [`${bots[0].bot} ${bots[0].waterfall}`, bots[0].changed[0].name];
  return {
    show: () => [BBGEN, 'show', bot, '--dir', dir],
    explain: () => [BBGEN, 'explain', bot, test, '--dir', dir],
    disable(out) {
      fs.cpSync(dir, out, { recursive: true, filter: isNotGit });
      return [BBGEN, 'disable', test, '--on', bot, '--dir', out];
    },
    'edit, 50 commands'(out) {
      fs.cpSync(dir, out, { recursive: true, filter: isNotGit });
      const line = (_, index) => `set test "${test}" --on "${bot}" args+=--flag-${index}\n`;
      const script = path.join(out, 'edits.txt');
      fs.writeFileSync(script, Array.from({ length: 50 }, line).join(''));
      return [BBGEN, 'edit', script, '--dir', out];
    },
  };
}

/** Measures from a save to the line that says what it changed. */
async function watchLatency(dir, setShards) {
  const child = spawn(process.execPath, [BBGEN, '--watch', '--dir', dir], { env });
  await once(child.stderr, 'data');
  const times = [];
  for (let round = 0; round < ROUNDS; round++) {
    const start = performance.now();
    setShards(100 + round);
    let printed = '';
    while (!/Swarming tasks|Up to date/.test(printed))
      printed += (await once(child.stdout, 'data'))[0];
    times.push(performance.now() - start);
  }
  child.kill();
  return median(times);
}

async function speed(fill) {
  const { dir, commands } = prepared(fill);
  const setShards = shardsEditor(dir);
  setShards(99);
  node(BBGEN, '--dir', dir);
  const [yaml, expected] = [fresh(), fresh()];
  fill(yaml);
  // A file whose header says that it is generated would not be converted.
  for (const name of fs.readdirSync(yaml).filter((each) => each.endsWith('.pyl'))) {
    const file = path.join(yaml, name);
    fs.writeFileSync(file, fs.readFileSync(file, 'utf8').replace(/^(#.*\n)+/, ''));
  }
  node(BBGEN, 'convert', '--to', 'yaml', '--dir', yaml);
  node(...commands.generate(expected));
  const times = medians({
    floor: (out) => ['-e', FLOOR, expected, out],
    ...commands,
    ...aboutOneTest(dir),
    'plan, for every bot': () => [BBGEN, 'plan', '--format', 'json', '--dir', dir],
    'generate, from YAML': (out) => [BBGEN, 'generate', '--dir', yaml, '--output-dir', out],
  });
  times['--watch, one save'] = await watchLatency(dir, setShards);
  row(`Node ${process.versions.node}`, 'median', 'of generate');
  for (const [name, ms] of Object.entries(times))
    row(name, `${ms.toFixed(0)} ms`, (ms / times.generate).toFixed(2));

  fs.writeFileSync(path.join(scratch, 'peak.js'), PEAK);
  const { stderr } = node(
    '--require',
    path.join(scratch, 'peak.js'),
    ...commands.generate(fresh()),
  );
  row('generate, peak memory', `${(Number(stderr.split(' ').at(-1)) / 1024).toFixed(0)} MB`);
  return dir;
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

/** No slip may make a command take more than twice as long as it does without it. */
function broken(fill) {
  const { dir, commands } = prepared(fill);
  mayFail = true;
  row('\nTime with', 'generate', 'check');
  for (const { slip, name, text } of slipsIn(dir)) {
    const copy = fresh();
    copyWritable(dir, copy);
    fs.writeFileSync(path.join(copy, name), text);
    const ratios = [commands.generate, commands.check].map((good) => {
      const bad = (out) => good(out).map((arg) => (arg === dir ? copy : arg));
      const times = medians({ good, bad }, 3);
      return times.bad / times.good;
    });
    row(slip, ...ratios.map((ratio) => `${ratio > 2 ? 'TOO SLOW ' : ''}${ratio.toFixed(1)}x`));
  }
}

function simplifyGrowth() {
  const measure = (tests, suiteSize) => {
    const dir = fresh();
    writeRepetitive(dir, { tests, suiteSize });
    return medians({ run: () => [BBGEN, 'simplify', '--new-suites', '--dir', dir] }, 3).run;
  };
  const times = (sizeOf) =>
    `${(measure(4000, sizeOf(4000)) / measure(400, sizeOf(400))).toFixed(1)}x`;
  row('\nTen times the tests', 'in more suites', 'in larger suites');
  row(
    'simplify --new-suites',
    times(() => 8),
    times((tests) => tests / 2),
  );
}

function copyWritable(from, to) {
  fs.cpSync(from, to, { recursive: true, filter: isNotGit });
  for (const name of fs.readdirSync(to, { recursive: true }))
    fs.chmodSync(path.join(to, name), 0o755);
}

try {
  const { positionals, values } = parseArgs({
    allowPositionals: true,
    options: { editor: { type: 'boolean' }, broken: { type: 'boolean' } },
  });
  const given = positionals[0] && path.resolve(process.env.INIT_CWD ?? '.', positionals[0]);
  const fill = given ? (to) => copyWritable(given, to) : writeSynthetic;
  if (values.broken) broken(fill);
  else {
    const dir = await speed(fill);
    if (!given) growth();
    if (!given) simplifyGrowth();
    if (!given) benchShards();
    if (values.editor) await benchEditor(dir);
  }
} finally {
  fs.rmSync(scratch, { recursive: true, force: true });
}
