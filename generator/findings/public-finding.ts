import type { Finding } from './finding';
import type { Place } from './place';

interface PublicPlace {
  /** The path starts at the current directory, and has forward slashes. */
  readonly file: string;
  readonly line: number;
  readonly column: number;
  readonly end_line: number;
  /** The column after the range's last character. */
  readonly end_column: number;
}

/** Programs get a finding in this shape, from `--format json` and from the library. */
export interface PublicFinding
  extends PublicPlace, Pick<Finding, 'severity' | 'message' | 'hint' | 'details'> {
  /** Not a union, since each release may add rules. */
  readonly rule: string;
  readonly related?: PublicPlace & { readonly message: string };
}

export function publicFinding(finding: Finding): PublicFinding {
  const { rule, severity, message, at, hint, details, related } = finding;
  return {
    rule,
    severity,
    message,
    ...publicPlace(at),
    ...(hint && { hint }),
    ...(details && { details }),
    ...(related && { related: { ...publicPlace(related.at), message: related.message } }),
  };
}

function publicPlace({ file, line, column, endLine, endColumn }: Place): PublicPlace {
  return { file, line, column, end_line: endLine, end_column: endColumn };
}
