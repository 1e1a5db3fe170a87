// Works out which tests filter files let run, by the gtest launcher's rules.

import type { TextFile } from '../../generator/files/text-file';
import { InputError } from '../../generator/findings/errors';
import type { Place } from '../../generator/findings/place';
import { groupBy } from '../../generator/support/order';
import { parseFilterFile, type Pattern } from './filter-file';
import { wildcardMatcher } from './wildcard';

export interface PlacedPattern extends Pattern {
  readonly place: Place;
}

interface Skipped {
  readonly name: string;
  /** A pattern is the first negative one that matches. `unselected` means that no positive one does. */
  readonly cause: PlacedPattern | 'disabled' | 'unselected';
}

export interface Filtered {
  readonly run: readonly string[];
  readonly skipped: readonly Skipped[];
  readonly unmatched: readonly PlacedPattern[];
}

/** With `--gtest_also_run_disabled_tests`, the launcher also discards the negative patterns. */
export function applyFilters(
  files: readonly TextFile[],
  tests: readonly string[],
  runsDisabled = false,
): Filtered {
  const patterns = files
    .flatMap(patternsOf)
    .filter(({ isNegative }) => !(isNegative && runsDisabled));
  const needsPositive = patterns.some(({ isNegative }) => !isNegative);
  const literals = groupBy(
    patterns.filter(({ text }) => !text.includes('*')),
    ({ text }) => text,
  );
  const wildcards = patterns
    .filter(({ text }) => text.includes('*'))
    .map((pattern) => ({ pattern, matches: wildcardMatcher(pattern.text) }));

  const isDisabled = disabledAmong(tests);

  const verdicts = tests.map((name) => {
    const matched = [...new Set([name, plainName(name)])].flatMap((spelling) => [
      ...(literals.get(spelling) ?? []),
      ...wildcards.filter(({ matches }) => matches(spelling)).map(({ pattern }) => pattern),
    ]);
    const negative = matched.find(({ isNegative }) => isNegative);
    const unselected = needsPositive && !matched.length ? 'unselected' : undefined;
    const cause: Skipped['cause'] | undefined =
      !runsDisabled && isDisabled(name) ? 'disabled' : (negative ?? unselected);
    return { name, matched, cause };
  });
  // A pattern for a disabled test still counts as used, since the test may be enabled again.
  const used = new Set(verdicts.flatMap(({ matched }) => matched));
  return {
    run: verdicts.filter(({ cause }) => !cause).map(({ name }) => name),
    skipped: verdicts.flatMap(({ name, cause }) => (cause ? { name, cause } : [])),
    unmatched: patterns.filter((pattern) => !used.has(pattern)),
  };
}

/** Before it filters, the launcher drops each disabled test and the `PRE_` tests that lead up to it. */
function disabledAmong(tests: readonly string[]): (name: string) => boolean {
  const isMarked = (name: string): boolean => name.includes('DISABLED_');
  const isPre = (name: string): boolean => /\..*PRE_/.test(name);
  const finals = new Set(tests.filter((name) => isMarked(name) && !isPre(name)).map(plainName));
  return (name) => isMarked(name) || (isPre(name) && finals.has(plainName(name)));
}

function plainName(name: string): string {
  return name.replace(/DISABLED_|PRE_/g, '');
}

function patternsOf(file: TextFile): PlacedPattern[] {
  const { patterns, flaws } = parseFilterFile(file.text);
  const fatal = flaws
    .filter(({ aborts }) => aborts)
    .map(({ span, message, hint }) => ({
      rule: 'filter-syntax' as const,
      severity: 'error' as const,
      at: file.place(span),
      message,
      hint,
    }));
  if (fatal.length) throw new InputError('the test launcher would refuse to start', fatal);
  return patterns.map((pattern) => ({ ...pattern, place: file.place(pattern.span) }));
}

/** Reads full names from `--gtest_list_tests` output or from one name a line. */
export function parseTestList(text: string): string[] {
  const lines = text.split('\n').map((line) => line.replace(/(^|\s)#.*/, '').trimEnd());
  const isGtestOutput = lines.some((line) => /^\S+\.$/.test(line));
  const names: string[] = [];
  let suite: string | undefined;
  for (const line of lines) {
    const name = line.trimStart();
    // Binaries log as they start, and a gtest's name has no spaces.
    if (!name || (isGtestOutput && /\s/.test(name))) continue;
    if (suite !== undefined && name !== line) names.push(suite + name);
    else if (name.endsWith('.')) suite = name;
    else names.push(name);
  }
  return [...new Set(names)];
}
