import type { Finding } from '../../generator/findings/finding';
import { publicFinding } from '../../generator/findings/public-finding';
import { printableFinding, printableLines } from './message';

export function jsonReport(findings: readonly Finding[]): string {
  const report = { findings: findings.map(printableFinding).map(publicFinding) };
  // JSON.stringify leaves some control characters in a file's name. Our escapes are valid JSON.
  return `${printableLines(JSON.stringify(report, null, 2))}\n`;
}
