// Turns Chromium's filter files into a filter that plain googletest obeys.

import fs from 'node:fs';
import path from 'node:path';
import { displayPath, TextFile } from '../../generator/files/text-file';
import { InputError, reasonFor } from '../../generator/findings/errors';
import { applyFilters, parseTestList } from '../../integrations/filter-files/apply-filters';
import { parseFilterFile } from '../../integrations/filter-files/filter-file';
import { FILTER_FILE, valuesOf, without } from './flags';
import { InvalidTask, type Launch } from './harness';

const FILTER = '--gtest_filter=';

/** A longer filter goes in a file. Windows allows 32,767 characters for a whole command. */
const LONGEST_FILTER = 8000;

/**
 * The two kinds of pattern differ in `?`, `:`, `-` and `PRE_`, and a case must match both the files
 * and any `--gtest_filter`. So the files are applied to the binary's own list of cases, and the
 * filter names the outcome.
 */
export async function withOwnFilter(launch: Launch): Promise<readonly string[]> {
  const { command, cwd, env } = launch;
  const files = filterFilesOf(command, cwd);
  if (!files.length) return command;
  const rest = without(command, FILTER_FILE, FILTER);
  const listing = [...without(rest, '--gtest_output='), `${FILTER}*`, '--gtest_list_tests'];
  const cases = parseTestList(await launch.outputOf(listing));
  const { run, skipped } = filtered(files, cases, command);

  const given = valuesOf(command, FILTER).at(-1) ?? env.GTEST_FILTER ?? '';
  const [positive = '', ...negative] = given.split('-');
  const unwanted = negative.length ? [negative.join('-')] : [];
  // Where the files only leave cases out, so does the filter: a case that the list lacks still runs.
  const selects = !cases.length || skipped.some(({ cause }) => cause === 'unselected');
  const namesThoseToRun = selects && ['', '*'].includes(positive);
  const filter =
    FILTER +
    (namesThoseToRun
      ? filterOf(run.map(asPattern), run.length ? unwanted : ['*'])
      : filterOf([positive], [...unwanted, ...skipped.map(({ name }) => asPattern(name))]));
  if (filter.length <= LONGEST_FILTER) return [...rest, filter];
  return [...rest, `--gtest_flagfile=${launch.write('filter', `${filter}\n`)}`];
}

/**
 * Gives a command that obeys its filter files without bbgen and without a build. That is possible
 * only where their patterns are short and mean the same to googletest.
 */
export function withPastableFilter(command: readonly string[], cwd: string): string[] | undefined {
  if (!valuesOf(command, FILTER_FILE).length) return [...command];
  if (command.some((arg) => /^--gtest_(filter|also_run)/.test(arg))) return undefined;
  let parsed;
  try {
    parsed = filterFilesOf(command, cwd).map(({ text }) => parseFilterFile(text));
  } catch {
    return undefined;
  }
  const patterns = parsed.flatMap((file) => file.patterns);
  const texts = (isNegative: boolean): string[] =>
    patterns.filter((each) => each.isNegative === isNegative).map(({ text }) => text);
  const filter = FILTER + filterOf(texts(false), texts(true));
  const isPlain =
    filter.length <= LONGEST_FILTER &&
    patterns.every(({ text }) => /^[\w./*]+$/.test(text)) &&
    !parsed.some(({ flaws }) => flaws.some(({ aborts }) => aborts));
  return isPlain ? [...without(command, FILTER_FILE), filter] : undefined;
}

function filterFilesOf(command: readonly string[], cwd: string): TextFile[] {
  const names = valuesOf(command, FILTER_FILE).flatMap((value) => value.split(';'));
  return names.map((name) => {
    const file = path.resolve(cwd, name.trim());
    try {
      return new TextFile(file, fs.readFileSync(file));
    } catch (thrown) {
      throw new InvalidTask(
        `cannot read the filter file ${displayPath(file)}: ${reasonFor(thrown)}`,
      );
    }
  });
}

function filtered(
  files: readonly TextFile[],
  cases: readonly string[],
  command: readonly string[],
): ReturnType<typeof applyFilters> {
  const runsDisabled = command.some((arg) =>
    /^--gtest_also_run_disabled_tests($|=[^0fF])/.test(arg),
  );
  try {
    return applyFilters(files, cases, runsDisabled);
  } catch (thrown) {
    const [flaw] = thrown instanceof InputError ? thrown.causes : [];
    throw flaw ? new InvalidTask(`${flaw.at.file}:${flaw.at.line}: ${flaw.message}`) : thrown;
  }
}

function filterOf(positive: readonly string[], negative: readonly string[]): string {
  return (positive.join(':') || '*') + (negative.length ? `-${negative.join(':')}` : '');
}

/** googletest has no way to escape the two characters that part its patterns. */
function asPattern(name: string): string {
  return name.replace(/[-:]/g, '?');
}
