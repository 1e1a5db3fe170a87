import { ruleFindings } from '../../presubmit/check';
import type { RuleContext } from '../../presubmit/context';
import { RULES } from '../../presubmit/rules';

/** These rules judge only the output and other files, which no step changes. */
const UNAFFECTED = [
  'orphan-output',
  'not-canonical',
  'unlisted-bot',
  'unknown-builder',
  'wrong-waterfall',
  'swarming-dimensions',
  'filter-syntax',
  'analyze-config',
];

/** Names a rule that has more errors or warnings than it had before, if there is one. */
export function newFindingIn(after: RuleContext, before: RuleContext): string | undefined {
  const [now, then] = [after.shared(tally), before.shared(tally)];
  return [...now].find(([rule, amount]) => amount > (then.get(rule) ?? 0))?.[0];
}

/** Messages name suites and give reasons, which a step may change, so only their number is compared. */
function tally(context: RuleContext): Map<string, number> {
  const chosen = context.directory.settings.get('rules');
  const rules = RULES.filter(
    ({ id, severity, byEdition }) =>
      id !== 'simplify' &&
      !UNAFFECTED.includes(id) &&
      (chosen?.get(id) ?? byEdition?.[context.directory.edition.year] ?? severity) !== 'note',
  );
  return new Map(
    rules.map((rule) => {
      const findings = ruleFindings(rule, context).filter(({ severity }) => severity !== 'note');
      // A mistake in a basic suite is found once for each composition, but reported once.
      const isPerComposition = rule.id === 'conflicting-tests';
      const messages = findings.map(({ message }) => message);
      return [rule.id, isPerComposition ? new Set(messages).size : messages.length];
    }),
  );
}
