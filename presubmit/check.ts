import { type Finding, isError, tidyFindings } from '../generator/findings/finding';
import type { Severity } from '../generator/findings/rule';
import type { Project } from '../generator/project/project';
import { Sources } from '../generator/syntax/sources';
import type { BotSet } from '../checkout/bot-set';
import { BotsContext, type CheckOptions, RuleContext } from './context';
import type { Rule, RuleFinding } from './rule';
import { RULES } from './rules';

/** Finds everything that is wrong with a directory. It writes nothing. */
export function checkProject(project: Project, options: CheckOptions = {}): Finding[] {
  const context = new RuleContext(project, options);
  const blocking = context.generation.findings.filter(isError);
  // A directory from between the editions would be misread, so no rule is run on it.
  if (blocking.some(({ rule }) => rule === 'unsupported-edition')) return blocking;
  return tidyFindings([
    ...blocking,
    ...context.otherJson.flatMap((file) => file.findings),
    ...[...RULES, ...(options.extraRules ?? [])].flatMap((rule) => locatedFindings(rule, context)),
  ]);
}

/** Runs the rules that need no sources, on bots that come from JSON alone. */
export function checkBots(botSet: BotSet): Finding[] {
  const context = new BotsContext(() => botSet, botSet.luci);
  const sources = new Sources(botSet.luci?.infraDir ?? '.');
  for (const document of new Set(botSet.bots.flatMap((bot) => bot.document ?? [])))
    sources.add(document);
  return tidyFindings(
    RULES.filter(needsNoSources).flatMap((rule) =>
      context
        .findingsOf(rule)
        .map(({ severity = rule.severity, ...finding }) =>
          sources.locate({ ...finding, rule: rule.id, severity }),
        ),
    ),
  );
}

export function needsNoSources(rule: Rule): rule is Rule<BotsContext> {
  return !rule.needs.includes('sources');
}

export function fails(findings: readonly Finding[], strict = false): boolean {
  return findings.some(
    ({ severity }) => severity === 'error' || (strict && severity === 'warning'),
  );
}

export function severityOf(rule: Rule, { directory }: RuleContext): Severity | 'off' {
  const { settings, edition } = directory;
  return settings.get('rules')?.get(rule.id) ?? rule.byEdition?.[edition.year] ?? rule.severity;
}

/** A rule that is off, is skipped or cannot run finds nothing. */
export function ruleFindings(rule: Rule, context: RuleContext): RuleFinding[] {
  const chosen = context.directory.settings.get('rules')?.get(rule.id);
  const usual = severityOf(rule, context);
  if (usual === 'off' || context.skips(rule.id)) return [];
  if (rule.needs.includes('tests') && !context.isBuilt) return [];
  return context.findingsOf(rule).map((finding) => ({
    ...finding,
    severity: chosen ? usual : (finding.severity ?? usual),
  }));
}

export function locatedFindings(rule: Rule, context: RuleContext): Finding[] {
  return ruleFindings(rule, context).map(({ severity = rule.severity, ...finding }) =>
    context.directory.sources.locate({ ...finding, rule: rule.id, severity }),
  );
}
