// Plain googletest, which ignores all of Chromium's flags in silence.

import { type Fields } from '../../generator/support/unknown-json';
import { joinFilterFiles } from './flags';
import { withOwnFilter } from './googletest-filter';
import {
  amountOf,
  type Case,
  type Harness,
  listOfFields,
  OUTDIR,
  RESULTS_FILE,
  textOf,
} from './harness';

const resultsFlag = '--gtest_output=';

const KNOWN_FLAGS = new Set(
  `also_run_disabled_tests break_on_failure brief catch_exceptions color death_test_style
  death_test_use_fork fail_fast fail_if_no_test_linked fail_if_no_test_selected filter flagfile
  list_tests output print_time print_utf8 random_seed recreate_environments_when_repeating repeat
  shuffle stack_trace_depth stream_result_to throw_on_failure`
    .split(/\s+/)
    .map((name) => `--gtest_${name}`),
);

export const googletest: Harness = {
  resultsFlag,
  confirmsSharding: true,
  flags: (args) => [`${resultsFlag}json:${OUTDIR}/${RESULTS_FILE}`, ...joinFilterFiles(args)],
  prepare: withOwnFilter,
  casesIn: ({ json }) => (json && 'testsuites' in json ? casesOfReport(json) : undefined),
  whyNoResults(command) {
    const unknown = command.find(
      (arg) => /^--gtest[_-]/.test(arg) && !KNOWN_FLAGS.has(arg.replace(/=.*/s, '')),
    );
    return unknown && `googletest does not know ${unknown}, and so ran nothing`;
  },
};

function casesOfReport({ testsuites }: Fields): Case[] {
  return listOfFields(testsuites).flatMap((suite) =>
    listOfFields(suite.testsuite).map((test) => caseOf(textOf(suite.name), test)),
  );
}

function caseOf(suite: string | undefined, test: Fields): Case {
  // A failure in a suite's set-up is reported as a case with no name.
  const name = [suite, textOf(test.name)].filter(Boolean).join('.');
  const duration = amountOf(test.time);
  const failures = listOfFields(test.failures);
  if (failures.length) {
    const message = failures.flatMap(({ failure }) => textOf(failure) ?? []).join('\n');
    return { name, status: 'failed', duration, message };
  }
  // --gtest_list_tests writes the same file, with no status.
  const hasRun = test.status === 'RUN' && test.result !== 'SKIPPED';
  return { name, status: hasRun ? 'passed' : 'skipped', duration };
}
