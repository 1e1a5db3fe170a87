// Runs the tests, and fails if they reach too little of the code. Arguments go to Jest.
//
// Much of the code runs only in the built command, where Jest's own coverage cannot see it. So each
// source gets its counters once, Jest and the build both use that copy, and the counts are added up.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import process from 'node:process';
import coverage from 'istanbul-lib-coverage';
import report from 'istanbul-lib-report';
import reports from 'istanbul-reports';
import { COUNTS } from './counts.cjs';
import { instrumentSources } from './instrument.mjs';

const LEAST_PERCENT = { lines: 90, branches: 85 };

function node(args, env) {
  const options = { stdio: 'inherit', env: { ...process.env, ...env } };
  return spawnSync(process.execPath, args, options).status === 0;
}

function addCounts(files) {
  for (const name of fs.readdirSync(COUNTS).filter((each) => each.endsWith('.json'))) {
    for (const [file, counts] of JSON.parse(fs.readFileSync(`${COUNTS}/${name}`, 'utf8'))) {
      const { s: statements, f: functions, b: branches } = files.fileCoverageFor(file);
      addTo(statements, counts.s);
      addTo(functions, counts.f);
      for (const id in branches) addTo(branches[id], counts.b[id]);
    }
  }
}

function addTo(totals, counts) {
  for (const id in totals) totals[id] += counts[id];
}

fs.rmSync('coverage', { recursive: true, force: true });
fs.mkdirSync(COUNTS, { recursive: true });
const files = coverage.createCoverageMap();
for (const file of instrumentSources()) files.addFileCoverage(file);

const measuring = { BBGEN_COVERAGE: '1' };
const passed =
  node(['build.mjs'], measuring) &&
  node(['node_modules/jest/bin/jest.js', ...process.argv.slice(2)], measuring);
const rebuilt = node(['build.mjs']);

addCounts(files);
const context = report.createContext({ dir: 'coverage/report', coverageMap: files });
for (const format of ['html', 'json-summary', 'text-summary'])
  reports.create(format).execute(context);
console.log('Each file is in coverage/report/index.html.');

const summary = files.getCoverageSummary();
const missed = Object.entries(LEAST_PERCENT).filter(([kind, least]) => summary[kind].pct < least);
for (const [kind, least] of missed) console.error(`The tests must reach ${least}% of ${kind}.`);
process.exitCode = passed && rebuilt && !missed.length ? 0 : 1;
