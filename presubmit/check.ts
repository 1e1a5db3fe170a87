import { type Finding, isError, tidyFindings } from '../generator/findings/finding';
import type { Project } from '../generator/project/project';
import { type CheckOptions, RuleContext } from './context';
import type { Rule, RuleFinding } from './rule';
import { RULES } from './rules';

/** Finds everything that is wrong with a directory. It writes nothing. */
export function checkProject(project: Project, options?: CheckOptions): Finding[] {
  const context = new RuleContext(project, options);
  const blocking = context.generation.findings.filter(isError);
  // A directory from between the editions would be misread, so no rule is run on it.
  if (blocking.some(({ rule }) => rule === 'unsupported-edition')) return blocking;
  return tidyFindings([
    ...blocking,
    ...context.otherJson.flatMap((file) => file.findings),
    ...RULES.flatMap((rule) => locatedFindings(rule, context)),
  ]);
}

export function fails(findings: readonly Finding[], strict = false): boolean {
  return findings.some(
    ({ severity }) => severity === 'error' || (strict && severity === 'warning'),
  );
}

/** A rule that is off, is skipped or cannot run finds nothing. */
export function ruleFindings(rule: Rule, context: RuleContext): RuleFinding[] {
  const { settings, edition } = context.directory;
  const chosen = settings.get('rules')?.get(rule.id);
  const usual = chosen ?? rule.byEdition?.[edition.year] ?? rule.severity;
  if (usual === 'off' || context.skips(rule.id)) return [];
  if (rule.needsOutput && !context.isBuilt) return [];
  return context.findingsOf(rule).map((finding) => ({
    ...finding,
    severity: chosen ? usual : (finding.severity ?? usual),
  }));
}

function locatedFindings(rule: Rule, context: RuleContext): Finding[] {
  return ruleFindings(rule, context).map(({ severity = rule.severity, ...finding }) =>
    context.directory.sources.locate({ ...finding, rule: rule.id, severity }),
  );
}
