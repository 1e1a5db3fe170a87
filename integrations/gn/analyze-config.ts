// trybot_analyze_config.json names the changed files for which a bot runs everything.

import path from 'node:path';
import { runInNewContext } from 'node:vm';
import type { Config, Strings, Table } from '../../generator/config/model';
import { validate } from '../../generator/config/validate';
import { ANALYZE_CONFIG } from '../../generator/config/waterfall-names';
import { InputError, systemCode } from '../../generator/findings/errors';
import type { Finding } from '../../generator/findings/finding';
import type { Place } from '../../generator/findings/place';
import { quote } from '../../generator/support/wording';
import type { Document } from '../../generator/syntax/document';
import { at, EMPTY, type Fields } from '../../generator/syntax/value';
import { readJsonFile } from '../../checkout/json-files';
import { wholeMatchPattern } from './python-pattern';
import { PatternError } from './python-pattern/pattern-error';

interface PathPattern {
  readonly source: string;
  readonly matcher: RegExp;
  readonly place: () => Place;
}

type AnalyzeSection = Readonly<Record<'exclusions' | 'ignores', readonly PathPattern[]>>;

export interface AnalyzeConfig {
  readonly sections: Table<AnalyzeSection>;
  readonly findings: readonly Finding[];
  /** About patterns that Python accepts, but that JavaScript would not match as Python does. */
  readonly unsupported: readonly Finding[];
}

export interface Exclusion {
  readonly file: string;
  readonly pattern: string;
}

/** Matching may take this many milliseconds, and a little longer for each file of a large change. */
const [TIME_LIMIT, TIME_PER_FILE] = [2000, 1];

export function readAnalyzeConfig({ files, dir }: Config): AnalyzeConfig {
  const { document, findings = [] } = readJsonFile(files, path.join(dir, ANALYZE_CONFIG)) ?? {};
  return document ? compile(document) : { sections: EMPTY, findings, unsupported: [] };
}

function compile(parsed: Document): AnalyzeConfig {
  const { document, mistakes, usable } = validate(parsed, 'trybot_analyze_config');
  const findings = mistakes.map(({ finding }): Finding => ({ ...finding, rule: 'analyze-config' }));
  const unsupported: Finding[] = [];
  const compiled = (patterns: Strings = []): PathPattern[] =>
    patterns.flatMap((pattern, index) => {
      const place = (): Place => document.place(at(patterns, index));
      try {
        return { source: pattern, matcher: wholeMatchPattern(pattern), place };
      } catch (thrown) {
        if (!(thrown instanceof PatternError)) throw thrown;
        const message = `the pattern ${quote(pattern)} does not compile: ${thrown.message}`;
        const hint = "These are Python's regular expressions, not wildcards.";
        (thrown.isValidPython ? unsupported : findings).push(mistake(place(), message, hint));
        return [];
      }
    });
  const written = (usable ? document.value : EMPTY) as Table<
    Fields<Record<keyof AnalyzeSection, Strings>>
  >;
  const sections = [...written].map(([name, lists]): [string, AnalyzeSection] => [
    name,
    { exclusions: compiled(lists.get('exclusions')), ignores: compiled(lists.get('ignores')) },
  ]);
  return { sections: new Map(sections), findings, unsupported };
}

/** `--section` takes all the words after it. Those that name no section may be changed files. */
export function strayWords(
  { sections }: AnalyzeConfig,
  words: readonly string[],
): Record<'files' | 'unknown', string[]> {
  const strays = words.filter((word) => !sections.has(word));
  const isName = (word: string): boolean => /^[a-z\d_-]+$/.test(word);
  return { files: strays.filter((word) => !isName(word)), unknown: strays.filter(isName) };
}

/** Finds the first file that matches an exclusion and no ignore. Unknown sections are passed over. */
export function firstExclusion(
  { sections }: AnalyzeConfig,
  names: readonly string[],
  files: readonly string[],
): Exclusion | undefined {
  const applied = [...new Set(names)].flatMap((name) => sections.get(name) ?? []);
  const ignores = applied.flatMap((section) => section.ignores);
  const exclusions = applied.flatMap((section) => section.exclusions);
  let latest: { pattern: PathPattern; file: string } | undefined;
  const search = (): Exclusion | undefined => {
    for (const file of files) {
      const matches = (pattern: PathPattern): boolean => {
        latest = { pattern, file };
        return pattern.matcher.test(file);
      };
      const found = ignores.some(matches) ? undefined : exclusions.find(matches);
      if (found) return { file, pattern: found.source };
    }
    return undefined;
  };

  try {
    // Only the time limit of a script can interrupt a regular expression that is backtracking.
    const timeout = TIME_LIMIT + files.length * TIME_PER_FILE;
    return runInNewContext('search()', { search }, { timeout }) as Exclusion | undefined;
  } catch (thrown) {
    if (!latest || systemCode(thrown) !== 'ERR_SCRIPT_EXECUTION_TIMEOUT') throw thrown;
    const message = `the pattern ${quote(latest.pattern.source)} takes too long on ${quote(latest.file)}`;
    const hint =
      'A repeat inside a repeat, as in "(a+/?)+", can match in too many ways. Leave one way: "(a+/)*a+".';
    throw new InputError('the analyze config cannot be used', [
      mistake(latest.pattern.place(), message, hint),
    ]);
  }
}

function mistake(at: Place, message: string, hint: string): Finding {
  return { rule: 'analyze-config', severity: 'error', at, message, hint };
}
