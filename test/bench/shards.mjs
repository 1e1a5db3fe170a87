// Times `bbgen run` beside `ctest -j2`, on the same 400 shards of a tiny googletest binary.
// It can be run alone: node test/bench/shards.mjs
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { performance } from 'node:perf_hooks';
import process from 'node:process';
import { fileURLToPath, URL } from 'node:url';

const BBGEN = fileURLToPath(new URL('../../dist/bbgen.js', import.meta.url));
const [SHARDS, ROUNDS] = [400, 9];
const FILES = {
  // So few cases leave most shards empty, which makes the runner's own cost count the most.
  'tiny.cc': '#include <gtest/gtest.h>\nTEST(Tiny, One) {}\nTEST(Tiny, Two) {}\n',
  'bbgen.yaml': 'edition: 2026\n',
  'waterfalls.yaml': `- name: bench
  machines:
    Bot:
      test_suites:
        gtest_tests: all
`,
  'test_suites.yaml': `basic_suites:
  all:
    tiny:
      swarming:
        shards: ${SHARDS}
        dimensions:
          pool: bench
`,
  'test_suite_exceptions.yaml': '{}\n',
  'mixins.yaml': '{}\n',
};
// Node reads the file that this names at every start.
const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

function run(cwd, program, ...args) {
  const { status, stdout, stderr } = spawnSync(program, args, { cwd, env, encoding: 'utf8' });
  if (status !== 0) throw new Error(`${program} failed:\n${stdout}${stderr}`);
  return stdout;
}

/** The shell's `times` gives the user and system time of all its children on its last line. */
function timed(cwd, command) {
  const start = performance.now();
  const output = run(cwd, 'bash', '-c', '"$@" >/dev/null && times', 'bash', ...command);
  const wall = performance.now() - start;
  const [user, system] = [...output.matchAll(/(\d+)m([\d.]+)s/g)]
    .slice(-2)
    .map(([, minutes, seconds]) => 60_000 * minutes + 1000 * seconds);
  return { wall, cpu: user + system };
}

/** Gives ctest the plan's own commands and environments. */
function ctestFile(dir) {
  const { tasks } = JSON.parse(run(dir, process.execPath, BBGEN, 'plan', '--format', 'json'));
  const lines = tasks.map(({ id, command: [program, ...args], cwd, env: own }) => {
    const words = [path.join(dir, cwd, program), ...args].map(
      (word) => `[[${word.replace('${ISOLATED_OUTDIR}/', `${dir}/ctest/${id}.`)}]]`,
    );
    const variables = Object.entries(own).map((pair) => pair.join('='));
    return `add_test(${id} ${words.join(' ')})
set_tests_properties(${id} PROPERTIES ENVIRONMENT "${variables.join(';')}")\n`;
  });
  return lines.join('');
}

function prepare(dir) {
  for (const [name, text] of Object.entries(FILES)) fs.writeFileSync(path.join(dir, name), text);
  for (const name of ['out/Default', 'ctest'])
    fs.mkdirSync(path.join(dir, name), { recursive: true });
  run(dir, 'g++', 'tiny.cc', '-o', 'out/Default/tiny', '-lgtest_main', '-lgtest', '-pthread');
  fs.writeFileSync(path.join(dir, 'ctest/CTestTestfile.cmake'), ctestFile(dir));
}

function compare(dir) {
  const bbgen = (results) => [
    process.execPath,
    BBGEN,
    'run',
    'Bot',
    '-j',
    '2',
    '--results',
    results,
  ];
  const commands = {
    'ctest -j2': () => ['ctest', '-j2', '--no-tests=error', '--test-dir', 'ctest'],
    'run, in a new folder': (round) => bbgen(`results-${round}`),
    'run, over the last': (round) => bbgen(`results-${round}`),
  };
  // The commands take turns, so that a slow spell of the machine falls on all alike.
  const rounds = Array.from({ length: ROUNDS }, (_, round) =>
    Object.values(commands).map((command) => timed(dir, command(round))),
  );
  const row = (name, ...cells) =>
    console.log(name.padEnd(24) + cells.map((cell) => cell.padStart(18)).join(''));
  console.log();
  row(`${SHARDS} shards`, 'median', 'of ctest', 'CPU time', 'of ctest');
  Object.keys(commands).forEach((name, index) => {
    const cells = ['wall', 'cpu'].flatMap((kind) => {
      const [own, ctest] = [index, 0].map((at) => median(rounds.map((round) => round[at][kind])));
      return [`${own.toFixed(0)} ms`, (own / ctest).toFixed(2)];
    });
    row(name, ...cells);
  });
}

export function benchShards() {
  const lacking = ['g++', 'ctest'].find((program) => spawnSync(program, ['--version']).error);
  if (lacking) return console.log(`\n"run" is not measured, since ${lacking} is not on PATH.`);
  const dir = fs.mkdtempSync(path.join(os.tmpdir(), 'bbgen-bench-'));
  try {
    prepare(dir);
    compare(dir);
  } finally {
    fs.rmSync(dir, { recursive: true, force: true });
  }
}

if (process.argv[1] === fileURLToPath(import.meta.url)) benchShards();
