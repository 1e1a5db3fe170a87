import type { Directory } from '../generator/project/load';
import { type Finding, isError, tidyFindings } from '../generator/findings/finding';
import type { Sources } from '../generator/syntax/sources';
import type { Report, Rule } from './rule';
import { RULES } from './rules';
import { RuleContext, type CheckOptions } from './context';

/** Everything that is wrong with a directory. It writes nothing. */
export function checkDirectory(directory: Directory, options?: CheckOptions): Finding[] {
  const context = new RuleContext(directory, options);
  const blocking = context.generation.findings.filter(isError);
  // A directory from between the editions is never half-read.
  if (blocking.some(({ rule }) => rule === 'unsupported-edition')) return blocking;
  return tidyFindings([
    ...blocking,
    ...context.otherJson.flatMap((file) => file.findings),
    ...RULES.flatMap((rule) => findingsOf(rule, context)),
  ]);
}

export function fails(findings: readonly Finding[], strict = false): boolean {
  return findings.some(
    ({ severity }) => severity === 'error' || (strict && severity === 'warning'),
  );
}

/** Nothing from a rule that is off, or that cannot run. */
export function reportsOf(rule: Rule, context: RuleContext): Report[] {
  const { settings, edition } = context.directory;
  const chosen = settings.get('rules')?.get(rule.id);
  const usual = chosen ?? edition.conventions.severities[rule.id] ?? rule.severity;
  if (usual === 'off' || (rule.needsOutput && !context.isBuilt)) return [];
  return [...rule.check(context)].map((report) => ({
    ...report,
    severity: chosen ? usual : (report.severity ?? usual),
  }));
}

function findingsOf(rule: Rule, context: RuleContext): Finding[] {
  return reportsOf(rule, context).map((report) => locate(rule, report, context.directory.sources));
}

function locate(rule: Rule, report: Report, sources: Sources): Finding {
  const { at, related, message, hint, details, severity = rule.severity } = report;
  return {
    rule: rule.id,
    severity,
    message,
    ...('container' in at ? sources.place(at) : at),
    hint,
    details,
    related:
      related && ('ref' in related ? sources.related(related.ref, related.message) : related),
  };
}
