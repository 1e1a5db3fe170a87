// Chromium's test launcher, which wraps googletest and reads filter files itself.

import { type Fields } from '../../generator/support/unknown-json';
import { joinFilterFiles } from './flags';
import {
  amountOf,
  type Case,
  type Harness,
  InvalidTask,
  listOfFields,
  OUTDIR,
  RESULTS_FILE,
  textOf,
} from './harness';

const resultsFlag = '--test-launcher-summary-output=';

export const launcher: Harness = {
  resultsFlag,
  flags: (args) => [`${resultsFlag}${OUTDIR}/${RESULTS_FILE}`, ...joinFilterFiles(args)],
  // The user may have added a filter file to the bot's.
  prepare: ({ command }) => Promise.resolve(joinFilterFiles(command)),
  casesIn: ({ json }) => (json && 'per_iteration_data' in json ? casesOfSummary(json) : undefined),
  whyNoResults: () => "it may be plain googletest, without Chromium's launcher",
};

function casesOfSummary({ per_iteration_data, global_tags }: Fields): Case[] {
  if (Array.isArray(global_tags) && global_tags.includes('UNRELIABLE_RESULTS'))
    throw new InvalidTask('the launcher marked it as unreliable');
  const cases = new Map<string, Case>();
  for (const iteration of listOfFields(per_iteration_data)) {
    for (const [name, runs] of Object.entries(iteration)) {
      // Within an iteration a retry replaces a failure. A later iteration does not.
      if (cases.get(name)?.status !== 'failed')
        cases.set(name, caseOf(name, listOfFields(runs).at(-1) ?? {}));
    }
  }
  return [...cases.values()];
}

function caseOf(name: string, { status, elapsed_time_ms, output_snippet, ...run }: Fields): Case {
  const duration = (amountOf(elapsed_time_ms) ?? 0) / 1000;
  if (status !== 'SUCCESS' && status !== 'SKIPPED') {
    const message = textOf(output_snippet) ?? textOf(status);
    return { name, status: 'failed', duration, message };
  }
  // A case that calls GTEST_SKIP() is a SUCCESS with such a part.
  const isSkipped =
    status === 'SKIPPED' || listOfFields(run.result_parts).some(({ type }) => type === 'skip');
  return { name, status: isSkipped ? 'skipped' : 'passed', duration };
}
