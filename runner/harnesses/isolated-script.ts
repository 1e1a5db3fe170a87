// Chromium's isolated scripts, which write the JSON test results format, version 3.

import { type Fields, isFields } from '../../generator/support/unknown-json';
import {
  amountOf,
  type Case,
  type Harness,
  InvalidTask,
  OUTDIR,
  RESULTS_FILE,
  textOf,
} from './harness';

const resultsFlag = '--isolated-script-test-output=';

export const isolatedScript: Harness = {
  resultsFlag,
  flags: (args) => [
    `${resultsFlag}${OUTDIR}/${RESULTS_FILE}`,
    `--isolated-script-test-perf-output=${OUTDIR}/perftest-output.json`,
    ...args,
  ],
  casesIn({ json }) {
    if (!json || !isFields(json.tests)) return undefined;
    if (json.interrupted === true) throw new InvalidTask('it says that the run was interrupted');
    return casesUnder(json.tests, '', textOf(json.path_delimiter) ?? '/');
  },
};

function casesUnder(tree: Fields, prefix: string, delimiter: string): Case[] {
  return Object.entries(tree).flatMap(([key, node]) => {
    if (!isFields(node)) throw new InvalidTask(`${prefix}${key} has no "actual" result`);
    // A folder of tests may itself be named "actual", but it is not text.
    return typeof node.actual === 'string'
      ? caseOf(prefix + key, node.actual, node)
      : casesUnder(node, prefix + key + delimiter, delimiter);
  });
}

function caseOf(name: string, actual: string, { expected, time }: Fields): Case {
  const last = actual.trim().split(' ').at(-1) ?? '';
  const wanted = textOf(expected) ?? 'PASS';
  const duration = amountOf(time);
  if (last === 'SKIP') return { name, status: 'skipped', duration };
  if (last === 'PASS' || wanted.split(' ').includes(last))
    return { name, status: 'passed', duration };
  return { name, status: 'failed', duration, message: `${actual}, where ${wanted} was expected` };
}
