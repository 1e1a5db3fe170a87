import type { Finding } from '../../generator/findings/finding';
import { publicFinding } from '../../generator/findings/public-finding';

export function jsonReport(findings: readonly Finding[]): string {
  return `${JSON.stringify({ findings: findings.map(publicFinding) }, null, 2)}\n`;
}
