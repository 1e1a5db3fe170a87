// trybot_analyze_config.json: the changed files for which a bot runs everything.

import path from 'node:path';
import type { Config, Strings, Table } from '../../generator/config/model';
import { validate } from '../../generator/config/validate';
import { ANALYZE_CONFIG } from '../../generator/config/waterfall-names';
import type { Finding } from '../../generator/findings/finding';
import { quote } from '../../generator/support/wording';
import type { Document } from '../../generator/syntax/document';
import { at, EMPTY, type Fields } from '../../generator/syntax/value';
import { readJsonFile } from '../query/json-files';
import { PatternError, wholeMatchPattern } from './python-pattern';

interface Rule {
  readonly pattern: string;
  readonly matcher: RegExp;
}

type Section = Readonly<Record<'exclusions' | 'ignores', readonly Rule[]>>;

export interface AnalyzeConfig {
  readonly sections: Table<Section>;
  readonly findings: readonly Finding[];
  /** Patterns that Python takes and we cannot match with. */
  readonly unsupported: readonly Finding[];
}

export interface Exclusion {
  readonly file: string;
  readonly pattern: string;
}

export function readAnalyzeConfig({ files, dir }: Config): AnalyzeConfig {
  const { document, findings = [] } = readJsonFile(files, path.join(dir, ANALYZE_CONFIG)) ?? {};
  return document ? compile(document) : { sections: EMPTY, findings, unsupported: [] };
}

function compile(document: Document): AnalyzeConfig {
  const { mistakes, usable } = validate(document, 'trybot_analyze_config');
  const findings = mistakes.map(({ finding }): Finding => ({ ...finding, rule: 'analyze-config' }));
  const unsupported: Finding[] = [];
  const rules = (patterns: Strings = []): Rule[] =>
    patterns.flatMap((pattern, index) => {
      try {
        return { pattern, matcher: wholeMatchPattern(pattern) };
      } catch (thrown) {
        if (!(thrown instanceof PatternError)) throw thrown;
        const message = `the pattern ${quote(pattern)} does not compile: ${thrown.message}`;
        const hint = "These are Python's regular expressions, not wildcards.";
        const finding: Finding = {
          rule: 'analyze-config',
          severity: 'error',
          at: document.place(at(patterns, index)),
          message,
          hint,
        };
        (thrown.isValidPython ? unsupported : findings).push(finding);
        return [];
      }
    });
  const written = (usable ? document.value : EMPTY) as Table<
    Fields<Record<keyof Section, Strings>>
  >;
  const sections = [...written].map(([name, lists]): [string, Section] => [
    name,
    { exclusions: rules(lists.get('exclusions')), ignores: rules(lists.get('ignores')) },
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

/** The first file that matches an exclusion and no ignore. Unknown sections are passed over. */
export function firstExclusion(
  { sections }: AnalyzeConfig,
  names: readonly string[],
  files: readonly string[],
): Exclusion | undefined {
  const applied = names.flatMap((name) => sections.get(name) ?? []);
  const matching = (list: keyof Section, file: string): Rule | undefined =>
    applied.flatMap((section) => section[list]).find(({ matcher }) => matcher.test(file));
  for (const file of files) {
    const rule = matching('ignores', file) ? undefined : matching('exclusions', file);
    if (rule) return { file, pattern: rule.pattern };
  }
  return undefined;
}
