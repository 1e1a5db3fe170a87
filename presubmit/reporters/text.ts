import type { Finding } from '../../generator/findings/finding';
import type { Place } from '../../generator/findings/place';
import type { Severity } from '../../generator/findings/rule';
import { groupBy } from '../../generator/support/order';
import { count, figure, logLine, series } from '../../generator/support/wording';
import type { Style } from '../../generator/support/terminal/style';
import { widthOf } from '../../generator/support/terminal/width';
import { closingLines } from './message';

interface TextOptions {
  readonly style: Style;
  /** Show notes, and every finding of every rule. */
  readonly verbose?: boolean;
}

/** Up to this many findings are all shown. Past it, each rule shows only its first few. */
const SCREENFUL = 20;
const MOST_PER_RULE: Readonly<Record<Severity, number>> = { error: 50, warning: 3, note: 0 };
const COLOURS = { error: 'red', warning: 'yellow', note: 'cyan' } as const;

/** Shows the findings with their code frames, then a count per rule. */
export function textReport(findings: readonly Finding[], { style, verbose }: TextOptions): string {
  const isFew = findings.filter(({ severity }) => severity !== 'note').length <= SCREENFUL;
  const byRule = [...groupBy(findings, ({ severity, rule }) => `${severity} ${rule}`).values()];
  const most = ({ severity }: Finding): number =>
    verbose || (isFew && severity !== 'note') ? Infinity : MOST_PER_RULE[severity];
  const shown = new Set(byRule.flatMap((group) => group.slice(0, most(group[0]))));

  const blocks = findings
    .filter((each) => shown.has(each))
    .map((each) => findingText(each, style, verbose));
  if (shown.size > 1) blocks.push(tally(byRule, shown, style));
  return blocks.join('\n');
}

/** Counts the findings by severity, as in `2 errors and 1 warning`. */
export function totals(findings: readonly Finding[]): string {
  const bySeverity = groupBy(findings, ({ severity }) => severity);
  return series([...bySeverity].map(([severity, group]) => count(group.length, severity)));
}

function findingText(finding: Finding, style: Style, verbose?: boolean): string {
  const { severity, rule, message, related } = finding;
  const paint = style[COLOURS[severity]];
  const lines = [
    `${style.bold(where(finding.at))} ${paint(`${severity} ${rule}`)}: ${logLine(message)}`,
    ...frame(finding.at, style, paint),
  ];
  if (related) {
    lines.push(
      `  ${where(related.at)} ${logLine(related.message)}`,
      ...frame(related.at, style, style.dim),
    );
  }
  for (const line of closingLines(finding, verbose)) lines.push(`  ${logLine(line)}`);
  return `${lines.join('\n')}\n`;
}

function where({ file, line, column }: Place): string {
  return logLine(`${file}:${line}:${column}`);
}

function frame({ line, excerpt }: Place, style: Style, paint: Style['red']): string[] {
  if (!excerpt) return [];
  const part = (start: number, end?: number): string =>
    logLine(excerpt.text.slice(start, end).replaceAll('\t', '  '));
  const indent = ' '.repeat(widthOf(part(0, excerpt.start)));
  const marks = '^'.repeat(widthOf(part(excerpt.start, excerpt.start + excerpt.length)) || 1);
  return [
    `  ${style.dim(`${line} |`)} ${part(0)}`.trimEnd(),
    `  ${style.dim(`${' '.repeat(String(line).length)} |`)} ${indent}${paint(marks)}`,
  ];
}

function tally(
  byRule: readonly [Finding, ...Finding[]][],
  shown: ReadonlySet<Finding>,
  style: Style,
): string {
  const rows = byRule.map((group) => {
    const [{ severity, rule }] = group;
    const hidden = group.filter((each) => !shown.has(each)).length;
    const more = hidden ? style.dim(` (${figure(hidden)} not shown)`) : '';
    return `${figure(group.length).padStart(6)} ${style[COLOURS[severity]](severity.padEnd(7))} ${rule}${more}\n`;
  });
  return rows.join('');
}
