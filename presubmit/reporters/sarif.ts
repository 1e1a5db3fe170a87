// Writes SARIF 2.1.0, with every field that GitHub's code scanning requires.

import { createHash } from 'node:crypto';
import type { Location, Log, Message, ReportingDescriptor, Result } from 'sarif';
import type { Finding } from '../../generator/findings/finding';
import type { Place } from '../../generator/findings/place';
import { manualOf, type RuleId } from '../../generator/findings/rule';
import { printable } from '../../generator/support/wording';
import { version } from '../../package.json';
import { ruleInfo } from '../rules';
import { fullMessage } from './message';
import { withRepositoryPaths } from './repository-paths';

const SCHEMA =
  'https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json';

export function sarifReport(findings: readonly Finding[]): string {
  const ids = [...new Set(findings.map(({ rule }) => rule))];
  const fingerprint = fingerprinter();
  const results = withRepositoryPaths(findings).map((finding): Result => ({
    ruleId: finding.rule,
    ruleIndex: ids.indexOf(finding.rule),
    level: finding.severity,
    message: message(fullMessage(finding)),
    locations: [location(finding.at)],
    relatedLocations: finding.related && [
      {
        id: 0,
        ...location(finding.related.at),
        message: message(printable(finding.related.message)),
      },
    ],
    // Code scanning reads no other fingerprint.
    partialFingerprints: { primaryLocationLineHash: fingerprint(finding) },
  }));
  const driver = { name: 'bbgen', version, rules: ids.map(descriptor) };
  const log: Log = {
    $schema: SCHEMA,
    version: '2.1.0',
    runs: [{ tool: { driver }, columnKind: 'utf16CodeUnits', results }],
  };
  return `${JSON.stringify(log, null, 2)}\n`;
}

function descriptor(id: RuleId): ReportingDescriptor {
  const { summary, severity } = ruleInfo(id);
  return {
    id,
    shortDescription: { text: summary },
    fullDescription: { text: summary },
    help: { text: `${summary} The bbgen package explains this rule in docs/${manualOf(id)}.` },
    defaultConfiguration: { level: severity },
  };
}

/**
 * A fingerprint lets code scanning follow a finding from commit to commit. It is made of the rule,
 * the file, the line's text and the names that the message quotes, so it survives a move or a new
 * indent. Findings that agree in all of these are numbered in their order.
 */
function fingerprinter(): (finding: Finding) => string {
  const counts = new Map<string, number>();
  return ({ rule, at, message }) => {
    const parts = [rule, at.file, at.excerpt?.text.replace(/\s/g, ''), message.match(/"[^"]*"/g)];
    const hash = createHash('sha256').update(JSON.stringify(parts)).digest('hex').slice(0, 16);
    const count = (counts.get(hash) ?? 0) + 1;
    counts.set(hash, count);
    return `${hash}:${count}`;
  };
}

/** In a message, `{0}` would be a placeholder and `[text](target)` a link, so both are escaped. */
function message(text: string): Message {
  return { text: text.replace(/[{}]/g, '$&$&').replace(/\[([^[\]]*)\](?=\()/g, '\\[$1\\]') };
}

function location({ file, line, column, endLine, endColumn }: Place): Location {
  // The round trip through UTF-8 replaces lone surrogates, which encodeURIComponent refuses.
  const uri = Buffer.from(file).toString().split('/').map(encodeURIComponent).join('/');
  return {
    physicalLocation: {
      artifactLocation: { uri },
      region: { startLine: line, startColumn: column, endLine, endColumn },
    },
  };
}
