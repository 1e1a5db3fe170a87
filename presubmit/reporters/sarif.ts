// SARIF 2.1.0, for code scanning services.

import type { Finding } from '../../generator/findings/finding';
import type { Place } from '../../generator/findings/place';
import { version } from '../../package.json';
import { ruleInfo } from '../rules';
import { fullMessage } from './text';

const SCHEMA =
  'https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json';

export function sarifReport(findings: readonly Finding[]): string {
  const ids = [...new Set(findings.map(({ rule }) => rule))];
  const rules = ids.map((id) => ({
    id,
    shortDescription: { text: ruleInfo(id)?.summary ?? id },
  }));
  const results = findings.map((finding) => ({
    ruleId: finding.rule,
    ruleIndex: ids.indexOf(finding.rule),
    level: finding.severity,
    message: message(fullMessage(finding)),
    locations: [location(finding.at)],
    relatedLocations: finding.related && [
      { id: 0, ...location(finding.related.at), message: message(finding.related.message) },
    ],
  }));
  const run = {
    tool: { driver: { name: 'bbgen', version, rules } },
    columnKind: 'utf16CodeUnits',
    results,
  };
  return `${JSON.stringify({ $schema: SCHEMA, version: '2.1.0', runs: [run] }, null, 2)}\n`;
}

/** In a message, `{0}` is a placeholder and `[text](target)` is a link. */
function message(text: string): object {
  return { text: text.replace(/[{}]/g, '$&$&').replace(/\[([^[\]]*)\](?=\()/g, '\\[$1\\]') };
}

function location({ file, line, column }: Place): object {
  const uri = Buffer.from(file).toString().split('/').map(encodeURIComponent).join('/');
  return {
    physicalLocation: {
      artifactLocation: { uri },
      region: { startLine: line, startColumn: column },
    },
  };
}
