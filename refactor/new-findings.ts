// Compares what `check` says before and after an edit, running only the rules that it can affect.

import { type Finding, tidyFindings } from '../generator/findings/finding';
import type { Project } from '../generator/project/project';
import { groupBy } from '../generator/support/order';
import { quote } from '../generator/support/wording';
import { locatedFindings, ruleFindings, severityOf } from '../presubmit/check';
import { RuleContext } from '../presubmit/context';
import type { Rule } from '../presubmit/rule';
import { RULES } from '../presubmit/rules';
import type { Change } from './change';
import type { Renaming } from './differences';

/** What `check` says after a change that it did not say before. */
export function newFindings({ before, after, renamings }: Change): Finding[] {
  if (before === after) return [];
  const [then, now] = [contextFor(before), contextFor(after)];
  const findingsIn = (context: RuleContext, rule: Rule): Finding[] =>
    tidyFindings(locatedFindings(rule, context));
  // Lines move and names change, so a finding is known by what else it says.
  const identity = ({ at, message }: Finding): string =>
    `${at.path}\n${withoutNames(message, renamings)}`;
  const added = RULES.filter(({ affectedBy }) => affectedBy !== 'other-files').flatMap((rule) => {
    const found = findingsIn(now, rule);
    const old = groupBy(found.length ? findingsIn(then, rule) : [], identity);
    return found.filter((finding) => !old.get(identity(finding))?.pop());
  });
  return tidyFindings(added);
}

/** For an edit that keeps the output: names a rule that now has more errors or warnings, if any. */
export function worsenedRule(before: RuleContext, after: RuleContext): string | undefined {
  return RULES.find((rule) => {
    if (rule.affectedBy !== 'sources' || severityOf(rule, after) === 'note') return false;
    const now = faultCount(rule, after);
    return now > 0 && now > faultCount(rule, before);
  })?.id;
}

/** The JSON is regenerated with the edit, so it is not rendered for the rules. */
function contextFor(project: Project): RuleContext {
  return new RuleContext(project, { skip: ['stale-output'] });
}

/** The longer name goes first, since it may hold the other. */
function withoutNames(message: string, renamings: readonly Renaming[]): string {
  return renamings
    .flatMap(({ from, to }) => [from, to])
    .sort((a, b) => b.length - a.length)
    .reduce((text, name) => text.replaceAll(quote(name).slice(1, -1), ''), message);
}

/** Messages name suites and give reasons, which such an edit may change, so they are only counted. */
function faultCount(rule: Rule, context: RuleContext): number {
  const messages = ruleFindings(rule, context)
    .filter(({ severity }) => severity !== 'note')
    .map(({ message }) => message);
  // A mistake in a basic suite is found once for each composition, but reported once.
  return rule.id === 'conflicting-tests' ? new Set(messages).size : messages.length;
}
