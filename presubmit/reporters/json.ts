import type { Finding, Place } from '../../generator/findings/finding';

type Position = Omit<Place, 'excerpt'>;

/** A finding as programs get it, from `--format json` and from the library. */
export interface PublicFinding
  extends Position, Pick<Finding, 'rule' | 'severity' | 'message' | 'hint' | 'details'> {
  readonly related?: Position & { readonly message: string };
}

export function publicFinding(finding: Finding): PublicFinding {
  const { rule, severity, message, file, line, column, hint, details, related } = finding;
  const second = related && {
    file: related.file,
    line: related.line,
    column: related.column,
    message: related.message,
  };
  return {
    rule,
    severity,
    message,
    file,
    line,
    column,
    ...(hint && { hint }),
    ...(details && { details }),
    ...(second && { related: second }),
  };
}

export function jsonReport(findings: readonly Finding[]): string {
  return `${JSON.stringify({ findings: findings.map(publicFinding) }, null, 2)}\n`;
}
