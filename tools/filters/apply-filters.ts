// Which tests filter files let run, by the gtest launcher's rules.

import type { TextFile } from '../../generator/files/text-file';
import { InputError } from '../../generator/findings/errors';
import type { Place } from '../../generator/findings/place';
import { groupBy } from '../../generator/support/order';
import { parseFilterFile, type Pattern } from './filter-file';
import { wildcardMatcher } from './wildcard';

export interface PlacedPattern extends Pattern {
  readonly place: Place;
}

export interface Filtered {
  readonly run: readonly string[];
  /** `by` is the first negative pattern that matches. Without one, no positive pattern does. */
  readonly skipped: readonly { readonly name: string; readonly by?: PlacedPattern }[];
  readonly unmatched: readonly PlacedPattern[];
}

export function applyFilters(files: readonly TextFile[], tests: readonly string[]): Filtered {
  const patterns = files.flatMap(patternsOf);
  const needsPositive = patterns.some(({ isNegative }) => !isNegative);
  const literals = groupBy(
    patterns.filter(({ text }) => !text.includes('*')),
    ({ text }) => text,
  );
  const wildcards = patterns
    .filter(({ text }) => text.includes('*'))
    .map((pattern) => ({ pattern, matches: wildcardMatcher(pattern.text) }));

  const verdicts = tests.map((name) => {
    const matched = [...new Set([name, name.replace(/DISABLED_|PRE_/g, '')])].flatMap(
      (spelling) => [
        ...(literals.get(spelling) ?? []),
        ...wildcards.filter(({ matches }) => matches(spelling)).map(({ pattern }) => pattern),
      ],
    );
    const by = matched.find(({ isNegative }) => isNegative);
    return { name, matched, by, runs: !by && (!needsPositive || matched.length > 0) };
  });
  const used = new Set(verdicts.flatMap(({ matched }) => matched));
  return {
    run: verdicts.filter(({ runs }) => runs).map(({ name }) => name),
    skipped: verdicts.filter(({ runs }) => !runs),
    unmatched: patterns.filter((pattern) => !used.has(pattern)),
  };
}

function patternsOf(file: TextFile): PlacedPattern[] {
  const { patterns, flaws } = parseFilterFile(file.text);
  const fatal = flaws
    .filter(({ aborts }) => aborts)
    .map(({ span, message, hint }) => ({
      rule: 'filter-syntax',
      severity: 'error' as const,
      at: file.place(span),
      message,
      hint,
    }));
  if (fatal.length) throw new InputError('the test launcher would refuse to start', fatal);
  return patterns.map((pattern) => ({ ...pattern, place: file.place(pattern.span) }));
}

/** Full names, from `--gtest_list_tests` output or from one name a line. */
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
