import { groupBy } from '../../generator/support/order';
import { quote } from '../../generator/support/wording';
import type { Document } from '../../generator/syntax/document';
import { setTo } from '../../generator/syntax/entry-fixes';
import { child, isString } from '../../generator/syntax/value';
import { argumentsIn, type WrittenArgument } from '../analysis/source-containers';
import { type BotsContext, RuleContext } from '../context';
import type { Rule, RuleFinding } from '../rule';

/** The flag may be inside another's value, where a space or `,--` starts the next flag. */
const FILTER = /(?:^|[\s=,])--gtest[_-]filter=((?:[^\s,]|,(?!--|$) ?){0,99999})/;
const FLAG_ALONE = /^--gtest[_-]filter$/;

export const gtestFilter: Rule<BotsContext> = {
  id: 'gtest-filter',
  severity: 'warning',
  summary: 'A comma stands between patterns of --gtest_filter.',
  needs: [],
  affectedBy: 'sources',
  check: (context) =>
    context instanceof RuleContext
      ? [...inSources(context), ...context.handWritten.flatMap(({ document }) => inJson(document))]
      : [...new Set(context.botSet.bots.flatMap(({ document }) => document ?? []))].flatMap(inJson),
};

function* inSources({ inputs, directory }: RuleContext): Iterable<RuleFinding> {
  for (const { ref, patterns } of inputs.flatMap(({ document }) => filtersWithCommas(document))) {
    const written = child(ref.container, ref.key);
    const mended = isString(written) ? written.replace(patterns, () => withColons(patterns)) : '';
    yield { ...wording(patterns), at: ref, fixes: [setTo(directory.sources, ref, mended)] };
  }
}

/** A JSON file repeats an argument for every bot, so only the first is reported. */
function inJson(document: Document): RuleFinding[] {
  return [...groupBy(filtersWithCommas(document), ({ patterns }) => patterns)].map(
    ([patterns, [{ ref }]]) => ({ ...wording(patterns), at: document.place(ref) }),
  );
}

function filtersWithCommas(document: Document): (WrittenArgument & { patterns: string })[] {
  if (!document.file.text.includes('--gtest')) return [];
  return argumentsIn(document).flatMap((argument) => {
    const patterns = patternsIn(argument);
    return patterns?.includes(',') ? { ...argument, patterns } : [];
  });
}

function patternsIn({ text, ref: { container, key } }: WrittenArgument): string | undefined {
  const before = isString(key) ? undefined : child(container, key - 1);
  return isString(before) && FLAG_ALONE.test(before) ? text : FILTER.exec(text)?.[1];
}

function withColons(patterns: string): string {
  return patterns.replace(/, ?/g, ':');
}

function wording(patterns: string): Pick<RuleFinding, 'message' | 'hint'> {
  return {
    message: `--gtest_filter takes the comma in ${quote(patterns)} as part of a pattern, which matches no test`,
    hint: `Separate patterns with ":", as in ${quote(withColons(patterns))}.`,
  };
}
