// Writes GitHub Actions' workflow commands, which show as annotations on a pull request.

import type { Finding } from '../../generator/findings/finding';
import { printable } from '../../generator/support/wording';
import { fullMessage } from './message';
import { withRepositoryPaths } from './repository-paths';

const COMMANDS = { error: 'error', warning: 'warning', note: 'notice' } as const;

export function githubReport(findings: readonly Finding[]): string {
  return withRepositoryPaths(findings)
    .map((finding) => {
      const { severity, at, rule } = finding;
      const properties = `file=${escapeProperty(at.file)},line=${at.line},col=${at.column},title=${rule}`;
      return `::${COMMANDS[severity]} ${properties}::${escapeData(fullMessage(finding))}\n`;
    })
    .join('');
}

function escapeData(text: string): string {
  return printable(text.replace(/[%\r\n]/g, encodeURIComponent));
}

function escapeProperty(text: string): string {
  return escapeData(text).replace(/[:,]/g, encodeURIComponent);
}
